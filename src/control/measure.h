/** @file
 * Weighted points: the quadrature of a region or a boundary part, or places of measurement. With
 * \f$B_{qi} = \varphi_i(x_q)\f$ and the diagonal W of the weights, a function with coefficients x
 * has the values Bx, values v have the load \f$B^TWv\f$, and the mass matrix is \f$B^TWB\f$. */
#ifndef CONTROL_MEASURE_H
#define CONTROL_MEASURE_H

#include "linalg/sparse.h"

/** The points of an element share their columns, and like points of all elements their values. */
typedef struct {
  Sparse basis;   /**< B: a row for each point, a column for each node. */
  double *weight; /**< For each point. */
  bool *is_inner; /**< For each node, whether its row of the mass matrix is that of the domain. */
} Measure;

/** One of the `width` numbers that a vector has at each node. */
typedef struct {
  int width, index;
} Lane;

#ifdef __FRAMAC__
#include "verify/control/measure.acsl"
#endif

/** The real part of component c, in `dim` dimensions. */
/*@ requires 2 <= dim <= 3 && 0 <= c < dim;
    assigns \nothing;
    ensures math: \result.width == 2 * dim && \result.index == 2 * c; */
static inline Lane lane_real(int dim, int c) {
  return (Lane){2 * dim, 2 * c};
}

/** Its imaginary part. */
/*@ requires 2 <= dim <= 3 && 0 <= c < dim;
    assigns \nothing;
    ensures math: \result.width == 2 * dim && \result.index == 2 * c + 1; */
static inline Lane lane_imaginary(int dim, int c) {
  return (Lane){2 * dim, 2 * c + 1};
}

/** \f$v \gets aBx\f$, from one lane of x. */
/*@ requires shape: measure_ok(measure) && lane_ok(lane);
    requires buffers: readable(x, lane.width * NODES(measure)) && writable(v, POINTS(measure));
    requires aliasing: apart(v, x) && apart(v, measure->basis.value);
    assigns v[0 .. POINTS(measure) - 1];
    ensures math: \forall integer q; 0 <= q < POINTS(measure) ==>
      v[q] == a * row_sum{Pre, Pre}(&measure->basis, q, 0, x, lane.width, lane.index); */
void measure_evaluate(const Measure *measure, Lane lane, double a, const double *x, double *v);

/** \f$b \gets b + B^TWv\f$, in one lane of b. */
/*@ requires shape: measure_ok(measure) && lane_ok(lane);
    requires buffers: readable(v, POINTS(measure)) && writable(b, lane.width * NODES(measure));
    requires aliasing: apart(b, v) && apart(b, measure->basis.value) && apart(b, measure->weight);
    assigns b[0 .. lane.width * NODES(measure) - 1];
    ensures math: \forall integer k; 0 <= k < lane.width * NODES(measure) ==>
      b[k] == \old(b[k] + load_sum(measure, lane, v, k, POINTS(measure))); */
void measure_load(const Measure *measure, Lane lane, const double *v, double *b);

/** \f$v^TWv\f$. */
/*@ requires measure_ok(measure) && readable(v, POINTS(measure));
    assigns \nothing;
    ensures math: \result == square_sum(measure->weight, v, POINTS(measure)); */
double measure_square(const Measure *measure, const double *v);

#endif
