/** @file
 * One linear problem: its masses, its right-hand side, its solve and its objective. */
#include "control/masses.h"
#include "kkt/load.h"
#include "solver/control/control.h"

#include <string.h>

bool step_build_masses(Control *control, bool is_linearised) {
  Terms terms[6];
  for (int s = 0; s < 2 * control->dim; s++)
    terms[s] = s % 2 == 0
                   ? (Terms){.measure = control->observed}
                   : (Terms){control->controlled, is_linearised ? control->clamp[s / 2].chi : NULL};
  const Course course = control->system->course; // What one Newton step needed, the next will too.
  system_untune(control->system);
  control->system->course = course;
  pool_free(&control->step);
  return !problem_restriction(control->problem) ||
         masses_build(&control->step, &system_top(control->system)->kkt, terms, &control->masses);
}

Kkt step_kkt(const Control *control, double beta) {
  Kkt kkt = system_top(control->system)->kkt;
  kkt.beta = beta;
  kkt.masses = control->masses;
  return kkt;
}

/** The imaginary parts of the load are proportional to beta. With bounds, the real parts gain
 * \f$B^TW(P(v) - \chi v)\f$. */
static void fill_load(const Control *control) {
  const Kkt *kkt = &system_top(control->system)->kkt;
  double *b = control->system->b;
  for (Size k = 0; k < kkt->size; k++)
    b[k] = k % 2 == 0 ? control->load[k] : kkt->beta * control->load[k];
  step_add_bounds(control, b);
  kkt_clear_fixed(kkt, b);
}

void step_add_bounds(const Control *control, double *b) {
  for (int c = 0; c < control->dim && control->is_bounded; c++) {
    const Clamp *clamp = &control->clamp[c];
    clamp_control(clamp, 1, clamp->change);
    measure_load(control->controlled, lane_real(control->dim, c), clamp->change, b);
  }
}

/** The solution's history lists the iterations of all solves, and ends as the latest does. */
static bool extend_history(Control *control) {
  History *all = &control->solution->history;
  const History *latest = &control->latest;
  const unsigned before = all->iterations;
  double *reduction = all->reduction;
  const bool is_first = reduction == NULL;
  if (is_first || before + latest->iterations >= control->room) {
    control->room = 2 * ((Size)before + latest->iterations + 1);
    reduction = POOL_NEW(control->results, double, control->room);
    if (!reduction)
      return false;
    memcpy(reduction, is_first ? latest->reduction : all->reduction, (before + 1) * sizeof(double));
  }
  memcpy(reduction + before + 1, latest->reduction + 1, latest->iterations * sizeof(double));
  *all = *latest;
  all->reduction = reduction;
  all->iterations += before;
  reduction[all->iterations] = latest->reduction[latest->iterations];
  return true;
}

bool step_solve(Control *control, double alpha) {
  const bool has_masses = control->masses.rows > 0 && !control->problem->restrictions.control_off;
  control->solution->alpha = alpha;
  if (!system_tune(control->system, control->method, alpha, has_masses ? &control->masses : NULL))
    return false;
  fill_load(control);
  return system_solve(control->system, &control->latest) && extend_history(control);
}

static double clamped_square(const Control *control) {
  double square = 0;
  for (int c = 0; c < control->dim; c++) {
    clamp_control(&control->clamp[c], 0, control->clamp[c].change);
    square += measure_square(control->controlled, control->clamp[c].change);
  }
  return square;
}

/* The masses give both norms, unless there are measurements or bounds. */
bool step_finish(Control *control) {
  const System *system = control->system;
  Solution *solution = control->solution;
  const Kkt kkt = step_kkt(control, system_top(system)->kkt.beta);
  if (!load_boundary(control->pool.error, control->problem, &system->nodes, system->x))
    return false;
  const Objective plain = objective_of(&kkt, solution->target, system->x, system->r, system->b);
  double misfit = plain.misfit * plain.misfit;
  const double norm =
      control->is_bounded ? clamped_square(control) : plain.control_norm * plain.control_norm;
  if (solution->data.count > 0 && !data_misfit(control, &misfit))
    return false;
  solution->objective = objective_from_squares(kkt.beta, misfit, solution->alpha * norm);
  return true;
}
