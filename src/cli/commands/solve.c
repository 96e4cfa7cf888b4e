/** @file
 * `stokesmg solve`. It reaches the solver through the public header alone. */
#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/json.h"
#include "cli/launch.h"
#include <math.h>
#include <stdlib.h>

/** A longer history is thinned out to about this many rows. */
enum { HISTORY_ROWS = 100 };

static double figure(stokesmg_solver *solver, const char *name) {
  double number = NAN;
  stokesmg_get_number(solver, name, &number);
  return number;
}

static void print_json(stokesmg_solver *solver, const double *history, int iterations) {
  static const char *const FIGURES[] = {"dimension", "level",     "unknowns", "iterations",  "rate",
                                        "reduction", "objective", "misfit",   "control_norm"};
  Json json = {.stream = stdout};
  json_open(&json, NULL, '{');
  json_bool(&json, "converged", figure(solver, "converged") != 0);
  for (size_t i = 0; i < sizeof FIGURES / sizeof *FIGURES; i++)
    json_number(&json, FIGURES[i], figure(solver, FIGURES[i]));
  json_open(&json, "seconds", '{');
  json_number(&json, "setup", figure(solver, "setup_seconds"));
  json_number(&json, "solve", figure(solver, "solve_seconds"));
  json_close(&json, '}');
  json_open(&json, "history", '[');
  for (int i = 0; i <= iterations; i++)
    json_number(&json, NULL, history[i]);
  json_close(&json, ']');
  json_close(&json, '}');
}

static void print_history(const double *history, int iterations) {
  const int stride = 1 + iterations / HISTORY_ROWS;
  printf("\nIteration   Residual   Factor\n%9d  %9.3e\n", 0, history[0]);
  for (int i = 1; i <= iterations; i++)
    if (i % stride == 0 || i == iterations)
      printf("%9d  %9.3e  %7.3f\n", i, history[i], history[i] / history[i - 1]);
  printf("\n");
}

static void print_report(stokesmg_solver *solver, const double *history, int iterations) {
  const char *method = "";
  stokesmg_get_text(solver, "method", &method);
  printf("Problem    %.0fD, level %.0f, %.0f unknowns, alpha %g, viscosity %g\nMethod     ",
         figure(solver, "dimension"), figure(solver, "level"), figure(solver, "unknowns"),
         figure(solver, "alpha"), figure(solver, "viscosity"));
  console_write(stdout, method);
  printf("\n");
  if (!arguments_switch(solver, OPTION_QUIET))
    print_history(history, iterations);
  printf("Result     %s after %d iteration%s: residual %.3e (tolerance %g), rate %.3f\n",
         figure(solver, "converged") != 0 ? "converged" : "NOT CONVERGED", iterations,
         iterations == 1 ? "" : "s", figure(solver, "reduction"), figure(solver, "tol"),
         figure(solver, "rate"));
  printf("Objective  %.10e\nMisfit     %.10e\nControl    %.10e\n", figure(solver, "objective"),
         figure(solver, "misfit"), figure(solver, "control_norm"));
  printf("Time       %.3f s to set up, %.3f s to solve\n", figure(solver, "setup_seconds"),
         figure(solver, "solve_seconds"));
}

/** Prints the results, if there are any. */
static void print_results(stokesmg_solver *solver, Error *error) {
  int64_t length = 0;
  if (stokesmg_get_length(solver, "history", &length) != STOKESMG_OK)
    return;
  double *history = calloc((size_t)length, sizeof *history);
  if (stokesmg_get_array(solver, "history", length, history) != STOKESMG_OK || !history)
    error_set(error, STOKESMG_NO_MEMORY, "out of memory");
  else if (arguments_switch(solver, OPTION_JSON))
    print_json(solver, history, (int)length - 1);
  else
    print_report(solver, history, (int)length - 1);
  free(history);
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
    .options = (const Option *const[]){&OPTIONS[OPTION_MESH],
                                       &OPTIONS[OPTION_LEVEL],
                                       &OPTIONS[OPTION_ALPHA],
                                       &OPTIONS[OPTION_TARGET],
                                       &OPTIONS[OPTION_SOURCE],
                                       &OPTIONS[OPTION_VISCOSITY],
                                       &OPTIONS[OPTION_DIRICHLET],
                                       &OPTIONS[OPTION_OUTFLOW],
                                       &OPTIONS[OPTION_METHOD],
                                       &OPTIONS[OPTION_SMOOTHER],
                                       &OPTIONS[OPTION_CYCLE],
                                       &OPTIONS[OPTION_PRE],
                                       &OPTIONS[OPTION_POST],
                                       &OPTIONS[OPTION_TAU],
                                       &OPTIONS[OPTION_KRYLOV],
                                       &OPTIONS[OPTION_TOL],
                                       &OPTIONS[OPTION_MAX_ITERATIONS],
                                       &OPTIONS[OPTION_THREADS],
                                       &OPTIONS[OPTION_OUTPUT],
                                       &OPTIONS[OPTION_PLOT],
                                       &OPTIONS[OPTION_JSON],
                                       &OPTIONS[OPTION_QUIET],
                                       NULL},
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
