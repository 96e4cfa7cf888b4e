/** @file
 * Reads a command line. Options are never abbreviated, so a new one cannot break a script. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "base/pool.h"
#include "cli/command.h"

/** Sorts `count` words into flags (`--name value`, `--name=value`) and an operand. */
bool arguments_parse(Pool *pool, const Command *command, int count, char *const *word,
                     Arguments *arguments);

/** Passes the flags that are rows of OPTIONS to stokesmg_set(). */
stokesmg_status arguments_apply(const Arguments *arguments, stokesmg_solver *solver);

/** Whether a switch is on, by a flag that has been applied or by a problem file. */
bool arguments_switch(const stokesmg_solver *solver, OptionId id);

/** Prints the help of a command. */
void arguments_print_help(const Command *command);

#endif
