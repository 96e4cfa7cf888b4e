#include "mesh/geometry.h"

#include <math.h>

double position_dot(Position a, Position b) {
  return a.x[0] * b.x[0] + a.x[1] * b.x[1] + a.x[2] * b.x[2];
}

Position position_cross(Position a, Position b) {
  return (Position){{a.x[1] * b.x[2] - a.x[2] * b.x[1], a.x[2] * b.x[0] - a.x[0] * b.x[2],
                     a.x[0] * b.x[1] - a.x[1] * b.x[0]}};
}

/*@ assigns \nothing; */
static Position position_minus(Position a, Position b) {
  return (Position){{a.x[0] - b.x[0], a.x[1] - b.x[1], a.x[2] - b.x[2]}};
}

/*@ requires divisor < 0 || divisor > 0;
    assigns \nothing; */
static Position position_over(Position a, double divisor) {
  return (Position){{a.x[0] / divisor, a.x[1] / divisor, a.x[2] / divisor}};
}

void geometry_edges(const Mesh *mesh, Index cell, Position edge[3]) {
  const Position *position = mesh->position;
  const Simplex simplex = mesh->cell[cell];
  edge[0] = position_minus(position[simplex.vertex[0]], position[simplex.vertex[1]]);
  edge[1] = position_minus(position[simplex.vertex[1]], position[simplex.vertex[2]]);
  if (mesh->dim == 3)
    edge[2] = position_minus(position[simplex.vertex[2]], position[simplex.vertex[3]]);
  else
    edge[2] = (Position){{0, 0, 1}};
}

bool geometry_of_cell(const Mesh *mesh, Index cell, Geometry *geometry) {
  Position edge[3];
  geometry_edges(mesh, cell, edge);
  const double determinant = position_dot(edge[0], position_cross(edge[1], edge[2]));
  if (!(fabs(determinant) > 0))
    return false;
  geometry->volume = fabs(mesh_signed_volume(mesh, cell));
  // The rows of the inverse Jacobian, by Cramer's rule.
  geometry->gradient[0] = position_over(position_cross(edge[1], edge[2]), determinant);
  geometry->gradient[1] = position_over(position_cross(edge[2], edge[0]), determinant);
  geometry->gradient[2] = position_over(position_cross(edge[0], edge[1]), determinant);
  /*@ loop invariant 0 <= k <= 9;
      loop assigns k, geometry->metric[0 .. 8];
      loop variant 9 - k; */
  for (int k = 0; k < 9; k++)
    geometry->metric[k] = position_dot(geometry->gradient[k / 3], geometry->gradient[k % 3]);
  return true;
}
