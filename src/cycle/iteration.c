#include "cycle/iteration.h"

#include <math.h>

void iteration_measure(const Iteration *iteration) {
  const Level *level = multigrid_top(iteration->multigrid);
  kkt_residual(&level->kkt, iteration->b, iteration->x, iteration->r);
  const double square = norm_inner(&level->kkt, &level->weights, iteration->r, iteration->r).re;
  history_record(iteration->history, sqrt(square / iteration->b_square));
}

void iteration_report(const Iteration *iteration) {
  const History *history = iteration->history;
  if (iteration->progress)
    iteration->progress(iteration->progress_context, history->iterations,
                        history->reduction[history->iterations]);
}

void iterate_cycles(const Iteration *iteration) {
  iteration_measure(iteration);
  while (iteration->history->outcome == RUNNING) {
    multigrid_cycle(iteration->multigrid, iteration->multigrid->finest, iteration->b, iteration->x);
    iteration->history->iterations++;
    iteration_measure(iteration);
    iteration_report(iteration);
  }
}
