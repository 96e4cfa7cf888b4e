/** @file
 * The one operation of the Krylov method: taking a multiple of q out of v, in the inner product of
 * residuals. The multiple is complex if Z is complex-linear, and real if not. */
#ifndef CYCLE_KRYLOV_STEP_H
#define CYCLE_KRYLOV_STEP_H

#include "norm/weights.h"

/** What was taken out of a residual. */
typedef struct {
  double square;  /**< The squared norm of q. */
  Complex amount; /**< The multiple of q. */
} Taken;

#ifdef __FRAMAC__
#include "verify/cycle/krylov_step.acsl"
#endif

/** Makes v orthogonal to q, whose squared norm is given, and returns the multiple that this took. */
/*@ requires can_take_out(kkt, weights, q, v);
    assigns v[0 .. kkt->size - 1];
    ensures math: is_taken_out{Pre, Post}(\result.re, \result.im, q, v, kkt->size);
    ensures multiple: alone(kkt) ==> is_projection(kkt->masses.rows != 0, square,
      inner_re{Pre}(kkt, weights, q, v), inner_im{Pre}(kkt, weights, q, v), \result.re, \result.im); */
Complex krylov_take_out(const Kkt *kkt, const Weights *weights, const double *q, double square,
                        double *v);

/** A step: takes the multiple of q out of the residual r that leaves the least norm. So the norm
 * never grows, whatever q is. */
/*@ requires can_take_out(kkt, weights, q, r);
    assigns r[0 .. kkt->size - 1];
    ensures math: is_taken_out{Pre, Post}(\result.amount.re, \result.amount.im, q, r, kkt->size);
    ensures never_grows: alone(kkt) ==>
      inner_re(kkt, weights, r, r) <= \old(inner_re(kkt, weights, r, r)); */
Taken krylov_step(const Kkt *kkt, const Weights *weights, const double *q, double *r);

#endif
