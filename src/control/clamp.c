#include "control/clamp.h"

/** P at point q. */
/*@ requires clamp_ok(clamp) && 0 <= q < clamp->count;
    assigns \nothing;
    ensures math: \result == control_at(clamp, q, v); */
static inline double project(const Clamp *clamp, Index q, double v) {
  return clamp_between(v, bound_at(clamp->lower, q), bound_at(clamp->upper, q));
}

void clamp_mark(const Clamp *clamp) {
  /*@ loop invariant 0 <= q <= clamp->count;
      loop invariant \forall integer p; 0 <= p < q ==>
        (clamp->is_free[p] != 0 <==> is_between(clamp, p));
      loop assigns q, clamp->is_free[0 .. clamp->count - 1];
      loop variant clamp->count - q; */
  for (Index q = 0; q < clamp->count; q++) {
    const double v = clamp->v[q];
    clamp->is_free[q] = bound_at(clamp->lower, q) < v && v < bound_at(clamp->upper, q);
  }
}

void clamp_control(const Clamp *clamp, double s, double *f) {
  /*@ loop invariant 0 <= q <= clamp->count;
      loop invariant \forall integer p; 0 <= p < q ==> f[p] ==
        \at(control_at(clamp, p, clamp->v[p]) - s * chi_times(clamp, p, clamp->v[p]), Pre);
      loop assigns q, f[0 .. clamp->count - 1];
      loop variant clamp->count - q; */
  for (Index q = 0; q < clamp->count; q++) {
    const double v = clamp->v[q];
    f[q] = project(clamp, q, v) - s * (clamp->is_free[q] ? v : 0);
  }
}

/*@ requires clamp_ok(clamp) && 0 <= q < clamp->count;
    assigns \nothing;
    ensures math: \result == excess_at(clamp, q, t); */
static inline double excess(const Clamp *clamp, Index q, double t) {
  const double v = clamp->v[q];
  const double d = clamp->change[q];
  return project(clamp, q, v + t * d) - project(clamp, q, v) - (clamp->is_free[q] ? d : 0);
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
