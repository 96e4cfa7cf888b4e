#include "solver/solve.h"

#include "kkt/load.h"
#include "solver/control/balance.h"
#include "solver/control/floating.h"
#include "solver/control/probe.h"
#include "solver/control/traction.h"
#include "solver/verdict.h"

#include <math.h>
#include <omp.h>

static bool load(Pool *pool, const System *system, const Problem *problem, Solution *solution) {
  const Level *top = system_top(system);
  solution->target = POOL_NEW(pool, double, top->kkt.pressures / 2);
  if (!solution->target ||
      !load_interpolate(pool->error, &problem->target, &system->nodes, 1, solution->target) ||
      !load_build(pool->error, problem, &system->nodes, &top->kkt, solution->target, system->b,
                  system->r, top->scratch) ||
      !traction_load(pool->error, problem, &top->space, system->b))
    return false;
  if (problem->traction_count > 0)
    kkt_clear_fixed(&top->kkt, system->b);
  if (problem->velocity_count > 0)
    gauge_remove_flux(&system->gauge, system->b + top->kkt.pressures);
  return true;
}

/** The paper's problem takes one complex system. */
static bool solve_once(Pool *pool, System *system, const Problem *problem, const Method *method,
                       Solution *solution) {
  const double start = omp_get_wtime();
  if (!method_history(pool, method, &solution->history) ||
      !system_tune(system, method, problem->alpha, NULL))
    return false;
  solution->setup_seconds += omp_get_wtime() - start;
  const Level *top = system_top(system);
  if (!load(pool, system, problem, solution) || !system_solve(system, &solution->history) ||
      !load_boundary(pool->error, problem, &system->nodes, solution->x))
    return false;
  solution->objective =
      objective_of(&top->kkt, solution->target, solution->x, system->r, top->scratch);
  return balance_find(pool, system, problem, NULL, solution);
}

static bool solve_on(Pool *pool, System *system, const Problem *problem, const Method *method,
                     Solution *solution) {
  const Level *top = system_top(system);
  const Restrictions *given = &problem->restrictions;
  const bool is_general = problem_restriction(problem) || given->noise > 0;
  system->problem = *problem;
  system->has_guess = system->has_guess && !given->control_off; // It would bring a control along.
  solution->space = top->space;
  solution->x = system->x;
  solution->control_off = given->control_off;
  solution->lacks_target =
      given->data.count > 0 || (given->control_off && field_is_zero(&problem->target));
  if (!(is_general ? control_solve : solve_once)(pool, system, problem, method, solution))
    return false;
  solution->unknowns = solution->control_off ? system->unknowns / 2 : system->unknowns;
  if (solution->history.outcome == CONVERGED &&
      !isfinite(solution->objective.value + solution->objective.control_norm))
    return verdict_refuse_scale(pool->error, "large");
  return probe_read(pool, problem, top->kkt.node_halo, solution);
}

/** What is cheap to refuse is refused before anything is built. */
static bool check(Error *error, const Problem *problem, const Method *method) {
  const char *option = problem->traction_count > 0       ? "--traction"
                       : problem->restrictions.noise > 0 ? "--noise"
                                                         : problem_restriction(problem);
  if (option && team_size(method->team) > 1)
    return error_set(error, STOKESMG_BAD_INPUT, "%s works on one process only, not under MPI",
                     option);
  return probe_check(error, problem) && floating_check_domain(error, problem);
}

static bool judge(Error *error, const System *system, const Solution *solution) {
  if (solution->is_unsettled)
    return error_set(error, STOKESMG_NOT_CONVERGED,
                     "the active bounds have not settled after %d Newton steps; try a larger alpha",
                     solution->newton_steps);
  return verdict_give(error, system, &solution->history);
}

/** Builds the system if there is none yet. */
static bool solve(Pool *pool, Pool *keep, System **kept, const Problem *problem,
                  const Method *method, Solution *solution) {
  const double start = omp_get_wtime();
  *solution = (Solution){.level = problem->level, .alpha = problem->alpha};
  bool done = check(pool->error, problem, method);
  System *system = *kept = *kept || !done ? *kept : system_new(keep, problem, method);
  solution->setup_seconds = omp_get_wtime() - start;
  done = done && system && solve_on(pool, system, problem, method, solution);
  solution->solve_seconds = omp_get_wtime() - start - solution->setup_seconds;
  if (system && (keep == pool || team_size(method->team) > 1))
    system_shed(system);
  else if (system)
    system_untune(system);
  done = done && share_keep_own(pool, &system->share, solution);
  return team_agree(method->team, pool->error) && done && judge(pool->error, system, solution);
}

bool solve_problem(Pool *pool, const Problem *problem, const Method *method, Solution *solution) {
  System *system = NULL;
  return solve(pool, pool, &system, problem, method, solution);
}

bool solve_again(Pool *pool, Kept *kept, const Problem *problem, const Method *method,
                 Solution *solution) {
  if (!kept->system || !system_suits(kept->system, problem, method))
    kept_forget(kept);
  kept->pool.error = pool->error;
  return solve(pool, &kept->pool, &kept->system, problem, method, solution);
}

void kept_forget(Kept *kept) {
  pool_free(&kept->pool);
  kept->system = NULL;
}
