/** @file
 * The two norms of the convergence theory, with the diagonal weights. */
#ifndef NORM_NORM_H
#define NORM_NORM_H

#include "norm/weights.h"

/** The inner product of residuals, \f$r^H W^{-1}s\f$. */
/*@ requires weights_ok(kkt, weights) && readable(r, kkt->size) && readable(s, kkt->size);
    assigns \nothing;
    ensures math: alone(kkt) ==> \result.re == inner_re(kkt, weights, r, s);
    ensures math: alone(kkt) ==> \result.im == inner_im(kkt, weights, r, s); */
Complex norm_inner(const Kkt *kkt, const Weights *weights, const double *r, const double *s);

/** \f$|\!|\!|e|\!|\!|_{2,k} = (r^H W^{-1} r/\beta)^{1/2}\f$ of the error whose residual is r. */
/*@ requires weights_ok(kkt, weights) && readable(r, kkt->size) && kkt->beta > 0;
    assigns \nothing;
    ensures math: \result >= 0;
    ensures math: alone(kkt) && weights_nonnegative(kkt, weights) ==>
      \result == \sqrt(inner_re(kkt, weights, r, r) / kkt->beta); */
double norm_of_residual(const Kkt *kkt, const Weights *weights, const double *r);

/** \f$|\!|\!|e|\!|\!|_{0,k} = (e^H W e/\beta)^{1/2}\f$, on one process. */
/*@ requires weights_ok(kkt, weights) && readable(e, kkt->size) && kkt->beta > 0;
    assigns \nothing;
    ensures math: \result >= 0;
    ensures math: \result == \sqrt(error_square(kkt, weights, e, kkt->size) / kkt->beta); */
double norm_of_error(const Kkt *kkt, const Weights *weights, const double *e);

#endif
