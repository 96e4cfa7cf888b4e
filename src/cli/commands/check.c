/** @file
 * `stokesmg check`. */
#include "api/solver.h"
#include "cli/arguments.h"
#include "cli/commands/findings.h"
#include "cli/console.h"
#include <unistd.h>

static void write_case(Json *json, int grid, int alpha) {
  json_number(json, "dimension", SUITE_GRID[grid].dim);
  json_number(json, "level", SUITE_GRID[grid].level);
  json_number(json, "alpha", SUITE_ALPHA[alpha]);
}

static void write_conformance(Json *json, const char *name, const Conformance *conformance) {
  json_open(json, name, '{');
  json_open(json, "properties", '{');
  for (CheckId id = 0; id < CHECK_COUNT; id++)
    findings_write_verdict(json, CHECKS[id].name, conformance->finding[id].verdict);
  json_close(json, '}');
  const char *cause = NULL;
  for (CheckId id = 0; id < CHECK_COUNT && !cause; id++)
    cause = conformance->finding[id].cause;
  if (cause)
    json_text(json, "cause", cause);
  json_open(json, "cases", '[');
  for (int grid = 0; grid < SUITE_GRIDS; grid++)
    for (int alpha = 0; alpha < SUITE_ALPHAS; alpha++) {
      json_open(json, NULL, '{');
      write_case(json, grid, alpha);
      json_number(json, "steps", SUITE_GRID[grid].steps);
      json_number(json, "eta_16", conformance->eta[grid][alpha]);
      json_number(json, "rate", conformance->rate[grid][alpha]);
      json_close(json, '}');
    }
  json_close(json, ']');
  json_close(json, '}');
}

/** Checks the solver's smoother and prints what it finds; the JSON object opens with the first. */
static ExitCode check_one(stokesmg_solver *solver, const char *name, Json *json) {
  Error outcome = {0};
  Error named = {0};
  console_announce("%s", name);
  const char *report = findings_report(solver, stokesmg_check_smoother(solver), &outcome);
  if (report && arguments_switch(solver, OPTION_JSON)) {
    if (json->depth == 0)
      json_open(json, NULL, '{');
    write_conformance(json, name, solver->run.conformance);
  } else if (report) {
    printf("%s\n", report);
  }
  fflush(stdout);
  error_set(&named, outcome.status, "%s: %s", name, outcome.message);
  return console_finish(outcome.status, report ? named.message : outcome.message);
}

static ExitCode check_all(stokesmg_solver *solver, Json *json) {
  ExitCode worst = EXIT_DONE;
  if (solver->setting[OPTION_TAU].given)
    return console_finish(STOKESMG_BAD_INPUT, "--tau needs a --smoother to belong to");
  for (int i = 0; i < smoother_count(); i++) {
    const char *name = smoother_at(i)->name;
    const stokesmg_status status = stokesmg_set(solver, "smoother", name);
    const ExitCode code = status == STOKESMG_OK ? check_one(solver, name, json)
                                                : console_finish(status, stokesmg_message(solver));
    worst = code > worst ? code : worst;
  }
  return worst;
}

static ExitCode run(stokesmg_solver *solver, const Arguments *arguments) {
  Json json = {.stream = stdout};
  const Setting *chosen = &solver->setting[OPTION_SMOOTHER];
  const stokesmg_status status = arguments_apply(arguments, solver);
  if (status != STOKESMG_OK)
    return console_finish(status, stokesmg_message(solver));
  // Progress would erase the one line of JSON, which stays open from smoother to smoother.
  const bool has_open_line =
      arguments_switch(solver, OPTION_JSON) && !chosen->given && isatty(STDOUT_FILENO);
  if (!arguments_switch(solver, OPTION_QUIET) && !has_open_line)
    console_watch(solver);
  const ExitCode code = chosen->given
                            ? check_one(solver, smoother_at((int)chosen->number)->name, &json)
                            : check_all(solver, &json);
  if (json.depth > 0)
    json_close(&json, '}');
  return code;
}

const Command CHECK_COMMAND = {
    .name = "check",
    .summary = "Test that a smoother is linear, smooths, and is robust in h and alpha",
    .options = (const Option *const[]){&OPTIONS[OPTION_SMOOTHER], &OPTIONS[OPTION_TAU],
                                       &OPTIONS[OPTION_THREADS], &OPTIONS[OPTION_JSON],
                                       &OPTIONS[OPTION_QUIET], NULL},
    .notes =
        "It runs on the square and the cube, for alpha from 1 to 1e-12. Without --smoother all\n"
        "are tested. The exit code is 1 if a property fails.\n",
    .run = run,
};
