/** @file
 * The life of a solver, and the frame of every public call. */
#include "api/solver.h"

#include "api/condition.h"
#include <stdlib.h>

const char *stokesmg_version(void) {
  return STOKESMG_VERSION;
}

stokesmg_solver *stokesmg_create(void) {
  stokesmg_solver *solver = calloc(1, sizeof *solver);
  if (solver)
    solver->run.pool.error = &solver->error;
  return solver;
}

void stokesmg_destroy(stokesmg_solver *solver) {
  if (!solver)
    return;
  solver_forget_run(solver);
  condition_remove_all(solver, OPTION_DIRICHLET);
  condition_remove_all(solver, OPTION_OUTFLOW);
  for (OptionId id = 0; id < OPTION_COUNT; id++)
    pool_free(&solver->setting[id].pool);
  team_free(solver->team);
  free(solver);
}

const char *stokesmg_message(const stokesmg_solver *solver) {
  if (!solver)
    return "the solver is NULL";
  return solver->busy ? "a solver cannot be used from its own callback" : solver->error.message;
}

bool call_begin(stokesmg_solver *solver) {
  if (!solver || solver->busy)
    return false;
  solver->error = (Error){0};
  solver->busy = true;
  return true;
}

stokesmg_status call_end(stokesmg_solver *solver) {
  solver->busy = false;
  return solver->error.status;
}

void solver_forget_run(stokesmg_solver *solver) {
  pool_free(&solver->run.pool);
  solver->run = (Run){.pool = solver->run.pool};
}

stokesmg_status stokesmg_on_progress(stokesmg_solver *solver, stokesmg_progress *progress,
                                     void *context) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  solver->progress = progress;
  solver->progress_context = context;
  return call_end(solver);
}

stokesmg_status stokesmg_on_warning(stokesmg_solver *solver, stokesmg_warning *warning,
                                    void *context) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  solver->warning = warning;
  solver->warning_context = context;
  return call_end(solver);
}

static void forward_warning(const char *message, void *context) {
  const stokesmg_solver *solver = context;
  if (solver->warning)
    solver->warning(solver->warning_context, message);
}

WarningSink solver_warnings(stokesmg_solver *solver) {
  return (WarningSink){.receive = forward_warning, .context = solver};
}
