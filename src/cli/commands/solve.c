/** @file
 * `stokesmg solve`. */
#include "api/solver.h"
#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/launch.h"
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
  stokesmg_status status =
      arguments->operand ? stokesmg_read_problem(solver, arguments->operand) : STOKESMG_OK;
  if (status == STOKESMG_OK)
    status = arguments_apply(arguments, solver);
  ExitCode code = console_finish(status, stokesmg_message(solver));
  if (code == EXIT_DONE) {
    status = launch_share(solver);
    code = console_finish(status, stokesmg_message(solver));
  }
  if (code != EXIT_DONE)
    return code;
  if (!arguments_switch(solver, OPTION_QUIET))
    console_watch(solver);
  Error outcome = {0}; // The solver's own message does not outlast the reading of the results.
  status = stokesmg_solve(solver);
  if (status != STOKESMG_OK)
    error_set(&outcome, status, "%s", stokesmg_message(solver));
  console_clear();
  print_results(solver, &outcome);
  return console_finish(outcome.status, outcome.message);
}

const Command SOLVE_COMMAND = {
    .name = "solve",
    .operand = "[PROBLEM.ini]",
    .summary = "Find the force that steers a Stokes flow towards a target velocity",
    .options = (const Option *const[]){NULL},
    .takes_all_options = true,
    .notes = "With no options this is the paper's model problem. The level defaults to 4 on the\n"
             "square and to 2 elsewhere. A mesh file needs a target. The boundary is no-slip\n"
             "unless told otherwise; 'stokesmg mesh' lists its parts. A method is a preset that\n"
             "--smoother to --krylov override. PROBLEM.ini has lines 'option = value', which\n"
             "flags override.\n\n"
             "Example:\n"
             "  stokesmg solve --dirichlet 'top=1, 0' --target '0, 0' --plot cavity.png\n",
    .distributed = true,
    .run = run,
};
