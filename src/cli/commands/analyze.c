/** @file
 * `stokesmg analyze`. */
#include "api/solver.h"
#include "cli/arguments.h"
#include "cli/commands/findings.h"
#include "cli/console.h"
#include "cli/process.h"
#include <string.h>

/** Leaves a margin to the minute for the last step, which cannot be interrupted. */
#define DEFAULT_SECONDS 50

static const Option FIGURES = {"figures", VALUE_PATH, "NAME,...",
                               .help = "compute only these, such as rho,eta,inf_sup"};
static const Option TIME_LIMIT = {"time-limit", VALUE_REAL, "SECONDS",
                                  "leave out what takes longer (default 50)", .most = INFINITY};

static void write_figures(Json *json, const Figure *figure) {
  for (FigureId id = 0; id < FIGURE_COUNT; id++) {
    const bool is_eta = ETA_FIGURES & FIGURE_BIT(id);
    if (id == FIGURE_ETA)
      json_open(json, "eta", '{');
    json_number(json, FIGURE_NAMES[id] + (is_eta ? strlen("eta_") : 0), figure_value(figure[id]));
    if (id == FIGURE_ETA + ETA_COUNT - 1)
      json_close(json, '}');
  }
  json_open(json, "reasons", '{');
  for (FigureId id = 0; id < FIGURE_COUNT; id++)
    if (figure[id].gap != GAP_NONE)
      json_text(json, FIGURE_NAMES[id], figure_reason(figure[id]));
  json_close(json, '}');
}

static void print_json(const Run *run) {
  Json json = {.stream = stdout};
  json_open(&json, NULL, '{');
  json_text(&json, "smoother", run->method.cycle.smoother->name);
  json_number(&json, "dimension", run->problem.domain->topology.mesh->dim);
  json_number(&json, "level", run->problem.level);
  json_number(&json, "alpha", run->problem.alpha);
  json_number(&json, "pre", run->method.cycle.pre);
  json_number(&json, "post", run->method.cycle.post);
  write_figures(&json, run->analysis->figure);
  json_open(&json, "properties", '{');
  for (PropertyId id = 0; id < PROPERTY_COUNT; id++)
    findings_write_verdict(&json, PROPERTIES[id].name, run->analysis->verdict[id]);
  json_close(&json, '}');
  if (run->analysis->cause)
    json_text(&json, "cause", run->analysis->cause);
  json_close(&json, '}');
}

static ExitCode run(stokesmg_solver *solver, const Arguments *arguments) {
  Error outcome = {0};
  const char *figures = NULL;
  double seconds = DEFAULT_SECONDS;
  const stokesmg_status status = arguments_apply(arguments, solver);
  if (status != STOKESMG_OK)
    return console_finish(status, stokesmg_message(solver));
  for (const Flag *flag = arguments->flag; flag < arguments->flag + arguments->flag_count; flag++)
    if (flag->option == &FIGURES)
      figures = flag->value;
    else if (flag->option == &TIME_LIMIT &&
             !option_parse(&TIME_LIMIT, flag->value, &seconds, &outcome))
      return console_finish(outcome.status, outcome.message);
  if (!arguments_switch(solver, OPTION_QUIET))
    console_watch(solver);
  process_start_blas(solver);
  const char *report =
      findings_report(solver, stokesmg_analyze(solver, figures, seconds), &outcome);
  if (report && arguments_switch(solver, OPTION_JSON))
    print_json(&solver->run);
  else if (report)
    fputs(report, stdout);
  return console_finish(outcome.status, outcome.message);
}

const Command ANALYZE_COMMAND = {
    .name = "analyze",
    .summary = "Compute the constants of the convergence theory for a smoother",
    .options =
        (const Option *const[]){&OPTIONS[OPTION_MESH], &OPTIONS[OPTION_LEVEL],
                                &OPTIONS[OPTION_ALPHA], &OPTIONS[OPTION_VISCOSITY],
                                &OPTIONS[OPTION_OUTFLOW], &OPTIONS[OPTION_SMOOTHER],
                                &OPTIONS[OPTION_TAU], &OPTIONS[OPTION_PRE], &OPTIONS[OPTION_POST],
                                &FIGURES, &TIME_LIMIT, &OPTIONS[OPTION_THREADS],
                                &OPTIONS[OPTION_JSON], &OPTIONS[OPTION_QUIET], NULL},
    .notes =
        "The smoother defaults to normal, with 2+2 steps and, on the square, tau 0.35. The level\n"
        "defaults to 4 on the square and to 2 elsewhere. A figure that does not apply, or is\n"
        "out of reach, is left out with the reason. The exit code is 1 if a property fails.\n\n"
        "Example:\n"
        "  stokesmg analyze --mesh cube --alpha 1e-12 --tau 0.35 --figures rho\n",
    .run = run,
};
