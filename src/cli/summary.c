#include "cli/summary.h"

#include "cli/console.h"
#include <math.h>

/** A longer history is thinned out to about this many rows. */
enum { HISTORY_ROWS = 100 };

/** The results, with copies of their short arrays. */
typedef struct {
  stokesmg_solver *solver;
  int dim, iterations;
  Size parts, probes;
  const double *history, *point, *velocity, *pressure, *control;
} Summary;

/** A part of the boundary. */
typedef struct {
  int tag;
  const char *name;
  double flux, force[3];
} Balance;

double summary_figure(stokesmg_solver *solver, const char *name) {
  double number = NAN;
  stokesmg_get_number(solver, name, &number);
  return number;
}

static double figure(const Summary *summary, const char *name) {
  return summary_figure(summary->solver, name);
}

static const double *array(Pool *pool, stokesmg_solver *solver, const char *name) {
  int64_t length = 0;
  stokesmg_get_length(solver, name, &length);
  double *values = POOL_NEW(pool, double, length);
  stokesmg_get_array(solver, name, length, values);
  return values;
}

static bool gather(Pool *pool, stokesmg_solver *solver, Summary *summary) {
  *summary = (Summary){.solver = solver,
                       .dim = (int)summary_figure(solver, "dimension"),
                       .iterations = (int)summary_figure(solver, "iterations"),
                       .parts = (Size)summary_figure(solver, "parts"),
                       .probes = (Size)summary_figure(solver, "probes"),
                       .history = array(pool, solver, "history"),
                       .point = array(pool, solver, "probe_points"),
                       .velocity = array(pool, solver, "probe_velocity"),
                       .pressure = array(pool, solver, "probe_pressure"),
                       .control = array(pool, solver, "probe_control")};
  return summary->history && summary->point && summary->velocity && summary->pressure &&
         summary->control;
}

static Balance balance_of(const Summary *summary, Size number) {
  Balance part = {.name = ""};
  stokesmg_get_part(summary->solver, number, &part.tag, &part.name, &part.flux, part.force);
  return part;
}

/** An object whose members are figures: `pairs` has a key and the name of a figure for each. */
static void write_group(Json *json, const Summary *summary, const char *key,
                        const char *const *pairs) {
  json_open(json, key, '{');
  for (; *pairs; pairs += 2)
    json_number(json, pairs[0], figure(summary, pairs[1]));
  json_close(json, '}');
}

static void write_parts(Json *json, const Summary *summary) {
  json_open(json, "parts", '[');
  for (Size i = 0; i < summary->parts; i++) {
    const Balance part = balance_of(summary, i);
    json_open(json, NULL, '{');
    json_number(json, "tag", part.tag);
    json_text(json, "name", part.name);
    json_number(json, "flux", part.flux);
    json_numbers(json, "force", summary->dim, part.force);
    json_close(json, '}');
  }
  json_close(json, ']');
}

static void write_probes(Json *json, const Summary *summary) {
  const int dim = summary->dim;
  json_open(json, "probes", '[');
  for (Size i = 0; i < summary->probes; i++) {
    json_open(json, NULL, '{');
    json_numbers(json, "point", dim, summary->point + dim * i);
    json_numbers(json, "velocity", dim, summary->velocity + dim * i);
    json_number(json, "pressure", summary->pressure[i]);
    json_numbers(json, "control", dim, summary->control + dim * i);
    json_close(json, '}');
  }
  json_close(json, ']');
}

static void write_members(Json *json, const Summary *summary) {
  static const char *const FIGURES[] = {"dimension",    "level",     "unknowns",    "iterations",
                                        "rate",         "reduction", "objective",   "misfit",
                                        "control_norm", "alpha",     "newton_steps"};
  json_bool(json, "converged", figure(summary, "converged") != 0);
  for (size_t i = 0; i < sizeof FIGURES / sizeof *FIGURES; i++)
    json_number(json, FIGURES[i], figure(summary, FIGURES[i]));
  write_group(json, summary, "estimated_error",
              (const char *const[]){"velocity", "velocity_error", "pressure", "pressure_error",
                                    "control", "control_error", NULL});
  if (figure(summary, "data_rows") > 0)
    write_group(json, summary, "data",
                (const char *const[]){"rows", "data_rows", "valid", "data_valid", "outside",
                                      "data_outside", NULL});
  write_parts(json, summary);
  write_probes(json, summary);
  write_group(json, summary, "seconds",
              (const char *const[]){"setup", "setup_seconds", "solve", "solve_seconds", NULL});
  json_numbers(json, "history", summary->iterations + 1, summary->history);
}

bool summary_write_json(Json *json, stokesmg_solver *solver, Error *error) {
  Pool pool = {.error = error};
  Summary summary;
  const bool gathered = gather(&pool, solver, &summary);
  if (gathered)
    write_members(json, &summary);
  pool_free(&pool);
  return gathered;
}

static void print_problem(const Summary *summary, bool has_control) {
  const char *method = "";
  stokesmg_get_text(summary->solver, "method", &method);
  printf("Problem    %dD, level %.0f, %.0f unknowns, ", summary->dim, figure(summary, "level"),
         figure(summary, "unknowns"));
  if (has_control)
    printf("alpha %g", figure(summary, "alpha"));
  else
    printf("no control");
  printf(", viscosity %g\n", figure(summary, "viscosity"));
  if (figure(summary, "data_rows") > 0)
    printf("Data       %.0f rows, %.0f valid, of which %.0f are outside\n",
           figure(summary, "data_rows"), figure(summary, "data_valid"),
           figure(summary, "data_outside"));
  printf("Method     ");
  console_write(stdout, method);
  printf("\n");
}

static void print_history(const double *history, int iterations) {
  const int stride = 1 + iterations / HISTORY_ROWS;
  printf("\nIteration   Residual   Factor\n%9d  %9.3e\n", 0, history[0]);
  for (int i = 1; i <= iterations; i++)
    if (i % stride == 0 || i == iterations)
      printf("%9d  %9.3e  %7.3f\n", i, history[i], history[i] / history[i - 1]);
  printf("\n");
}

static void print_outcome(const Summary *summary, bool has_control) {
  const double steps = figure(summary, "newton_steps");
  printf("Result     %s after %d iteration%s: residual %.3e (tolerance %g), rate %.3f\n",
         figure(summary, "converged") != 0 ? "converged" : "NOT CONVERGED", summary->iterations,
         summary->iterations == 1 ? "" : "s", figure(summary, "reduction"), figure(summary, "tol"),
         figure(summary, "rate"));
  if (steps > 0)
    printf("Bounds     %.0f Newton step%s\n", steps, steps == 1 ? "" : "s");
  if (!isnan(figure(summary, "velocity_error"))) {
    printf("Error      estimated: velocity %.0e, pressure %.0e", figure(summary, "velocity_error"),
           figure(summary, "pressure_error"));
    printf(has_control ? ", control %.0e\n" : "\n", figure(summary, "control_error"));
  }
  if (has_control)
    printf("Objective  %.10e\nMisfit     %.10e\nControl    %.10e\n", figure(summary, "objective"),
           figure(summary, "misfit"), figure(summary, "control_norm"));
  printf("Time       %.3f s to set up, %.3f s to solve\n", figure(summary, "setup_seconds"),
         figure(summary, "solve_seconds"));
}

static void print_values(const char *label, int count, const double *value) {
  printf("%s", label);
  for (int c = 0; c < count; c++)
    printf(" %14.7e", value[c] + 0);
}

static void print_parts(const Summary *summary) {
  printf("\n%6s %14s %*s  Name\n", "Part", "Flux out", 15 * summary->dim - 1, "Force of the fluid");
  for (Size i = 0; i < summary->parts; i++) {
    const Balance part = balance_of(summary, i);
    printf("%6d", part.tag);
    print_values("", 1, &part.flux);
    print_values("", summary->dim, part.force);
    printf("  ");
    console_write(stdout, part.name);
    printf("\n");
  }
}

static void print_probe(const Summary *summary, Size i, bool has_control) {
  const int dim = summary->dim;
  printf("\nProbe at");
  for (int c = 0; c < dim; c++)
    printf("%s %.10g", c ? "," : "", summary->point[dim * i + c]);
  print_values("\n  velocity", dim, summary->velocity + dim * i);
  print_values("\n  pressure", 1, summary->pressure + i);
  if (has_control)
    print_values("\n  control ", dim, summary->control + dim * i);
  printf("\n");
}

bool summary_print(stokesmg_solver *solver, bool is_brief, bool has_control, Error *error) {
  Pool pool = {.error = error};
  Summary summary;
  const bool gathered = gather(&pool, solver, &summary);
  if (gathered) {
    print_problem(&summary, has_control);
    if (!is_brief)
      print_history(summary.history, summary.iterations);
    print_outcome(&summary, has_control);
    if (summary.parts > 0)
      print_parts(&summary);
    for (Size i = 0; i < summary.probes; i++)
      print_probe(&summary, i, has_control);
  }
  pool_free(&pool);
  return gathered;
}
