#include "solver/control/control.h"

#include "kkt/load.h"
#include "solver/control/balance.h"
#include "solver/control/floating.h"
#include "solver/control/traction.h"

#include <omp.h>

static bool lay(Control *control) {
  return regions_lay(control) &&
         (control->problem->restrictions.data.count == 0 || data_lay(control)) &&
         (!control->is_bounded || bounds_lay(control));
}

/** Boundary values are real, so of the masses only M_o lifts them, which never changes. */
static bool build_load(Control *control) {
  const System *system = control->system;
  const Problem *problem = control->problem;
  Solution *solution = control->solution;
  Error *error = control->pool.error;
  const Kkt kkt = step_kkt(control, 1);
  const bool has_data = solution->data.count > 0;
  control->load = POOL_NEW(&control->pool, double, kkt.size);
  solution->target = POOL_NEW(control->results, double, kkt.pressures / 2);
  if (!solution->target ||
      (!has_data &&
       !load_interpolate(error, &problem->target, &system->nodes, 1, solution->target)) ||
      !load_build(error, problem, &system->nodes, &kkt, solution->target, control->load, system->r,
                  system->b) ||
      (has_data && !data_add_load(control)) ||
      !traction_load(error, problem, &solution->space, control->load))
    return false;
  gauge_remove_flux(&system->gauge, control->load + kkt.pressures);
  return true;
}

bool control_solve_for(Control *control, double alpha) {
  return (control->is_bounded ? newton_solve(control, alpha) : step_solve(control, alpha)) &&
         step_finish(control);
}

static bool find_balance(const Control *control) {
  const System *system = control->system;
  const Kkt *kkt = &system_top(system)->kkt;
  vector_zero(kkt->size, system->b);
  step_add_bounds(control, system->b);
  return balance_find(control->results, system, control->problem, system->b, control->solution);
}

bool control_solve(Pool *pool, System *system, const Problem *problem, const Method *method,
                   Solution *solution) {
  const Restrictions *given = &problem->restrictions;
  const double start = omp_get_wtime();
  Control control = {.problem = problem,
                     .method = method,
                     .system = system,
                     .solution = solution,
                     .dim = system->nodes.dim,
                     .results = pool,
                     .pool.error = pool->error,
                     .is_bounded = (given->lower || given->upper) && !given->control_off,
                     .step.error = pool->error};
  bool done = method_history(&control.pool, method, &control.latest) && lay(&control) &&
              step_build_masses(&control, false);
  solution->setup_seconds += omp_get_wtime() - start;
  done = done && build_load(&control) && floating_check(&control) &&
         (given->noise > 0 ? noise_solve(&control) : control_solve_for(&control, problem->alpha)) &&
         find_balance(&control);
  system_untune(system);
  pool_free(&control.step);
  pool_free(&control.pool);
  return done;
}
