/** @file
 * Symmetric quadrature rules with positive weights, exact for polynomials of degree 4: Gauss's
 * three points on a line, six points in a triangle and fourteen in a tetrahedron. */
#ifndef MESH_RULE_H
#define MESH_RULE_H

#include "mesh/position.h"

/** The most points that a rule has. */
#define RULE_LIMIT 14

/** A point of a rule. The weights sum to one, so that the rule gives a mean. */
typedef struct {
  Barycentric lambda;
  double weight;
} RulePoint;

/** The number of points for a simplex of dimension 1, 2 or 3. */
/*@ assigns \nothing;
    ensures \result == (dim == 1 ? 3 : dim == 2 ? 6 : RULE_LIMIT); */
static inline int rule_count(int dim) {
  return dim == 1 ? 3 : dim == 2 ? 6 : RULE_LIMIT;
}

/** Point number q. */
/*@ requires dimension: 1 <= dim <= 3;
    requires point: 0 <= q < (dim == 1 ? 3 : dim == 2 ? 6 : RULE_LIMIT);
    assigns \nothing;
    ensures math: inside: coordinate_sum(\result.lambda) == 1 && FOR_CORNERS(i, \result.lambda.of[i] >= 0);
    ensures math: positive: \result.weight > 0; */
RulePoint rule_point(int dim, int q);

#endif
