/** @file
 * Points and vectors in space, and their barycentric coordinates in a simplex. */
#ifndef MESH_POSITION_H
#define MESH_POSITION_H

#include "base/types.h"

/** A point in space; `x[2]` is zero in 2D. */
typedef struct {
  double x[3];
} Position;

/** The coordinates \f$\lambda_i\f$ of a point, which sum to one; `of[3]` is zero in a triangle. */
typedef struct {
  double of[4];
} Barycentric;

#ifdef __FRAMAC__
#include "verify/mesh/position.acsl"
#endif

/** The zero vector. Frama-C 25 cannot reason about an initialiser of zeros. */
/*@ assigns \nothing;
    ensures math: FOR_AXES(c, equal(\result.x[c], 0)); */
static inline Position position_zero(void) {
  Position zero;
  zero.x[0] = zero.x[1] = zero.x[2] = 0;
  return zero;
}

/** \f$a \cdot b\f$. */
/*@ assigns \nothing;
    ensures math: \result == dot_product(a, b); */
static inline double position_dot(Position a, Position b) {
  return a.x[0] * b.x[0] + a.x[1] * b.x[1] + a.x[2] * b.x[2];
}

/** \f$a \times b\f$. */
/*@ assigns \nothing;
    ensures math: FOR_AXES(c, \result.x[c] == cross_product(a, b, c)); */
static inline Position position_cross(Position a, Position b) {
  return (Position){{a.x[1] * b.x[2] - a.x[2] * b.x[1], a.x[2] * b.x[0] - a.x[0] * b.x[2],
                     a.x[0] * b.x[1] - a.x[1] * b.x[0]}};
}

/** \f$a - b\f$. */
/*@ assigns \nothing;
    ensures math: FOR_AXES(c, \result.x[c] == a.x[c] - b.x[c]); */
static inline Position position_minus(Position a, Position b) {
  return (Position){{a.x[0] - b.x[0], a.x[1] - b.x[1], a.x[2] - b.x[2]}};
}

/** \f$a + s\,b\f$. */
/*@ assigns \nothing;
    ensures math: FOR_AXES(c, \result.x[c] == a.x[c] + s * b.x[c]); */
static inline Position position_plus(Position a, double s, Position b) {
  return (Position){{a.x[0] + s * b.x[0], a.x[1] + s * b.x[1], a.x[2] + s * b.x[2]}};
}

/** \f$s\,a\f$. */
/*@ assigns \nothing;
    ensures math: FOR_AXES(c, \result.x[c] == s * a.x[c]); */
static inline Position position_times(double s, Position a) {
  return (Position){{s * a.x[0], s * a.x[1], s * a.x[2]}};
}

#endif
