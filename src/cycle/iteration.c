#include "cycle/iteration.h"

#include <math.h>

void iteration_record(const Iteration *iteration) {
  const Level *level = multigrid_top(iteration->multigrid);
  const double square = norm_inner(&level->kkt, &level->weights, iteration->r, iteration->r).re;
  history_record(iteration->history,
                 iteration->b_square > 0 ? sqrt(fabs(square / iteration->b_square)) : DBL_MAX);
}

void iteration_measure(const Iteration *iteration) {
  kkt_residual(&multigrid_top(iteration->multigrid)->kkt, iteration->b, iteration->x, iteration->r);
  iteration_record(iteration);
}

void iteration_report(const Iteration *iteration) {
  History *history = iteration->history;
  if (iteration->progress)
    iteration->progress(iteration->progress_context, (int)history->iterations,
                        history->reduction[history->iterations]);
  double failures = iteration->error->status != STOKESMG_OK;
  halo_total(multigrid_top(iteration->multigrid)->kkt.node_halo, 1, &failures);
  if (failures > 0)
    history->outcome = STOPPED;
}

void iteration_show_step(const Iteration *iteration, unsigned since) {
  if (iteration->observe)
    iteration->observe(iteration->observer, iteration->r, since);
}

/** One cycle. Meanwhile r is free to remember the old x. */
/*@ requires can_go_on(iteration);
    assigns STATE(iteration);
    ensures state: iteration_ok(iteration);
    ensures counted: iteration->history->iterations == \old(iteration->history->iterations) + 1; */
static void cycle_once(const Iteration *iteration) {
  const Multigrid *multigrid = iteration->multigrid;
  const Size size = multigrid_top(multigrid)->kkt.size;
  vector_copy(size, iteration->x, iteration->r);
  multigrid_cycle(multigrid, multigrid->finest, iteration->b, iteration->x);
  vector_add(size, (Complex){-1, 0}, iteration->x, iteration->r);
  iteration_show_step(iteration, iteration->history->iterations++);
}

void iterate_cycles(const Iteration *iteration) {
  iteration_measure(iteration);
  /*@ loop invariant iteration_ok(iteration) && is_judged(iteration);
      loop assigns STATE(iteration);
      loop variant ITERATION_LIMIT - iteration->history->iterations; */
  while (iteration->history->outcome == RUNNING) {
    cycle_once(iteration);
    iteration_measure(iteration);
    iteration_report(iteration);
  }
}
