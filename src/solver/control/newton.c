/** @file
 * The semismooth Newton method for bounds.
 *
 * A step solves the linear problem in which the clamp is replaced by its model; see
 * clamp.h. Every such solution satisfies the adjoint equation, and so does any point between two of
 * them. On those points the method is Newton's for a strongly convex function, the dual of the
 * objective. A search along the step makes that function fall, so the method converges from any
 * start. */
#include "solver/control/floating.h"

#include <math.h>

enum { STEP_LIMIT = 200 };

/** The slope of the dual function at the fraction t of the step, over alpha. `observed` is the
 * squared norm of the change in the observed velocity, over alpha. */
static double slope(const Control *control, double observed, double t) {
  double sum = (t - 1) * observed;
  for (int c = 0; c < control->dim; c++)
    sum += clamp_slope(&control->clamp[c], t);
  return sum;
}

/** The slope rises with t, so the mean of those at 1/2 and 1 bounds the change over the whole step.
 * If that is not enough of a fall, bisection finds the minimum. */
static double step_length(const Control *control, double observed) {
  const double last = slope(control, observed, 1);
  if (last <= 0 || slope(control, observed, 0.5) + last <= 0.02 * slope(control, observed, 0))
    return 1;
  double low = 0;
  double high = 1;
  while (high - low > 0.02 * high && high > 1e-12) {
    const double t = (low + high) / 2;
    *(slope(control, observed, t) < 0 ? &low : &high) = t;
  }
  return (low + high) / 2;
}

/** Linearises at the present solution. */
static void begin(const Control *control, double alpha) {
  for (int c = 0; c < control->dim; c++) {
    measure_evaluate(control->controlled, lane_imaginary(control->dim, c), 1 / sqrt(alpha),
                     control->system->x, control->clamp[c].v);
    clamp_begin(&control->clamp[c]);
  }
}

/** How far the step's linear model has strayed from the control, relative to the control. */
static double relative_defect(const Control *control, double *work) {
  double defect = 0;
  double norm = 0;
  for (int c = 0; c < control->dim; c++) {
    defect += clamp_defect(&control->clamp[c]);
    clamp_control(&control->clamp[c], 0, work);
    norm += measure_square(control->controlled, work);
  }
  return defect > 0 ? sqrt(defect / norm) : 0;
}

/** The vectors of the method. */
typedef struct {
  double *step; /**< First the iterate before the step, then the step. */
  double *work; /**< A number for each controlled point. */
} Newton;

/** Solves the problem that is linearised at the present iterate, and notes the step to it. */
static bool find_step(Control *control, double alpha, double *step) {
  const System *system = control->system;
  const Size size = system_top(system)->kkt.size;
  vector_copy(size, system->x, step);
  if (!floating_add_slopes(control) || !step_build_masses(control, true) ||
      !step_solve(control, alpha))
    return false;
  control->solution->newton_steps++;
  vector_scale(size, -1, step);
  vector_add(size, (Complex){1, 0}, system->x, step);
  for (int c = 0; c < control->dim; c++)
    measure_evaluate(control->controlled, lane_imaginary(control->dim, c), 1 / sqrt(alpha), step,
                     control->clamp[c].change);
  return true;
}

/** The system holds the end of the step. This goes back to a fraction of it. */
static void advance(const Control *control, const double *step, double length) {
  const System *system = control->system;
  vector_add(system_top(system)->kkt.size, (Complex){length - 1, 0}, step, system->x);
  for (int c = 0; c < control->dim; c++)
    clamp_advance(&control->clamp[c], length);
}

/** A solve that rounding errors have stopped still gives a good step. */
static bool is_usable(const History *history) {
  return history->outcome == CONVERGED || history_is_near_rounding(history);
}

/* The start need not satisfy the adjoint equation, so the first step is taken whole. */
static bool iterate(Control *control, double alpha, Newton newton) {
  const System *system = control->system;
  const double tolerance = fmax(method_tolerance(control->method), 1e-12);
  begin(control, alpha);
  for (int k = 0; k < STEP_LIMIT; k++) {
    if (!find_step(control, alpha, newton.step))
      return false;
    const double defect = relative_defect(control, newton.work);
    const bool is_last = !is_usable(&control->latest) || defect <= tolerance;
    const double observed = objective_squares(&system_top(system)->kkt, newton.step, system->r).re;
    const double length = is_last || k == 0 ? 1 : step_length(control, observed / alpha);
    advance(control, newton.step, length);
    if (is_last)
      return true;
  }
  control->solution->history.outcome = EXHAUSTED;
  control->solution->is_unsettled = true;
  return true;
}

static bool find_start(const Control *control, double alpha) {
  const System *system = control->system;
  vector_zero(system_top(system)->kkt.size, system->x);
  return !control->method->full_start || system->lowest == control->problem->level ||
         nested_start(control, alpha);
}

bool newton_solve(Control *control, double alpha) {
  const System *system = control->system;
  const Kkt *kkt = &system_top(system)->kkt;
  Pool scratch = {.error = control->pool.error};
  if (!system->has_guess && !find_start(control, alpha))
    return false;
  Newton newton = {.step = POOL_NEW(&scratch, double, kkt->size)};
  newton.work = POOL_NEW(&scratch, double, control->clamp[0].count);
  kkt_clear_fixed(kkt, system->x);
  const bool done = newton.work && iterate(control, alpha, newton);
  pool_free(&scratch);
  return done;
}
