/** @file
 * The start of Newton's method. As in full multigrid it is the solution of the level below, where
 * steps cost little and the bounds are active in nearly the same places. */
#include "solver/control/control.h"
#include "solver/solve.h"

/** The levels differ by more than this anyway. */
#define TOLERANCE 1e-3

/** Iteration 0 is shown to no one, but lets the solve be stopped. */
static void poll_for_stop(void *context, int iteration, double reduction) {
  const Method *method = context;
  (void)iteration;
  if (method->progress)
    method->progress(method->progress_context, 0, reduction);
}

/** A region may be empty on the level below, or a piece afloat. That leaves no start, and no harm. */
static void forgive(Error *error) {
  if (error->status == STOKESMG_BAD_INPUT || error->status == STOKESMG_NOT_CONVERGED)
    *error = (Error){0};
}

bool nested_start(const Control *control, double alpha) {
  System *system = control->system;
  Error *error = control->pool.error;
  Problem below = *control->problem;
  below.level--;
  below.alpha = alpha;
  below.probe_count = 0;
  below.restrictions.noise = 0;
  Method given = *control->method, method = given;
  method.tolerance = TOLERANCE;
  method.warnings = (WarningSink){0};
  method.progress = poll_for_stop;
  method.progress_context = &given;
  Pool scratch = {.error = error};
  Solution solution;
  if (solve_problem(&scratch, &below, &method, &solution)) {
    const Grid *top = &system->multigrid->grid[system->multigrid->finest];
    transfer_embed(&top->transfer, &top[-1].level.kkt, &top->level.kkt, solution.x, system->x);
    system->has_guess = true;
  }
  pool_free(&scratch);
  forgive(error);
  return error->status == STOKESMG_OK;
}
