#include "mesh/geometry.h"

#include <math.h>

/** A row of the inverse Jacobian, from the two other columns, by Cramer's rule. */
/*@ requires det < 0 || det > 0;
    assigns \nothing;
    ensures math: is_inverse_row(\result, det, u, v); */
static inline Position inverse_row(double det, Position u, Position v) {
  const Position normal = position_cross(u, v);
  return (Position){{normal.x[0] / det, normal.x[1] / det, normal.x[2] / det}};
}

/*@ assigns \nothing; */
static Geometry no_geometry(void) {
  return (Geometry){0};
}

Geometry geometry_of_jacobian(int dim, Jacobian jacobian) {
  const Position u = jacobian.column[0], v = jacobian.column[1], w = jacobian.column[2];
  const double det = position_dot(u, position_cross(v, w));
  if (!(fabs(det) > 0))
    return no_geometry();
  const Position a = inverse_row(det, v, w), b = inverse_row(det, w, u), c = inverse_row(det, u, v);
  const double ab = position_dot(a, b), ac = position_dot(a, c), bc = position_dot(b, c);
  return (Geometry){.volume = fabs(jacobian_volume(dim, jacobian)),
                    .gradient = {a, b, c},
                    .metric = {position_dot(a, a), ab, ac, ab, position_dot(b, b), bc, ac, bc,
                               position_dot(c, c)}};
}

bool geometry_of_cell(const Mesh *mesh, Index cell, Geometry *geometry) {
  Geometry straight = geometry_of_jacobian(mesh->dim, mesh_chords(mesh, cell));
  straight.curved = mesh_is_curved(mesh, cell);
  *geometry = straight;
  return straight.volume > 0;
}
