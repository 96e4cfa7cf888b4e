/** @file
 * The last steps of the paper's proof of convergence, with its constants as hypotheses: \f$C_S\f$
 * of the smoothing property, \f$C_A\f$ of the approximation property, and C, which bounds what an
 * inexact coarse correction adds.
 *
 * Each function is a step of the proof. Its doubles are real numbers, and it is never run. */
// provers: z3,patterns,cvc4
#include "base/types.h"

#include <math.h>

/*@
logic real two_grid_rate(real c_a, real c_s, integer nu) = c_a * c_s / \sqrt(nu);

logic real shrunk(real error, real rate, integer n) =
  n <= 0 ? error : rate * shrunk(error, rate, n - 1);
*/

/*@ requires constants: c_a > 0 && c_s > 0 && nu >= 1;
    assigns \nothing;
    ensures value: \result == two_grid_rate(c_a, c_s, nu);
    ensures sign: \result > 0; */
static double rate_of(double c_a, double c_s, int nu) {
  //@ assert c_a * c_s > 0;
  return c_a * c_s / sqrt(nu);
}

/*@ requires constants: c_a > 0 && root > 0 && rate == c_a * c_s / root && rate > 0;
    requires properties: smoothed <= c_s / root * before && after <= c_a * smoothed;
    requires so_far: before <= bound;
    assigns \nothing;
    ensures \result == rate * bound && after <= \result; */
static double contract(double c_a, double c_s, double root, double rate, double before,
                       double smoothed, double after, double bound) {
  //@ assert c_a * smoothed <= c_a * (c_s / root * before);
  //@ assert c_a * (c_s / root * before) == rate * before;
  return rate * bound;
}

/** `error[m]` is the 0-norm of the error after m cycles, and `smoothed[m]` the 2-norm of that
 * error after \f$\nu\f$ smoothing steps. */
/*@ requires constants: c_a > 0 && c_s > 0 && nu >= 1 && n >= 0;
    requires norms: \valid_read(error + (0 .. n)) && \valid_read(smoothed + (0 .. n - 1));
    requires smoothing: \forall integer m; 0 <= m < n ==> smoothed[m] <= c_s / \sqrt(nu) * error[m];
    requires approximation: \forall integer m; 0 <= m < n ==> error[m + 1] <= c_a * smoothed[m];
    assigns \nothing;
    ensures math: error[n] <= shrunk(error[0], two_grid_rate(c_a, c_s, nu), n); */
void two_grid_converges(double c_a, double c_s, int nu, int n, const double *error,
                        const double *smoothed) {
  const double rate = rate_of(c_a, c_s, nu);
  double bound = error[0];
  /*@ loop invariant 0 <= m <= n && error[m] <= bound;
      loop invariant bound == shrunk(error[0], rate, m);
      loop assigns m, bound;
      loop variant n - m; */
  for (int m = 0; m < n; m++)
    bound = contract(c_a, c_s, sqrt(nu), rate, error[m], smoothed[m], error[m + 1], bound);
}

/*@ requires constants: c >= 1 && c_a > 0 && c_s > 0 && root > 0 && q == c_a * c_s / root;
    requires steps: root * root >= 16 * (c * c_a * c_s) * (c * c_a * c_s);
    assigns \nothing;
    ensures 4 * c * q <= 1 && 2 * q <= 0.5; */
static void take_root(double c, double c_a, double c_s, double root, double q) {
  //@ assert q * root == c_a * c_s && q > 0;
  //@ assert root >= 4 * (c * c_a * c_s);
  //@ assert (4 * c * q) * root <= root;
}

/*@ requires constants: c >= 1 && q > 0 && 4 * c * q <= 1;
    requires recursion: 0 <= below < 2 * q && above <= q + c * below * below;
    assigns \nothing;
    ensures above < 2 * q; */
static void climb(double c, double q, double below, double above) {
  //@ assert below * below < 4 * q * q;
  //@ assert c * below * below < (4 * c * q) * q;
}

/** `rate[k]` is the W-cycle's rate on level k. Level 0 is solved exactly. */
/*@ requires constants: c_a > 0 && c_s > 0 && c >= 1 && nu >= 1;
    requires rates: levels >= 0 && \valid_read(rate + (0 .. levels)) && equal(rate[0], 0);
    requires recursion: \forall integer k; 0 <= k < levels ==>
      0 <= rate[k + 1] <= two_grid_rate(c_a, c_s, nu) + c * rate[k] * rate[k];
    requires steps: nu >= 16 * (c * c_a * c_s) * (c * c_a * c_s);
    assigns \nothing;
    ensures math: \forall integer k; 0 <= k <= levels ==>
      rate[k] < 2 * two_grid_rate(c_a, c_s, nu) <= 0.5; */
void w_cycle_converges(double c_a, double c_s, double c, int nu, int levels, const double *rate) {
  const double q = rate_of(c_a, c_s, nu);
  take_root(c, c_a, c_s, sqrt(nu), q);
  /*@ loop invariant 0 <= k <= levels && 0 <= rate[k] < 2 * q;
      loop invariant \forall integer j; 0 <= j <= k ==> rate[j] < 2 * q;
      loop assigns k;
      loop variant levels - k; */
  for (int k = 0; k < levels; k++)
    climb(c, q, rate[k], rate[k + 1]);
}
