/** @file
 * One linear solve: the start, and the iteration that the method asks for. */
#include "cycle/iteration.h"
#include "solver/memory.h"
#include "solver/minres/minres.h"
#include "solver/system.h"
#include "solver/verdict.h"

static bool is_zero(const Kkt *kkt, const Weights *weights, const double *b) {
  double nonzero = 0;
  for (Size k = 0; k < kkt->size; k++)
    nonzero += b[k] != 0 && weights_inverse_at(kkt, weights, k / 2) > 0;
  halo_total(kkt->node_halo, 1, &nonzero);
  return nonzero == 0;
}

/** Cycles cannot fail, and the Krylov method allocates before it communicates. */
static bool run_cycles(Pool *pool, System *system, const Iteration *iteration) {
  const Method *method = &system->method;
  const Problem *whole = &system->problem;
  const int depth = memory_krylov_depth(memory_vector_size(&whole->domain->topology, whole->level));
  bool done = true;
  team_trust(method->team);
  if (method->full_start)
    multigrid_start(system->multigrid, iteration->b, iteration->x);
  team_trust(method->team);
  if (method->krylov)
    done = iterate_krylov(pool, iteration, depth);
  else
    iterate_cycles(iteration);
  team_doubt(method->team);
  return done;
}

static bool iterate(Pool *pool, System *system, History *history) {
  const Level *top = system_top(system);
  const Iteration iteration = {system->multigrid,
                               system->b,
                               system->x,
                               system->r,
                               norm_inner(&top->kkt, &top->weights, system->b, system->b).re,
                               history,
                               system->method.progress,
                               system->method.progress_context,
                               pool->error};
  if (!(iteration.b_square < 1e250))
    return verdict_refuse_scale(pool->error, "large");
  if (system->has_guess)
    vector_zero(top->kkt.size, system->x);
  if (iteration.b_square < 1e-250) { // Either the solution is zero, or squares would underflow.
    history_record(history, 0);
    return is_zero(&top->kkt, &top->weights, system->b) ||
           verdict_refuse_scale(pool->error, "small");
  }
  if (system->preconditioner)
    return iterate_minres(pool, &iteration, system->preconditioner);
  return run_cycles(pool, system, &iteration);
}

bool system_solve(System *system, History *history) {
  Pool pool = {.error = system->levels.error};
  *history = (History){method_tolerance(&system->method), history->max_iterations,
                       .reduction = history->reduction};
  const bool done = iterate(&pool, system, history) && history->outcome != STOPPED;
  pool_free(&pool);
  system->has_guess = true;
  if (done)
    gauge_remove_mean(&system->gauge, system->x + system_top(system)->kkt.pressures);
  return done;
}
