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

/*@ assigns \nothing;
    ensures given: \result.volume == volume && \result.gradient[0] == a && \result.gradient[1] == b &&
      \result.gradient[2] == c;
    ensures math: is_metric(\result); */
static inline Geometry with_metric(double volume, Position a, Position b, Position c) {
  return (Geometry){volume,
                    {a, b, c},
                    {position_dot(a, a), position_dot(a, b), position_dot(a, c), position_dot(b, a),
                     position_dot(b, b), position_dot(b, c), position_dot(c, a), position_dot(c, b),
                     position_dot(c, c)},
                    false};
}

Geometry geometry_of_jacobian(int dim, Jacobian jacobian) {
  const Position u = jacobian.column[0], v = jacobian.column[1], w = jacobian.column[2];
  const double det = position_dot(u, position_cross(v, w));
  //@ assert det == jacobian_determinant(jacobian);
  if (!(fabs(det) > 0))
    return no_geometry();
  return with_metric(fabs(jacobian_volume(dim, jacobian)), inverse_row(det, v, w),
                     inverse_row(det, w, u), inverse_row(det, u, v));
}

bool geometry_of_cell(const Mesh *mesh, Index cell, Geometry *geometry) {
  Geometry straight = geometry_of_jacobian(mesh->dim, mesh_chords(mesh, cell));
  straight.curved = mesh_is_curved(mesh, cell);
  *geometry = straight;
  return straight.volume > 0;
}
