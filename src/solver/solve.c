#include "solver/solve.h"

#include "kkt/load.h"
#include "solver/verdict.h"

#include <math.h>
#include <omp.h>

static bool load(Pool *pool, const System *system, const Problem *problem, Solution *solution) {
  const Level *top = system_top(system);
  solution->space = top->space;
  solution->unknowns = system->unknowns;
  solution->x = system->x;
  solution->target = POOL_NEW(pool, double, top->kkt.pressures / 2);
  if (!solution->target || !load_target(pool->error, problem, &system->nodes, solution->target) ||
      !load_build(pool->error, problem, &system->nodes, &top->kkt, solution->target, system->b,
                  system->r, top->scratch))
    return false;
  if (problem->velocity_count > 0)
    gauge_remove_flux(&system->gauge, system->b + top->kkt.pressures);
  return true;
}

static bool finish(Error *error, const System *system, const Problem *problem, Solution *solution) {
  const Level *top = system_top(system);
  if (!load_boundary(error, problem, &system->nodes, solution->x))
    return false;
  solution->objective =
      objective_of(&top->kkt, solution->target, solution->x, system->r, top->scratch);
  return solution->history.outcome != CONVERGED ||
         isfinite(solution->objective.value + solution->objective.control_norm) ||
         verdict_refuse_scale(error, "large");
}

/** Builds the system if there is none yet. */
static bool solve(Pool *pool, Pool *keep, System **kept, const Problem *problem,
                  const Method *method, Solution *solution) {
  const double start = omp_get_wtime();
  *solution = (Solution){.level = problem->level, .alpha = problem->alpha};
  System *system = *kept = *kept ? *kept : system_new(keep, problem, method);
  bool done = system && method_history(pool, method, &solution->history) &&
              system_tune(system, method, problem->alpha, NULL);
  solution->setup_seconds = omp_get_wtime() - start;
  done = done && load(pool, system, problem, solution) &&
         system_solve(system, &solution->history) && finish(pool->error, system, problem, solution);
  solution->solve_seconds = omp_get_wtime() - start - solution->setup_seconds;
  if (system && (keep == pool || team_size(method->team) > 1))
    system_shed(system);
  else if (system)
    system_untune(system);
  done = done && share_keep_own(pool, &system->share, solution);
  return team_agree(method->team, pool->error) && done &&
         verdict_give(pool->error, system, &solution->history);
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
