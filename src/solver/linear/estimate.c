#include "solver/linear/estimate.h"

#include "solver/linear/run.h"

/** Over a smaller fall of the residual the series is a guess, and over a larger one the error may
 * have changed its kind. */
#define LEAST_FALL 2
#define MOST_FALL 1e4
/** The relative residual at which a solution for the error shows its size. */
#define ROUGHLY 0.03
#define ROUGH_LIMIT 100

static Sizes sum_of(Sizes a, Sizes b) {
  for (int f = 0; f < SIZE_COUNT; f++)
    a.of[f] += b.of[f];
  return a;
}

static bool is_long(const History *history, Stretch stretch, unsigned until) {
  return history->reduction[stretch.since] >= STRETCH_FALL * history->reduction[until];
}

void trail_extend(void *context, double *step, unsigned since) {
  Trail *trail = context;
  const Stretch fresh = {.since = since};
  if (since != trail->until) {
    trail->earlier = trail->latest = fresh;
  } else if (is_long(trail->history, trail->latest, since)) {
    trail->earlier = trail->latest;
    trail->latest = fresh;
  }
  trail->latest.moved = sum_of(trail->latest.moved, sizes_of(trail->system, step));
  trail->until = trail->history->iterations;
}

static bool extrapolate(const Trail *trail, Sizes *error) {
  const History *history = trail->history;
  Stretch stretch = trail->latest;
  if (!is_long(history, stretch, trail->until))
    stretch = (Stretch){trail->earlier.since, sum_of(trail->earlier.moved, stretch.moved)};
  const double first = history->reduction[stretch.since], last = history->reduction[trail->until];
  if (trail->until != history->iterations ||
      !(first > LEAST_FALL * last && first < MOST_FALL * last))
    return false;
  for (int f = 0; f < SIZE_COUNT; f++)
    error->of[f] = stretch.moved.of[f] * last / (first - last);
  return true;
}

/** The error solves Ze = r. */
static bool solve_for_error(const System *system, double *r, Sizes *error) {
  const Level *top = system_top(system);
  Pool pool = {.error = system->levels.error};
  gauge_remove_flux(&system->gauge, r + top->kkt.pressures);
  History history;
  Method rough = system->method;
  rough.tolerance = ROUGHLY;
  rough.max_iterations = rough.max_iterations < ROUGH_LIMIT ? rough.max_iterations : ROUGH_LIMIT;
  (void)method_history(&pool, &rough, &history);
  Iteration iteration = {system->multigrid, r, .history = &history, .error = pool.error};
  iteration.b_square = norm_inner(&top->kkt, &top->weights, r, r).re;
  iteration.x = POOL_NEW(&pool, double, top->kkt.size);
  iteration.r = POOL_NEW(&pool, double, top->kkt.size);
  const bool done = iteration.r && (iteration.b_square == 0 || run_iteration(system, &iteration));
  if (done)
    *error = sizes_of(system, iteration.x);
  pool_free(&pool);
  return done;
}

bool estimate_error(const Trail *trail, const Iteration *iteration, bool is_noisy) {
  Sizes error;
  if ((is_noisy || !extrapolate(trail, &error)) &&
      !solve_for_error(trail->system, iteration->r, &error))
    return false;
  iteration->history->error = sizes_relate(trail->system, error);
  iteration->history->is_estimated = true;
  return true;
}
