/** @file
 * `stokesmg solve`. */
#include "api/method.h"
#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/launch.h"
#include "cli/process.h"
#include "cli/summary.h"
#include <math.h>

/** Prints the results, if there are any. */
static void print_results(stokesmg_solver *solver, Error *outcome) {
  Error error = {0};
  Json json = {.stream = stdout};
  if (isnan(summary_figure(solver, "converged")))
    return;
  if (arguments_switch(solver, OPTION_JSON)) {
    json_open(&json, NULL, '{');
    summary_write_json(&json, solver, &error);
    json_close(&json, '}');
  } else {
    summary_print(solver, arguments_switch(solver, OPTION_QUIET),
                  setting_number(solver, OPTION_CONTROL, 1) != 0, &error);
  }
  if (error.status != STOKESMG_OK)
    error_set(outcome, error.status, "%s", error.message);
}

static ExitCode run(stokesmg_solver *solver, const Arguments *arguments) {
  Error outcome = {0}; // The solver's own message does not outlast the reading of the results.
  arguments_load(arguments, solver, &outcome);
  ExitCode code = console_finish(outcome.status, outcome.message);
  if (code == EXIT_DONE) {
    const stokesmg_status status = launch_share(solver);
    code = console_finish(status, stokesmg_message(solver));
  }
  if (code != EXIT_DONE)
    return code;
  if (!arguments_switch(solver, OPTION_QUIET))
    console_watch(solver);
  if (method_is_direct(solver))
    process_start_blas(solver);
  const stokesmg_status status = stokesmg_solve(solver);
  if (status != STOKESMG_OK)
    error_set(&outcome, status, "%s", stokesmg_message(solver));
  console_clear();
  print_results(solver, &outcome);
  return console_finish(outcome.status, outcome.message);
}

static bool takes(OptionId id) {
  return id < OPTION_COUNT;
}

const Command SOLVE_COMMAND = {
    .name = "solve",
    .operand = "[PROBLEM.ini]",
    .summary = "Find the force that steers a Stokes flow towards a target velocity",
    .takes = takes,
    .notes = "With no options this is the paper's model problem. The level defaults to 4 on the "
             "square, to the spacing of the points with --mesh data, and to 2 elsewhere. A mesh "
             "file needs a target, data or --control off. The boundary is no-slip unless told "
             "otherwise; 'stokesmg mesh' lists its parts. A method is a preset that --smoother to "
             "--krylov override. PROBLEM.ini has lines 'option = value', which flags override.\n\n"
             "Examples:\n"
             "  stokesmg solve --dirichlet 'top=1, 0' --target '0, 0' --plot cavity.png\n"
             "  stokesmg solve --control-region 'x < 0.5' --lower '-5, -5' --upper '5, 5'\n"
             "  stokesmg solve --mesh data --data field.vec --noise 0.05 --plot field.png\n",
    .distributed = true,
    .run = run,
};
