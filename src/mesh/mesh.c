#include "mesh/geometry.h"

#include <math.h>

bool indices_are_below(const Index *index, Size count, Index limit) {
  /*@ loop invariant 0 <= k <= count;
      loop invariant all_below(index, k, limit);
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
  /*@ loop invariant 0 <= i <= dim + 1;
      loop invariant \forall integer k; 0 <= k < i ==> 0 <= cell.vertex[k] < vertices;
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
  /*@ loop invariant 0 <= cell <= mesh->cell_count;
      loop invariant cells_in_range(mesh, cell);
      loop assigns cell;
      loop variant mesh->cell_count - cell; */
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    if (!cell_is_valid(mesh->dim, mesh->cell[cell], mesh->vertex_count))
      return false;
  return true;
}

double mesh_signed_volume(const Mesh *mesh, Index cell) {
  Position edge[3];
  geometry_edges(mesh, cell, edge);
  return position_dot(edge[0], position_cross(edge[1], edge[2])) / (mesh->dim == 2 ? 2 : -6);
}

double mesh_measure(const Mesh *mesh) {
  double measure = 0;
  /*@ loop invariant 0 <= cell <= mesh->cell_count;
      loop invariant measure >= 0;
      loop assigns cell, measure;
      loop variant mesh->cell_count - cell; */
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    measure += fabs(mesh_signed_volume(mesh, cell));
  return measure;
}
