/** @file
 * The options: one table for the library, the problem files and the command line.
 *
 * A new option is a name in OptionId, a row in OPTIONS and the code that reads its Setting. */
#ifndef API_OPTION_H
#define API_OPTION_H

#include "base/error.h"

/** The rows of OPTIONS. */
typedef enum {
  OPTION_MESH,
  OPTION_LEVEL,
  OPTION_ALPHA,
  OPTION_TARGET,
  OPTION_SOURCE,
  OPTION_VISCOSITY,
  OPTION_DIRICHLET,
  OPTION_OUTFLOW,
  OPTION_TRACTION,
  OPTION_CONTROL,
  OPTION_CONTROL_REGION,
  OPTION_CONTROL_BOUNDARY,
  OPTION_OBSERVE_REGION,
  OPTION_OBSERVE_BOUNDARY,
  OPTION_LOWER,
  OPTION_UPPER,
  OPTION_DATA,
  OPTION_DATA_COLUMNS,
  OPTION_DATA_SCALE,
  OPTION_NOISE,
  OPTION_METHOD,
  OPTION_SMOOTHER,
  OPTION_CYCLE,
  OPTION_PRE,
  OPTION_POST,
  OPTION_TAU,
  OPTION_KRYLOV,
  OPTION_TOL,
  OPTION_MAX_ITERATIONS,
  OPTION_THREADS,
  OPTION_CHECK_LEVELS,
  OPTION_PROBE,
  OPTION_OUTPUT,
  OPTION_PLOT,
  OPTION_JSON,
  OPTION_QUIET,
  OPTION_COUNT
} OptionId;

/** What an option's value is. */
typedef enum {
  VALUE_INTEGER,  /**< From `least` to `most`. */
  VALUE_REAL,     /**< Above `least` and below `most`. */
  VALUE_SWITCH,   /**< On or off, held as 1 or 0. */
  VALUE_CHOICE,   /**< One of the names of `choice`, held as its number too. */
  VALUE_MESH,     /**< The name of a built-in mesh, or a path. */
  VALUE_PATH,     /**< A path. */
  VALUE_TEXT,     /**< Text that the solve interprets. */
  VALUE_FIELD,    /**< Formulas or a function. */
  VALUE_REGION,   /**< A group of cells, a formula or a function. */
  VALUE_POINT,    /**< Coordinates; these accumulate. */
  VALUE_CONDITION /**< A boundary condition; these accumulate. */
} ValueKind;

/** The description of an option. */
typedef struct {
  const char *name;
  ValueKind kind;
  const char *argument; /**< What help calls the value; NULL if the flag alone turns it on. */
  const char *help;
  double least, most;
  const char *(*choice)(int number); /**< The name of a choice, or NULL after the last. */
} Option;

/** Every option, indexed by OptionId. */
extern const Option OPTIONS[OPTION_COUNT];

/** The option of that name, in either case. */
bool option_find(const char *name, OptionId *id, Error *error);

/** Whether the value is an integer, a real, a switch or a choice. */
bool option_takes_number(const Option *option);

/** Whether a value adds to the earlier ones, and does not replace them. */
bool option_is_repeatable(const Option *option);

/** The number that `text` means for an integer, a real, a switch or a choice, if it is allowed. */
bool option_parse(const Option *option, const char *text, double *number, Error *error);

/** Whether the option takes numbers, and this one among them. */
bool option_check_number(const Option *option, double number, Error *error);

#endif
