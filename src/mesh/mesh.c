#include "mesh/mesh.h"

#include <math.h>

bool indices_are_below(const Index *index, Size count, Index limit) {
  /*@ loop invariant range: 0 <= k <= count;
      loop invariant in_range: all_below(index, k, limit);
      loop assigns k;
      loop variant count - k; */
  for (Size k = 0; k < count; k++)
    if (index[k] < 0 || index[k] >= limit)
      return false;
  return true;
}

/*@ requires is_dimension(dim);
    assigns \nothing;
    ensures \result <==> joins_vertices(cell, dim, vertices); */
static bool cell_is_valid(int dim, Simplex cell, Index vertices) {
  /*@ loop invariant range: 0 <= i <= dim + 1;
      loop invariant done: \forall integer k; 0 <= k < i ==> 0 <= cell.vertex[k] < vertices;
      loop assigns i;
      loop variant dim + 1 - i; */
  for (int i = 0; i <= dim; i++)
    if (cell.vertex[i] < 0 || cell.vertex[i] >= vertices)
      return false;
  return true;
}

bool mesh_is_valid(const Mesh *mesh) {
  if (mesh->dim < 2 || mesh->dim > 3 || mesh->cell_count < 1 || mesh->cell_count > CELL_LIMIT ||
      mesh->vertex_count < 1 || mesh->vertex_count > INDEX_LIMIT)
    return false;
  /*@ loop invariant range: 0 <= cell <= mesh->cell_count;
      loop invariant in_range: cells_in_range(mesh, cell);
      loop assigns cell;
      loop variant mesh->cell_count - cell; */
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    if (!cell_is_valid(mesh->dim, mesh->cell[cell], mesh->vertex_count))
      return false;
  return true;
}

SimplexMap mesh_map(const Mesh *mesh, Index cell) {
  const Position *position = mesh->position;
  const Simplex simplex = mesh->cell[cell];
  const Position zero = position_zero();
  return (SimplexMap){mesh->dim,
                      {position[simplex.vertex[0]], position[simplex.vertex[1]],
                       position[simplex.vertex[2]],
                       mesh->dim == 3 ? position[simplex.vertex[3]] : zero},
                      mesh->bend ? mesh->bend[cell] : (Bend){{zero, zero, zero, zero, zero, zero}}};
}

Jacobian mesh_chords(const Mesh *mesh, Index cell) {
  const Position *position = mesh->position;
  const Simplex simplex = mesh->cell[cell];
  const Position v1 = position[simplex.vertex[1]], v2 = position[simplex.vertex[2]];
  const Position normal = plane_normal();
  return (Jacobian){{position_minus(position[simplex.vertex[0]], v1), position_minus(v1, v2),
                     mesh->dim == 3 ? position_minus(v2, position[simplex.vertex[3]]) : normal}};
}

double mesh_signed_volume(const Mesh *mesh, Index cell) {
  return jacobian_volume(mesh->dim, mesh_chords(mesh, cell));
}

/*@ requires mesh_ok(mesh) && is_cell(mesh, cell);
    assigns \nothing; */
static double cell_volume(const Mesh *mesh, Index cell) {
  if (!mesh_is_curved(mesh, cell))
    return mesh_signed_volume(mesh, cell);
  const SimplexMap map = mesh_map(mesh, cell);
  return map_volume(&map);
}

double mesh_measure(const Mesh *mesh) {
  double measure = 0;
  /*@ loop invariant range: 0 <= cell <= mesh->cell_count;
      loop invariant sign: measure >= 0;
      loop assigns cell, measure;
      loop variant mesh->cell_count - cell; */
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    measure += fabs(cell_volume(mesh, cell));
  return measure;
}
