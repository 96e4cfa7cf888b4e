/** @file
 * A solve, and the files that it leaves. */
#include "solver/solve.h"
#include "api/method.h"
#include "api/results/results.h"
#include "api/setup.h"
#include "api/threads.h"
#include "output/output_file.h"
#include "output/pvtu.h"
#include "plot/plot.h"
#include "solver/share.h"

/** A smoother that the user chose, and perhaps wrote, is the likeliest cause of a blow-up. */
static void point_to_check(stokesmg_solver *solver) {
  const Setting *smoother = &solver->setting[OPTION_SMOOTHER];
  const Outcome outcome = solver->run.solution.history.outcome;
  if (solver->error.status != STOKESMG_NOT_CONVERGED || !smoother->given || outcome == EXHAUSTED)
    return;
  const Error cause = solver->error;
  solver->error = (Error){0};
  error_set(&solver->error, cause.status,
            smoother->text ? "%s; 'stokesmg check --smoother %s' tests the smoother"
                           : "%s; stokesmg_check_smoother() tests the smoother %s",
            cause.message, solver->run.method.cycle.smoother->name);
}

static bool solve(stokesmg_solver *solver, Run *run) {
  if (!setup_problem(solver, &run->pool, &run->problem) ||
      !method_can_take(solver, &run->method, &run->problem))
    return false;
  run->description = method_describe(solver, &run->pool, &run->method);
  if (!run->description)
    return false;
  bool converged =
      solve_again(&run->pool, &solver->cache.kept, &run->problem, &run->method, &run->solution);
  stop_is_due(&solver->stop);
  converged = team_agree(solver->team, &solver->error) && converged;
  point_to_check(solver);
  run->ready = converged || solver->error.status == STOKESMG_NOT_CONVERGED;
  return converged;
}

static bool check_fields(stokesmg_solver *solver, const char *path) {
  return pvtu_check_path(solver->team, path, solver_warnings(solver), &solver->error);
}

static bool write_fields(stokesmg_solver *solver, const char *path) {
  return pvtu_write(solver->team, &solver->run.solution, path, &solver->error);
}

/** Of several processes, the first draws. */
static bool check_plot(stokesmg_solver *solver, const char *path) {
  return team_rank(solver->team) > 0 || plot_check_path(path, &solver->error);
}

static bool write_plot(stokesmg_solver *solver, const char *path) {
  Pool pool = {.error = &solver->error};
  Solution whole;
  const bool written = share_collect(&pool, solver->team, &solver->run.solution, &whole) &&
                       (team_rank(solver->team) > 0 || plot_write(&whole, path, &solver->error));
  pool_free(&pool);
  return written;
}

/** What is cheap to refuse is refused first. */
static bool solve_and_write(stokesmg_solver *solver, Run *run) {
  const char *output = solver->setting[OPTION_OUTPUT].text;
  const char *plot = solver->setting[OPTION_PLOT].text;
  return method_choose(solver, &run->method) && (!output || check_fields(solver, output)) &&
         (!plot || check_plot(solver, plot)) && solve(solver, run) &&
         (!output || write_fields(solver, output)) && (!plot || write_plot(solver, plot));
}

stokesmg_status stokesmg_solve(stokesmg_solver *solver) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  const int callers_threads = threads_begin(solver, method_is_direct(solver));
  solver_forget_run(solver);
  team_begin(solver->team, &solver->error);
  solve_and_write(solver, &solver->run);
  team_agree(solver->team, &solver->error);
  if (!solver->run.ready || solver->error.status == STOKESMG_STOPPED)
    solver_forget_run(solver);
  solver->round++;
  threads_end(callers_threads);
  return call_end(solver);
}

static bool write_by_extension(stokesmg_solver *solver, const char *path) {
  if (output_has_extension(path, ".vtu") || output_has_extension(path, ".pvtu"))
    return check_fields(solver, path) && write_fields(solver, path);
  if (output_has_extension(path, ".png") || output_has_extension(path, ".svg") ||
      output_has_extension(path, ".pdf"))
    return check_plot(solver, path) && write_plot(solver, path);
  return error_set(&solver->error, STOKESMG_BAD_INPUT,
                   "'%s' must end in .vtu, .png, .svg, .pdf or .pvtu", path);
}

stokesmg_status stokesmg_write(stokesmg_solver *solver, const char *path) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  const int callers_threads = threads_begin(solver, false);
  team_begin(solver->team, &solver->error);
  if (CALL_NEEDS(solver, path) && results_exist(solver))
    write_by_extension(solver, path);
  team_agree(solver->team, &solver->error);
  threads_end(callers_threads);
  return call_end(solver);
}
