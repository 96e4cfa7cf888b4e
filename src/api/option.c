#include "api/option.h"

#include "api/input/suggest.h"
#include "cycle/history.h"
#include "cycle/multigrid.h"
#include "smoother/smoother.h"
#include "text/text.h"
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

/** A level up to DEEPEST_LEVEL is judged by the memory that it needs. */
enum { DEEPEST_LEVEL = 100, STEP_LIMIT = 1000, THREAD_LIMIT = 1024, LIST_SIZE = 640 };

static const char *method_name(int number) {
  static const char *const NAMES[] = {"fast", "paper", "minres", "direct", NULL};
  return NAMES[number];
}

static const char *smoother_name(int number) {
  return number < smoother_count() ? smoother_at(number)->name : NULL;
}

static const char *cycle_name(int number) {
  static const char *const NAMES[] = {
      [CYCLE_TWO_GRID] = "two-grid", [CYCLE_V] = "V", [CYCLE_W] = "W", NULL};
  return NAMES[number];
}

const Option OPTIONS[OPTION_COUNT] = {
    [OPTION_MESH] =
        {"mesh", VALUE_MESH, "MESH",
         .help = "square (default), cube, a Gmsh file, or data: the box around the measurements"},
    [OPTION_LEVEL] = {"level", VALUE_INTEGER, "K", "uniform refinements of the mesh",
                      .most = DEEPEST_LEVEL},
    [OPTION_ALPHA] = {"alpha", VALUE_REAL, "A", "cost of the control (default 1e-6)",
                      .most = INFINITY},
    [OPTION_TARGET] = {"target", VALUE_FIELD, "'UX, UY[, UZ]'",
                       .help = "desired velocity, as formulas in x, y, z"},
    [OPTION_SOURCE] = {"source", VALUE_FIELD, "'GX, GY[, GZ]'",
                       .help = "given force, added to the control (default 0)"},
    [OPTION_VISCOSITY] = {"viscosity", VALUE_REAL, "V", "viscosity (default 1)", .most = INFINITY},
    [OPTION_DIRICHLET] = {"dirichlet", VALUE_CONDITION, "'PART=UX, UY[, UZ]'",
                          .help = "velocity on a boundary part; repeatable"},
    [OPTION_OUTFLOW] = {"outflow", VALUE_CONDITION, "PART",
                        .help = "do-nothing condition on a part; repeatable"},
    [OPTION_TRACTION] = {"traction", VALUE_CONDITION, "'PART=TX, TY[, TZ]'",
                         .help = "viscosity * du/dn - p n on a part; repeatable"},
    [OPTION_CONTROL] = {"control", VALUE_SWITCH, "on|off", .help = "off solves plain Stokes flow"},
    [OPTION_CONTROL_REGION] = {"control-region", VALUE_REGION, "REGION",
                               .help = "where the force acts: a group of cells or a formula"},
    [OPTION_CONTROL_BOUNDARY] = {"control-boundary", VALUE_TEXT, "PART",
                                 .help = "the control is a traction on this part"},
    [OPTION_OBSERVE_REGION] = {"observe-region", VALUE_REGION, "REGION",
                               .help = "where the misfit counts"},
    [OPTION_OBSERVE_BOUNDARY] = {"observe-boundary", VALUE_TEXT, "PART",
                                 .help = "the misfit counts on this open part"},
    [OPTION_LOWER] = {"lower", VALUE_FIELD, "'FX, FY[, FZ]'",
                      .help = "lower bounds on the control"},
    [OPTION_UPPER] = {"upper", VALUE_FIELD, "'FX, FY[, FZ]'",
                      .help = "upper bounds on the control"},
    [OPTION_DATA] = {"data", VALUE_PATH, "FILE",
                     .help = "measured velocities, in place of the target"},
    [OPTION_DATA_COLUMNS] = {"data-columns", VALUE_TEXT, "NAMES",
                             .help = "what the columns are, as x,y,u,v,- or u=Vx,v=4"},
    [OPTION_DATA_SCALE] = {"data-scale", VALUE_REAL, "S",
                           "factor for the measured positions, as 1e-3 for mm", .most = INFINITY},
    [OPTION_NOISE] = {"noise", VALUE_REAL, "S",
                      "choose alpha to leave a misfit of this root mean square", .most = INFINITY},
    [OPTION_METHOD] = {"method", VALUE_CHOICE, "NAME", "fast (default), paper, minres or direct",
                       .choice = method_name},
    [OPTION_SMOOTHER] = {"smoother", VALUE_CHOICE, "NAME", "one of `stokesmg smoothers`",
                         .choice = smoother_name},
    [OPTION_CYCLE] = {"cycle", VALUE_CHOICE, "SHAPE", "two-grid, V or W", .choice = cycle_name},
    [OPTION_PRE] = {"pre", VALUE_INTEGER, "N", "smoothing steps before the coarse correction",
                    .most = STEP_LIMIT},
    [OPTION_POST] = {"post", VALUE_INTEGER, "N", "smoothing steps after it", .most = STEP_LIMIT},
    [OPTION_TAU] = {"tau", VALUE_REAL, "T", "damping of the smoother", .most = INFINITY},
    [OPTION_KRYLOV] = {"krylov", VALUE_SWITCH, "on|off",
                       .help = "minimal-residual method around the cycle"},
    [OPTION_TOL] = {"tol", VALUE_REAL, "E",
                    "relative residual to reach (default: go on until the fields are within 1e-4)",
                    .most = 1},
    [OPTION_MAX_ITERATIONS] = {"max-iterations", VALUE_INTEGER, "N", "when to give up", .least = 1,
                               .most = ITERATION_LIMIT},
    [OPTION_THREADS] = {"threads", VALUE_INTEGER, "N", "threads (default: OpenMP's choice)",
                        .least = 1, .most = THREAD_LIMIT},
    [OPTION_CHECK_LEVELS] = {"check-levels", VALUE_SWITCH,
                             .help = "run the proved checkers on every level, however large"},
    [OPTION_PROBE] = {"probe", VALUE_POINT, "'X, Y[, Z]'",
                      .help = "report the fields at a point; repeatable"},
    [OPTION_OUTPUT] = {"output", VALUE_PATH, "FILE.vtu", .help = "write the fields for ParaView"},
    [OPTION_PLOT] = {"plot", VALUE_PATH, "FILE.png|svg|pdf",
                     .help = "draw the fields and the convergence"},
    [OPTION_JSON] = {"json", VALUE_SWITCH, .help = "print the results as one JSON object"},
    [OPTION_QUIET] = {"quiet", VALUE_SWITCH, .help = "no progress, warnings or history"},
};

bool option_find(const char *name, OptionId *id, Error *error) {
  char known[LIST_SIZE] = "";
  Suggestion suggestion = {.typed = name, .length = strlen(name)};
  for (*id = 0; *id < OPTION_COUNT; ++*id) {
    if (strcasecmp(name, OPTIONS[*id].name) == 0)
      return true;
    text_list_add(known, sizeof known, OPTIONS[*id].name);
    suggest_consider(&suggestion, OPTIONS[*id].name);
  }
  if (suggestion.best)
    return error_set(error, STOKESMG_BAD_INPUT, "unknown option '%.100s'; did you mean '%s'?", name,
                     suggestion.best);
  return error_set(error, STOKESMG_BAD_INPUT, "unknown option '%.100s'; the options are %s", name,
                   known);
}

bool option_takes_number(const Option *option) {
  return option->kind <= VALUE_CHOICE;
}

bool option_is_repeatable(const Option *option) {
  return option->kind == VALUE_POINT || option->kind == VALUE_CONDITION;
}

static bool is_allowed(const Option *option, double number) {
  switch (option->kind) {
  case VALUE_INTEGER:
    return number >= option->least && number <= option->most && number == floor(number);
  case VALUE_REAL:
    return number > option->least && number < option->most;
  default:
    return option->kind == VALUE_SWITCH && (number == 0 || number == 1);
  }
}

static bool refuse(const Option *option, const char *text, Error *error) {
  char wanted[128] = "text";
  if (option->kind == VALUE_SWITCH)
    (void)snprintf(wanted, sizeof wanted, "on or off");
  else if (option->kind == VALUE_INTEGER)
    (void)snprintf(wanted, sizeof wanted, "a whole number from %.0f to %.0f", option->least,
                   option->most);
  else if (option->kind == VALUE_REAL)
    (void)snprintf(wanted, sizeof wanted,
                   isinf(option->most) ? "a finite number above %g" : "a number between %g and %g",
                   option->least, option->most);
  return error_set(error, STOKESMG_BAD_INPUT, "%s must be %s, not '%.100s'%s", option->name, wanted,
                   text, strchr(text, ',') ? " (numbers have a decimal point and no comma)" : "");
}

static bool parse_choice(const Option *option, const char *text, double *number, Error *error) {
  char known[LIST_SIZE] = "";
  for (int i = 0; option->choice(i); i++) {
    *number = i;
    if (strcasecmp(text, option->choice(i)) == 0)
      return true;
    text_list_add(known, sizeof known, option->choice(i));
  }
  return error_set(error, STOKESMG_BAD_INPUT, "unknown %s '%.100s'; choose from %s", option->name,
                   text, known);
}

static bool parse_switch(const char *text, double *number) {
  static const char *const WORDS[] = {"off", "on", "false", "true", "no", "yes", "0", "1"};
  for (size_t i = 0; i < sizeof WORDS / sizeof *WORDS; i++)
    if (strcasecmp(text, WORDS[i]) == 0) {
      *number = (double)(i % 2);
      return true;
    }
  return false;
}

bool option_parse(const Option *option, const char *text, double *number, Error *error) {
  if (option->kind == VALUE_CHOICE)
    return parse_choice(option, text, number, error);
  const bool read =
      option->kind == VALUE_SWITCH ? parse_switch(text, number) : text_to_number(text, number);
  return (read && is_allowed(option, *number)) || refuse(option, text, error);
}

bool option_check_number(const Option *option, double number, Error *error) {
  char text[32];
  (void)snprintf(text, sizeof text, "%.15g", number);
  return is_allowed(option, number) || refuse(option, text, error);
}
