/** @file
 * The life of a solver, and the frame of every public call. */
#include "api/solver.h"

#include <stdlib.h>
#include <string.h>

const char *stokesmg_version(void) {
  return STOKESMG_VERSION;
}

stokesmg_solver *stokesmg_create(void) {
  stokesmg_solver *solver = calloc(1, sizeof *solver);
  if (!solver)
    return NULL;
  solver->run.pool.error = solver->cache.domain_pool.error = solver->stop.error = &solver->error;
  atomic_init(&solver->stop.requested, false);
  return solver;
}

void stokesmg_destroy(stokesmg_solver *solver) {
  if (!solver)
    return;
  solver_forget_run(solver);
  cache_forget_mesh(&solver->cache);
  cache_forget_data(&solver->cache);
  condition_remove(&solver->conditions, OPTION_COUNT);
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
  atomic_store(&solver->stop.requested, false);
  return true;
}

stokesmg_status call_end(stokesmg_solver *solver) {
  solver->busy = false;
  return solver->error.status;
}

bool call_check_dimension(stokesmg_solver *solver, int dimension) {
  return dimension == 2 || dimension == 3 ||
         error_set(&solver->error, STOKESMG_BAD_INPUT, "the dimension must be 2 or 3, not %d",
                   dimension);
}

bool call_check_count(stokesmg_solver *solver, const char *what, int64_t count, int64_t limit) {
  return (count >= 1 && count <= limit) ||
         error_set(&solver->error, count < 1 ? STOKESMG_BAD_INPUT : STOKESMG_TOO_LARGE,
                   "the number of %s must be from 1 to %lld, not %lld", what, (long long)limit,
                   (long long)count);
}

void stokesmg_stop(stokesmg_solver *solver) {
  if (solver)
    atomic_store(&solver->stop.requested, true);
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
  stokesmg_solver *solver = context;
  if (solver->warning && !stop_is_due(&solver->stop))
    solver->warning(solver->warning_context, message);
}

WarningSink solver_warnings(stokesmg_solver *solver) {
  return (WarningSink){.receive = forward_warning, .context = solver};
}

Setting setting_new(stokesmg_solver *solver) {
  return (Setting){
      .given = true, .stop = &solver->stop, .round = solver->round, .pool.error = &solver->error};
}

/** Forgets what rests on an option that is about to change. To set a text again changes nothing
 * that is kept: whether its file has changed is found out by the solve. */
static void forget_dependents(stokesmg_solver *solver, OptionId id, const char *text) {
  const char *old = solver->setting[id].text;
  const bool is_same = old && text && strcmp(old, text) == 0;
  if (id == OPTION_MESH) {
    solver_forget_run(solver);
    solver->arrays = (Mesh){0};
  }
  if (id == OPTION_MESH && !is_same)
    cache_forget_mesh(&solver->cache);
  if (id == OPTION_DATA)
    solver->data_arrays = (Measurements){0};
  if ((id == OPTION_DATA || id == OPTION_DATA_COLUMNS) && !is_same)
    cache_forget_data(&solver->cache);
  if (id == OPTION_PROBE)
    solver->probes = NULL;
}

bool setting_replace(stokesmg_solver *solver, OptionId id, Setting setting) {
  if (solver->error.status != STOKESMG_OK) {
    pool_free(&setting.pool);
    return false;
  }
  forget_dependents(solver, id, setting.text);
  pool_free(&solver->setting[id].pool);
  solver->setting[id] = setting;
  return true;
}

double setting_number(const stokesmg_solver *solver, OptionId id, double otherwise) {
  return solver->setting[id].given ? solver->setting[id].number : otherwise;
}
