#include "cycle/history.h"

#include <math.h>

/** A residual this many times that of the zero vector has diverged. */
#define DIVERGENCE 1e4
/** So many iterations must take at least one per cent off the residual. */
#define PATIENCE 40

bool history_is_near_rounding(const History *history) {
  return history->reduction[history->iterations] < (history->noise > 0 ? history->noise : 1e-8);
}

/*@ requires history_ok(history);
    assigns \nothing;
    ensures verdict: is_verdict(history, \result);
    ensures math: \let n = history->iterations; \let run = n - history->since; \let r = &history->reduction[0];
      history->tolerance < r[n] <= DIVERGENCE ==>
      (\result == DIVERGED ==> r[n] > 1.01 * r[n - PATIENCE]) &&
      (\result == DIVERGED || \result == STAGNATED <==> run >= PATIENCE && r[n] > 0.99 * r[n - PATIENCE] ||
        0 < history->haste <= run && r[n] > 0.1 * r[n - history->haste]); */
static Outcome judge(const History *history) {
  const unsigned n = history->iterations;
  const double *reduction = history->reduction;
  if (reduction[n] <= history->tolerance)
    return CONVERGED;
  if (reduction[n] > DIVERGENCE)
    return DIVERGED;
  const unsigned run = n > history->since ? n - history->since : 0;
  if (0 < history->haste && history->haste <= run &&
      reduction[n] > 0.1 * reduction[n - history->haste])
    return STAGNATED;
  if (run >= PATIENCE && reduction[n] > 0.99 * reduction[n - PATIENCE])
    return !history_is_near_rounding(history) && reduction[n] > 1.01 * reduction[n - PATIENCE]
               ? DIVERGED
               : STAGNATED;
  return (int)n >= history->max_iterations ? EXHAUSTED : RUNNING;
}

void history_record(History *history, double reduction) {
  history->reduction[history->iterations] = reduction <= DBL_MAX ? reduction : DBL_MAX;
  history->outcome = judge(history);
}

double history_worst_error(const History *history) {
  const PerField error = history->error;
  const double other = error.control > error.pressure ? error.control : error.pressure;
  return error.velocity > other ? error.velocity : other;
}

double history_rate(const History *history) {
  const unsigned n = history->iterations;
  if (n == 0 || !(history->reduction[0] > 0))
    return 0;
  return pow(fmin(history->reduction[n] / history->reduction[0], DBL_MAX), 1.0 / n);
}
