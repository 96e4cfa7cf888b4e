/** @file
 * Shape functions of degree 1 and 2, and their exact integrals over a simplex. */
#ifndef SPACE_SHAPE_H
#define SPACE_SHAPE_H

#include "mesh/lattice.h"

/** The polynomial \f$q\,\lambda_i\lambda_j + l\,\lambda_i\f$. That covers the linear
 * \f$\lambda_i\f$, the vertex function \f$2\lambda_i^2-\lambda_i\f$ and the edge function
 * \f$4\lambda_i\lambda_j\f$. */
typedef struct {
  int i, j;
  double quadratic, linear;
} Shape;

/** The derivatives of the barycentric coordinates in one direction; they sum to zero. */
typedef struct {
  double of[4];
} Slopes;

#ifdef __FRAMAC__
#include "verify/space/shape.acsl"
#endif

/** The shape function of a node, a point of the element's lattice with 1 or 2 subdivisions. */
/*@ assigns \nothing;
    ensures valid: shape_ok(\result);
    ensures math: is_node(node) ==> is_shape_of(\result, node); */
Shape shape_of_node(Point node);

/** Its value at a point of the lattice with n subdivisions. */
/*@ requires shape_ok(shape) && n > 0;
    assigns \nothing;
    ensures math: \forall Point node; is_shape_of(shape, node) ==> \result == basis_value(node, point, n); */
double shape_value(Shape shape, Point point, Index n);

/** The mean of \f$\varphi_a\varphi_b\f$ over the element. */
/*@ requires is_dimension(dim);
    assigns \nothing;
    ensures math: \result == mean_mass(dim, a, b); */
double shape_mass(int dim, Shape a, Shape b);

/** The mean of \f$\partial_s\varphi_a\,\partial_t\varphi_b\f$ over the element. */
/*@ requires shape_ok(a) && shape_ok(b);
    assigns \nothing;
    ensures math: \result == mean_stiffness(dim, a, s, b, t); */
double shape_stiffness(int dim, Shape a, Slopes s, Shape b, Slopes t);

/** The mean of \f$\lambda_m\,\partial_s\varphi\f$ over the element. */
/*@ requires shape_ok(shape);
    assigns \nothing;
    ensures math: \result == mean_divergence(dim, m, shape, s); */
double shape_divergence(int dim, int m, Shape shape, Slopes s);

#endif
