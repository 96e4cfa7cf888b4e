#include "control/clamp.h"

/** P at point q. */
/*@ requires clamp_ok(clamp) && 0 <= q < clamp->count;
    assigns \nothing;
    ensures math: \result == control_at(clamp, q, v); */
static inline double project(const Clamp *clamp, Index q, double v) {
  return clamp_between(v, bound_at(clamp->lower, q), bound_at(clamp->upper, q));
}

/** \f$\chi\f$ at v, if the control was expected to be f, which is within the bounds. */
/*@ requires clamp_ok(clamp) && 0 <= q < clamp->count;
    assigns \nothing;
    ensures math: equal(\result, chord_at(clamp, q, f, v)); */
static inline double slope_towards(const Clamp *clamp, Index q, double f, double v) {
  if (bound_at(clamp->lower, q) < v && v < bound_at(clamp->upper, q))
    return 1;
  return v < f || v > f ? (project(clamp, q, v) - f) / (v - f) / 3 : 0;
}

void clamp_begin(const Clamp *clamp) {
  /*@ loop invariant 0 <= q <= clamp->count;
      loop invariant \forall integer p; 0 <= p < q ==> equal(clamp->chi[p],
        \at(chord_at(clamp, p, control_at(clamp, p, clamp->v[p]), clamp->v[p]), Pre));
      loop assigns q, clamp->chi[0 .. clamp->count - 1];
      loop variant clamp->count - q; */
  for (Index q = 0; q < clamp->count; q++) {
    //@ assert same_point{Pre, Here}(clamp, q);
    clamp->chi[q] = slope_towards(clamp, q, project(clamp, q, clamp->v[q]), clamp->v[q]);
  }
}

/*@ requires can_advance(clamp) && 0 <= q < clamp->count;
    assigns clamp->v[q], clamp->chi[q];
    ensures math: has_advanced{Pre, Post}(clamp, q, t); */
static inline void advance(const Clamp *clamp, Index q, double t) {
  const double v = clamp->v[q];
  const double d = clamp->change[q];
  const double foreseen = project(clamp, q, project(clamp, q, v) + clamp->chi[q] * d);
  clamp->chi[q] = slope_towards(clamp, q, foreseen, v + t * d);
  clamp->v[q] = v + t * d;
}

void clamp_advance(const Clamp *clamp, double t) {
  /*@ loop invariant 0 <= q <= clamp->count;
      loop invariant \forall integer p; 0 <= p < q ==>
        equal(clamp->v[p], next_v{Pre}(clamp, p, t));
      loop invariant \forall integer p; 0 <= p < q ==>
        equal(clamp->chi[p], next_chi{Pre}(clamp, p, t));
      loop invariant \forall integer p; q <= p < clamp->count ==>
        clamp->v[p] == \at(clamp->v[p], Pre) && clamp->chi[p] == \at(clamp->chi[p], Pre);
      loop assigns q, clamp->v[0 .. clamp->count - 1], clamp->chi[0 .. clamp->count - 1];
      loop variant clamp->count - q; */
  for (Index q = 0; q < clamp->count; q++) {
    //@ assert same_point{Pre, Here}(clamp, q);
    //@ assert \let p = q; equal(clamp->change[p], \at(clamp->change[p], Pre));
    //@ assert equal(next_v(clamp, q, t), next_v{Pre}(clamp, q, t));
    //@ assert equal(next_chi(clamp, q, t), next_chi{Pre}(clamp, q, t));
    advance(clamp, q, t);
    //@ assert has_advanced{Pre, Here}(clamp, q, t);
  }
}

void clamp_control(const Clamp *clamp, double s, double *f) {
  /*@ loop invariant 0 <= q <= clamp->count;
      loop invariant \forall integer p; 0 <= p < q ==> f[p] ==
        \at(control_at(clamp, p, clamp->v[p]) - s * clamp->chi[p] * clamp->v[p], Pre);
      loop assigns q, f[0 .. clamp->count - 1];
      loop variant clamp->count - q; */
  for (Index q = 0; q < clamp->count; q++) {
    //@ assert same_point{Pre, Here}(clamp, q);
    const double v = clamp->v[q];
    f[q] = project(clamp, q, v) - s * clamp->chi[q] * v;
  }
}

/*@ requires clamp_ok(clamp) && 0 <= q < clamp->count;
    assigns \nothing;
    ensures math: \result == excess_at(clamp, q, t); */
static inline double excess(const Clamp *clamp, Index q, double t) {
  const double v = clamp->v[q];
  const double d = clamp->change[q];
  return project(clamp, q, v + t * d) - project(clamp, q, v) - clamp->chi[q] * d;
}

double clamp_slope(const Clamp *clamp, double t) {
  double sum = 0;
  /*@ loop invariant 0 <= q <= clamp->count && sum == slope_sum(clamp, t, q);
      loop assigns q, sum;
      loop variant clamp->count - q; */
  for (Index q = 0; q < clamp->count; q++)
    sum += clamp->weight[q] * excess(clamp, q, t) * clamp->change[q];
  return sum;
}

double clamp_defect(const Clamp *clamp) {
  double sum = 0;
  /*@ loop invariant 0 <= q <= clamp->count && sum == defect_sum(clamp, q);
      loop assigns q, sum;
      loop variant clamp->count - q; */
  for (Index q = 0; q < clamp->count; q++) {
    const double defect = excess(clamp, q, 1);
    sum += clamp->weight[q] * defect * defect;
  }
  return sum;
}
