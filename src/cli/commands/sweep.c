/** @file
 * `stokesmg sweep`: one problem for several values of alpha, with one solver. */
#include "api/method.h"
#include "api/solver.h"
#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/process.h"
#include "cli/summary.h"
#include "plot/plot.h"
#include "text/text.h"
#include <string.h>
#include <unistd.h>

enum { ALPHA_LIMIT = 1000 };

static const Option ALPHAS = {"alphas", .argument = "A,A,...",
                              .help = "costs of the control (default 1e-1,1e-2,...,1e-10)"};
static const Option PLOT = {"plot", VALUE_PATH, "FILE.png|svg|pdf", .help = "draw the L-curve"};
static const Option CSV = {"csv", VALUE_SWITCH, .help = "print a line of CSV for each alpha"};

/** A warning that has been shown, in a list. */
typedef struct Shown {
  const char *text;
  const struct Shown *earlier;
} Shown;

/** The values of alpha, and what has been found for the first `done` of them. */
typedef struct {
  Pool pool;
  stokesmg_solver *solver;
  Format format;
  Json json;
  const char *plot;
  int count, done;
  double alpha[ALPHA_LIMIT];
  int converged; /**< The length of the next three, which are the L-curve. */
  double curve_alpha[ALPHA_LIMIT], misfit[ALPHA_LIMIT], control_norm[ALPHA_LIMIT];
  Error shortfall; /**< That of the first solve that did not converge. */
  const Shown *shown;
} Sweep;

/** Every solve repeats what it has to say of the mesh and the data. */
static void warn_once(void *context, const char *text) {
  Sweep *sweep = context;
  for (const Shown *shown = sweep->shown; shown; shown = shown->earlier)
    if (strcmp(shown->text, text) == 0)
      return;
  const char *copy = text_format(&sweep->pool, "%s", text);
  const char *placed = text_format(&sweep->pool, "alpha %g: %s", sweep->alpha[sweep->done], text);
  Shown *shown = POOL_NEW(&sweep->pool, Shown, 1);
  if (!shown)
    return;
  *shown = (Shown){copy, sweep->shown};
  sweep->shown = shown;
  console_warn(sweep->done > 0 ? placed : text);
}

static void print_head(Sweep *sweep) {
  if (sweep->format == FORMAT_JSON) {
    json_open(&sweep->json, NULL, '{');
    json_open(&sweep->json, "results", '[');
  } else if (sweep->format == FORMAT_CSV) {
    puts("alpha,misfit,control_norm,objective,converged,iterations,seconds");
  } else {
    printf("%10s %16s %16s %16s %10s %7s\n", "Alpha", "Misfit", "Control", "Objective",
           "Iterations", "Seconds");
  }
}

static void print_row(Sweep *sweep, bool converged) {
  stokesmg_solver *solver = sweep->solver;
  const double alpha = sweep->alpha[sweep->done], misfit = summary_figure(solver, "misfit");
  const double control = summary_figure(solver, "control_norm");
  const double objective = summary_figure(solver, "objective");
  const double iterations = summary_figure(solver, "iterations");
  const double seconds =
      summary_figure(solver, "setup_seconds") + summary_figure(solver, "solve_seconds");
  if (sweep->format == FORMAT_JSON) {
    json_open(&sweep->json, NULL, '{');
    summary_write_json(&sweep->json, solver, sweep->pool.error);
    json_close(&sweep->json, '}');
  } else if (sweep->format == FORMAT_CSV) {
    printf("%.15g,%.17g,%.17g,%.17g,%d,%.0f,%g\n", alpha, misfit, control, objective, converged,
           iterations, seconds);
  } else {
    printf("%10g %16.9e %16.9e %16.9e %10.0f %7.3f%s\n", alpha, misfit, control, objective,
           iterations, seconds, converged ? "" : "  NOT CONVERGED");
  }
  fflush(stdout);
}

/** Not converging is a row like the others; any other failure ends the sweep. */
static bool solve_next(Sweep *sweep) {
  stokesmg_solver *solver = sweep->solver;
  const double alpha = sweep->alpha[sweep->done];
  console_announce("alpha %g (%d of %d)", alpha, sweep->done + 1, sweep->count);
  stokesmg_set_number(solver, "alpha", alpha);
  const stokesmg_status status = stokesmg_solve(solver);
  console_clear();
  if (status == STOKESMG_NOT_CONVERGED)
    error_set(&sweep->shortfall, status, "alpha %g: %s", alpha, stokesmg_message(solver));
  else if (status != STOKESMG_OK)
    return error_set(sweep->pool.error, status, "%s", stokesmg_message(solver));
  if (sweep->done == 0)
    print_head(sweep);
  print_row(sweep, status == STOKESMG_OK);
  if (status == STOKESMG_OK) {
    sweep->curve_alpha[sweep->converged] = alpha;
    sweep->misfit[sweep->converged] = summary_figure(solver, "misfit");
    sweep->control_norm[sweep->converged++] = summary_figure(solver, "control_norm");
  }
  sweep->done++;
  return sweep->pool.error->status == STOKESMG_OK;
}

static bool read_own_flags(const Arguments *arguments, Sweep *sweep) {
  static const double DEFAULTS[] = {1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10};
  Error *error = sweep->pool.error;
  memcpy(sweep->alpha, DEFAULTS, sizeof DEFAULTS);
  sweep->count = sizeof DEFAULTS / sizeof *DEFAULTS;
  sweep->plot = arguments_value(arguments, &PLOT);
  if (setting_number(sweep->solver, OPTION_CONTROL, 1) == 0)
    return error_set(error, STOKESMG_BAD_INPUT, "with the control off, alpha changes nothing");
  return arguments_read_list(&sweep->pool, arguments, &ALPHAS, &OPTIONS[OPTION_ALPHA], ALPHA_LIMIT,
                             &sweep->count, sweep->alpha) &&
         arguments_read_format(arguments, &CSV, sweep->solver, &sweep->format, error) &&
         (!sweep->plot || plot_check_path(sweep->plot, error));
}

static bool takes(OptionId id) {
  return id != OPTION_ALPHA && id != OPTION_NOISE && id != OPTION_OUTPUT && id != OPTION_PLOT;
}

static void run_sweep(const Arguments *arguments, Sweep *sweep) {
  stokesmg_solver *solver = sweep->solver;
  for (OptionId id = 0; id < OPTION_COUNT; id++)
    if (!takes(id)) // A problem file may have set it.
      stokesmg_unset(solver, OPTIONS[id].name);
  if (!read_own_flags(arguments, sweep))
    return;
  if (!arguments_switch(solver, OPTION_QUIET)) {
    if (sweep->format != FORMAT_JSON || !isatty(STDOUT_FILENO)) // It would erase the open line.
      console_watch(solver);
    stokesmg_on_warning(solver, warn_once, sweep);
  }
  if (method_is_direct(solver))
    process_start_blas(solver);
  while (sweep->done < sweep->count && solve_next(sweep))
    ;
  if (sweep->json.depth > 0) {
    json_close(&sweep->json, ']');
    json_close(&sweep->json, '}');
  }
  if (sweep->plot && sweep->converged > 0 && sweep->pool.error->status == STOKESMG_OK)
    plot_l_curve(sweep->converged, sweep->curve_alpha, sweep->misfit, sweep->control_norm,
                 sweep->plot, sweep->pool.error);
}

static ExitCode run(stokesmg_solver *solver, const Arguments *arguments) {
  Error error = {0};
  Sweep sweep = {.pool.error = &error, .solver = solver, .json.stream = stdout};
  if (arguments_load(arguments, solver, &error))
    run_sweep(arguments, &sweep);
  pool_free(&sweep.pool);
  const Error *outcome = error.status != STOKESMG_OK ? &error : &sweep.shortfall;
  return console_finish(outcome->status, outcome->message);
}

const Command SWEEP_COMMAND = {
    .name = "sweep",
    .operand = "[PROBLEM.ini]",
    .summary = "Solve for several values of alpha, and list misfit and control",
    .takes = takes,
    .options = (const Option *const[]){&ALPHAS, &CSV, &PLOT, NULL},
    .notes = "The mesh and the matrices are built once, and each solve starts from the one before. "
             "A problem file's alpha, noise, output and plot are left out. A solve that does not "
             "converge is marked and left out of the plot, and makes the exit code 1.\n\n"
             "Example:\n"
             "  stokesmg sweep --level 5 --alphas 1e-2,1e-4,1e-6,1e-8 --plot l-curve.png\n",
    .run = run,
};
