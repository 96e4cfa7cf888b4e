/** @file
 * The commands of the tool. A new one is a file, a declaration here and a line in main.c. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "api/option.h"

/** The exit codes. */
typedef enum {
  EXIT_DONE = 0,
  EXIT_FAILED = 1, /**< No convergence, a property that does not hold, no memory, a full disk. */
  EXIT_REFUSED = 2 /**< Bad input, or a problem past a limit. */
} ExitCode;

/** An option as it stood on the command line. */
typedef struct {
  const Option *option;
  const char *value; /**< "on" for a flag that stood alone. */
} Flag;

/** The words after the name of a command. */
typedef struct {
  const char *operand; /**< The word that is no option, or NULL. */
  Flag *flag;          /**< In the order given. */
  int flag_count;
  bool help;
} Arguments;

/** A command. */
typedef struct {
  const char *name;
  const char
      *operand; /**< As help shows it, in brackets if it is optional; NULL if it takes none. */
  const char *summary;
  bool (*takes)(OptionId id); /**< Picks rows of OPTIONS; may be NULL. */
  /** More options, ending in NULL; may be NULL. Rows of OPTIONS go to the solver; any other Option
   * is the command's own. */
  const Option *const *options;
  const char *notes; /**< The end of its help; may be NULL. */
  bool distributed;  /**< Whether it may be run on several MPI ranks. */
  /** Does the work, with a fresh solver, and prints any error. */
  ExitCode (*run)(stokesmg_solver *solver, const Arguments *arguments);
} Command;

/** The options of a command one by one, and NULL after the last. */
const Option *command_option(const Command *command, int number);

/** `stokesmg solve` */
extern const Command SOLVE_COMMAND;
/** `stokesmg sweep` */
extern const Command SWEEP_COMMAND;
/** `stokesmg analyze` */
extern const Command ANALYZE_COMMAND;
/** `stokesmg check` */
extern const Command CHECK_COMMAND;
/** `stokesmg compare` */
extern const Command COMPARE_COMMAND;
/** `stokesmg mesh` */
extern const Command MESH_COMMAND;
/** `stokesmg data` */
extern const Command DATA_COMMAND;
/** `stokesmg smoothers` */
extern const Command SMOOTHERS_COMMAND;

#endif
