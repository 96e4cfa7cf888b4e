/** @file
 * A solve, and the files that it leaves. */
#include "solver/solve.h"
#include "api/results.h"
#include "api/setup.h"
#include "io/output_file.h"
#include "io/plot.h"
#include "io/vtu.h"
#include <omp.h>

static bool solve(stokesmg_solver *solver, Run *run) {
  if (!setup_problem(solver, &run->pool, &run->problem))
    return false;
  run->description = setup_describe(solver, &run->pool, &run->method);
  if (!run->description)
    return false;
  const bool converged = solve_problem(&run->pool, &run->problem, &run->method, &run->solution);
  run->ready = converged || solver->error.status == STOKESMG_NOT_CONVERGED;
  return converged;
}

/** What is cheap to refuse is refused first. */
static bool solve_and_write(stokesmg_solver *solver, Run *run) {
  const char *output = solver->setting[OPTION_OUTPUT].text;
  const char *plot = solver->setting[OPTION_PLOT].text;
  Error *error = &solver->error;
  return setup_method(solver, &run->method) && (!output || vtu_check_path(output, error)) &&
         (!plot || plot_check_path(plot, error)) && solve(solver, run) &&
         (!output || vtu_write(&run->solution, output, error)) &&
         (!plot || plot_write(&run->solution, plot, error));
}

stokesmg_status stokesmg_solve(stokesmg_solver *solver) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  const int callers_threads = setup_threads(solver);
  solver_forget_run(solver);
  if (!solve_and_write(solver, &solver->run) && !solver->run.ready)
    solver_forget_run(solver);
  solver->round++;
  omp_set_num_threads(callers_threads);
  return call_end(solver);
}

static bool write_by_extension(const Solution *solution, const char *path, Error *error) {
  if (output_has_extension(path, ".vtu"))
    return vtu_check_path(path, error) && vtu_write(solution, path, error);
  if (output_has_extension(path, ".png") || output_has_extension(path, ".svg") ||
      output_has_extension(path, ".pdf"))
    return plot_check_path(path, error) && plot_write(solution, path, error);
  return error_set(error, STOKESMG_BAD_INPUT, "'%s' must end in .vtu, .png, .svg or .pdf", path);
}

stokesmg_status stokesmg_write(stokesmg_solver *solver, const char *path) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  const int callers_threads = setup_threads(solver);
  if (CALL_NEEDS(solver, path) && results_exist(solver))
    write_by_extension(&solver->run.solution, path, &solver->error);
  omp_set_num_threads(callers_threads);
  return call_end(solver);
}
