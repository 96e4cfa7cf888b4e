#include "cycle/history.h"

#include <float.h>
#include <math.h>

/** A residual this many times that of the zero vector and of the first iterate has diverged. */
#define DIVERGENCE 1e4
/** So many iterations must take at least one per cent off the residual. */
#define PATIENCE 40

static Outcome judge(const History *history) {
  const int n = history->iterations;
  const double *reduction = history->reduction;
  if (reduction[n] <= history->tolerance)
    return CONVERGED;
  if (reduction[n] >= DBL_MAX || reduction[n] > DIVERGENCE * fmax(1, reduction[0]))
    return DIVERGED;
  if (n >= PATIENCE && reduction[n] > 0.99 * reduction[n - PATIENCE])
    return reduction[n] > 1e-8 && reduction[n] > 1.01 * reduction[n - PATIENCE] ? DIVERGED
                                                                                : STAGNATED;
  return n >= history->max_iterations ? EXHAUSTED : RUNNING;
}

void history_record(History *history, double reduction) {
  history->reduction[history->iterations] = reduction <= DBL_MAX ? reduction : DBL_MAX;
  history->outcome = judge(history);
}

double history_rate(const History *history) {
  const int n = history->iterations;
  if (n == 0 || !(history->reduction[0] > 0))
    return 0;
  return pow(fmin(history->reduction[n] / history->reduction[0], DBL_MAX), 1.0 / n);
}
