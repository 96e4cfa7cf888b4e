/** @file
 * Bounds on one component of the control, point by point. The control is not discretised: it is
 * \f$f = P(v)\f$, where \f$v = \beta\,\mathrm{Im}\,z\f$ is what it would be without bounds and P
 * clamps a number between them. Near v, P is replaced by \f$P(v) + \chi\,(\cdot - v)\f$, where
 * the slope \f$\chi\f$ is 1 between the bounds, and 0 at a point that has settled on one. */
#ifndef CONTROL_CLAMP_H
#define CONTROL_CLAMP_H

#include "base/types.h"

/** A bound at all points. It may be infinite. */
typedef struct {
  double constant;
  double *value; /**< For each point; NULL if it is the constant. */
} Bound;

/** One component of the control at weighted points. */
typedef struct {
  Index count;
  const double *weight;
  Bound lower, upper;
  double *v;
  double *change; /**< What the latest Newton step would add to v. */
  double *chi;
} Clamp;

#ifdef __FRAMAC__
#include "verify/control/clamp.acsl"
#endif

/** The number between the bounds that is nearest to v. */
/*@ assigns \nothing;
    ensures math: \result == clamped(v, lower, upper);
    ensures between: lower <= upper ==> lower <= \result <= upper;
    ensures nearest: \forall real f; lower <= f <= upper ==> \abs(v - \result) <= \abs(v - f); */
static inline double clamp_between(double v, double lower, double upper) {
  return v < lower ? lower : v > upper ? upper : v;
}

/** A bound at point q. */
/*@ requires 0 <= q && bound_ok(bound, q + 1);
    assigns \nothing;
    ensures math: \result == bound_value(bound, q); */
static inline double bound_at(Bound bound, Index q) {
  return bound.value ? bound.value[q] : bound.constant;
}

/** Sets \f$\chi\f$ to the derivative of P at v. */
/*@ requires can_advance(clamp);
    assigns clamp->chi[0 .. clamp->count - 1];
    ensures math: \forall integer q; 0 <= q < clamp->count ==>
      equal(clamp->chi[q], \old(chord_at(clamp, q, control_at(clamp, q, clamp->v[q]), clamp->v[q]))); */
void clamp_begin(const Clamp *clamp);

/** Adds t times the change to v. Beyond a bound the new \f$\chi\f$ is a third of the slope of P's
 * chord from the control that the linear model foresaw. That is zero, like the derivative, unless v
 * has jumped to the bound from afar; with a slope of zero it would then jump back. */
/*@ requires can_advance(clamp);
    assigns clamp->v[0 .. clamp->count - 1], clamp->chi[0 .. clamp->count - 1];
    ensures math: \forall integer q; 0 <= q < clamp->count ==> has_advanced{Pre, Post}(clamp, q, t); */
void clamp_advance(const Clamp *clamp, double t);

/** \f$f \gets P(v) - s\chi v\f$: the control for s = 0, and for s = 1 the part of its linear model
 * that does not depend on the unknowns. */
/*@ requires shape: clamp_ok(clamp);
    requires result: writable(f, clamp->count) && spares_bounds(clamp, f);
    requires aliasing: apart(f, clamp->v) && apart(f, clamp->chi);
    assigns f[0 .. clamp->count - 1];
    ensures math: \forall integer q; 0 <= q < clamp->count ==>
      f[q] == \old(control_at(clamp, q, clamp->v[q]) - s * clamp->chi[q] * clamp->v[q]); */
void clamp_control(const Clamp *clamp, double s, double *f);

/** With d the change, \f$\sum_q w_q\,(P(v + td) - P(v) - \chi d)\,d\f$: the control's share in the
 * slope of the dual function, at the fraction t of the step. */
/*@ requires clamp_ok(clamp);
    assigns \nothing;
    ensures math: \result == slope_sum(clamp, t, clamp->count); */
double clamp_slope(const Clamp *clamp, double t);

/** \f$\sum_q w_q\,(P(v + d) - P(v) - \chi d)^2\f$: how far the linear model is from the control
 * after the whole step. */
/*@ requires clamp_ok(clamp);
    assigns \nothing;
    ensures math: \result == defect_sum(clamp, clamp->count); */
double clamp_defect(const Clamp *clamp);

#endif
