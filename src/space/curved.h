/** @file
 * The entries of a curved element, by quadrature. The rule is exact for the divergence, whose
 * integrand times the determinant is a polynomial of degree d + 1. So the rows of D sum to the exact
 * flux through the curved boundary, as they do through a straight one. */
#ifndef SPACE_CURVED_H
#define SPACE_CURVED_H

#include "mesh/rule.h"
#include "space/form.h"

/** A point of the rule in an element. */
typedef struct {
  double weight; /**< The rule's weight, times the volume that the Jacobian has there. */
  Barycentric lambda;
  Position gradient[4]; /**< \f$\nabla\lambda_i\f$. */
} CurvedPoint;

/** A shape function at such a point. */
typedef struct {
  double value;
  Position gradient;
} ShapeSample;

#ifdef __FRAMAC__
#include "verify/space/curved.acsl"
#endif

/** Lays a point of a rule on an element that has this geometry there. */
/*@ requires is_dimension(dim);
    assigns \nothing;
    ensures math: weight: \result.weight == rule.weight * geometry.volume;
    ensures point: \result.lambda == rule.lambda;
    ensures math: gradients: has_gradients(\result, geometry, dim); */
CurvedPoint curved_point(int dim, RulePoint rule, Geometry geometry);

/** The value and the gradient of a shape function. */
/*@ requires shape: shape_ok(shape);
    requires point: \valid_read(point);
    assigns \nothing;
    ensures math: is_sample_of(\result, shape, *point); */
static inline ShapeSample curved_sample(Shape shape, const CurvedPoint *point) {
  const double lambda_i = point->lambda.of[shape.i];
  const double factor = shape.quadratic * point->lambda.of[shape.j] + shape.linear;
  return (ShapeSample){lambda_i * factor,
                       position_plus(position_times(factor, point->gradient[shape.i]),
                                     shape.quadratic * lambda_i, point->gradient[shape.j])};
}

/** Adds an element's part to an entry of the energy or the divergence, given the shape functions of
 * its row and its column at `count` points. */
/*@ requires form: form_ok(form) && is_integral(form);
    requires samples: can_integrate(count, point, row, column);
    requires entry: \valid(value + (0 .. entry_width(form) - 1));
    assigns value[0 .. entry_width(form) - 1];
    ensures math: stiffness: form.integrand == FORM_ENERGY ==>
      value[0] == \old(value[0] + stiffness_sum(count, point, row, column));
    ensures math: mass: form.integrand == FORM_ENERGY ==>
      value[1] == \old(value[1] + mass_sum(count, point, row, column));
    ensures math: divergence: form.integrand == FORM_DIVERGENCE ==>
      \forall integer k; 0 <= k < 2 * form.dim ==> value[k] == \old(value[k] +
        (form.row_degree == 1 ? divergence_sum(count, point, row, column, k / 2)
                              : divergence_sum(count, point, column, row, k / 2))); */
void curved_add_entry(Form form, int count, const CurvedPoint *point, const ShapeSample *row,
                      const ShapeSample *column, double *value);

#endif
