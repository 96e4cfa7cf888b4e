#include "mesh/geometry.h"

#include <math.h>

static bool cell_is_valid(const Mesh *mesh, Index cell) {
  for (int i = 0; i <= mesh->dim; i++)
    if (mesh->cell[cell].vertex[i] < 0 || mesh->cell[cell].vertex[i] >= mesh->vertex_count)
      return false;
  return true;
}

bool mesh_is_valid(const Mesh *mesh) {
  if (mesh->dim < 2 || mesh->dim > 3 || mesh->cell_count < 1 || mesh->cell_count > CELL_LIMIT ||
      mesh->vertex_count < 1 || mesh->vertex_count > INDEX_LIMIT)
    return false;
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    if (!cell_is_valid(mesh, cell))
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
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    measure += fabs(mesh_signed_volume(mesh, cell));
  return measure;
}
