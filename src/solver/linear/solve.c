/** @file
 * One linear solve. It iterates until the residual is small, and estimates the error. If the method
 * has no tolerance of its own, it then asks for smaller residuals until the error is small too. */
#include "solver/linear/course.h"
#include "solver/linear/estimate.h"
#include "solver/verdict.h"

#include <math.h>

/** The estimate may be this many times too small. */
#define CAUTION 4
/** The most that one estimate may lower the residual by. */
#define STRIDE 1e-4

static double latest(const History *history) {
  return history->reduction[history->iterations];
}

/** How many times the errors exceed their aim. On fine levels that falls with the mesh size h like
 * the discretisation's error: with h^3 for the velocity, and with h^2 for the others. */
static double excess_of(const System *system, PerField error) {
  const double h = 1 / sizes_resolution(system);
  const double velocity = fmax(1e-4, fmin(1, pow(32 * h, 3))), others = fmin(1, pow(128 * h, 2));
  return CAUTION / METHOD_ACCURACY *
         fmax(error.velocity / velocity, fmax(error.control, error.pressure) / others);
}

/** The factor by which the residual must yet fall; at least 1 if it need not. A direct solve goes on
 * for as long as it can. */
static bool find_shortfall(const Trail *trail, const Iteration *iteration, double *factor) {
  *factor = 0;
  if (trail->system->method.kind == METHOD_DIRECT)
    return true;
  if (!estimate_error(trail, iteration, false))
    return false;
  const double excess = excess_of(trail->system, iteration->history->error);
  *factor = excess <= 1 ? 1 : fmax(STRIDE, 0.8 / excess);
  return true;
}

/** The iteration can go no further. It has converged if rounding errors are the cause, or if it
 * missed only the finer aim. */
static bool settle(const Trail *trail, const Iteration *iteration) {
  History *history = iteration->history;
  const bool is_noisy = course_is_at_rounding(trail->system, iteration);
  history->is_estimated = false;
  if (!is_noisy && !(latest(history) <= method_tolerance(&trail->system->method)))
    return true;
  if (!estimate_error(trail, iteration, is_noisy))
    return false;
  if (is_noisy || history_worst_error(history) <= METHOD_ACCURACY / CAUTION)
    history->outcome = CONVERGED;
  return true;
}

static bool seek_accuracy(System *system, const Iteration *iteration, const Trail *trail) {
  History *history = iteration->history;
  while (history->outcome == CONVERGED) {
    double factor = 0;
    if (!find_shortfall(trail, iteration, &factor))
      return false;
    if (factor >= 1)
      return true;
    const double rounding = sizes_rounding(system, iteration->b_square);
    if (!(latest(history) > rounding))
      break;
    history->tolerance = fmax(rounding, factor * latest(history));
    if (!course_follow(system, iteration))
      return false;
  }
  return settle(trail, iteration);
}

static bool iterate(System *system, Iteration iteration, bool *is_warm) {
  History *history = iteration.history;
  Trail trail = {system, .history = history};
  iteration.observe = trail_extend;
  iteration.observer = &trail;
  if (!course_start(system, &iteration, is_warm) || !course_follow(system, &iteration))
    return false;
  if (!method_seeks_accuracy(&system->method))
    return history->outcome != CONVERGED || estimate_error(&trail, &iteration, false);
  const bool done = seek_accuracy(system, &iteration, &trail);
  history->tolerance = method_tolerance(&system->method);
  return done;
}

/** Either the solution is zero, or squares would underflow. */
static bool solve_for_nothing(const System *system, History *history) {
  const Level *top = system_top(system);
  double nonzero = 0;
  for (Size k = 0; k < top->kkt.size; k++)
    nonzero += system->b[k] != 0 && weights_inverse_at(&top->kkt, &top->weights, k / 2) > 0;
  halo_total(top->kkt.node_halo, 1, &nonzero);
  vector_zero(top->kkt.size, system->x);
  history_record(history, 0);
  history->is_estimated = true;
  return nonzero == 0 || verdict_refuse_scale(system->levels.error, "small");
}

static bool solve(System *system, History *history, bool *is_warm) {
  const Level *top = system_top(system);
  const Method *method = &system->method;
  const double b_square = norm_inner(&top->kkt, &top->weights, system->b, system->b).re;
  *history =
      (History){method_tolerance(method), history->max_iterations, .reduction = history->reduction};
  if (!(b_square < 1e250))
    return verdict_refuse_scale(system->levels.error, "large");
  if (b_square < 1e-250)
    return solve_for_nothing(system, history);
  const Iteration iteration = {system->multigrid,
                               system->b,
                               system->x,
                               system->r,
                               b_square,
                               history,
                               method->progress,
                               method->progress_context,
                               .error = system->levels.error};
  return iterate(system, iteration, is_warm);
}

/* Rounding errors of a large old field can swamp a small new one. A cold start has none of them. */
bool system_solve(System *system, History *history) {
  bool is_warm = false;
  bool done = solve(system, history, &is_warm);
  system->has_guess = false;
  if (done && is_warm && method_seeks_accuracy(&system->method) && history->outcome == CONVERGED &&
      history_worst_error(history) > METHOD_ACCURACY)
    done = solve(system, history, &is_warm);
  if (!done)
    return false;
  system->has_guess = history->outcome == CONVERGED;
  system->reached = latest(history);
  gauge_remove_mean(&system->gauge, system->x + system_top(system)->kkt.pressures);
  return true;
}
