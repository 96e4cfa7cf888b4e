#include "solver/linear/course.h"

#include "solver/linear/run.h"
#include "solver/linear/sizes.h"

#include <math.h>

/** A residual within this factor of sizes_rounding() may not fall any further. */
#define NOISE 100

bool course_is_at_rounding(const System *system, const Iteration *iteration) {
  const History *history = iteration->history;
  const double latest = history->reduction[history->iterations];
  return latest < 1e-4 && latest <= NOISE * sizes_rounding(system, iteration->b_square);
}

bool course_follow(System *system, const Iteration *iteration) {
  History *history = iteration->history;
  if (history->tolerance < 1e-8 && (system->method.full_start || history->iterations > 0))
    history->noise = NOISE * sizes_rounding(system, iteration->b_square);
  history->since = history->iterations;
  return run_iteration(system, iteration);
}
