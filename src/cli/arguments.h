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

/** Reads the problem file, if the operand names one, and then applies the flags. */
bool arguments_load(const Arguments *arguments, stokesmg_solver *solver, Error *error);

/** The value of the last flag of an option, or NULL. */
const char *arguments_value(const Arguments *arguments, const Option *option);

/** Reads the value of `option`: at most `limit` values of the option `item`, with commas between
 * them. If there is no such flag, the list stays as it is. */
bool arguments_read_list(Pool *pool, const Arguments *arguments, const Option *option,
                         const Option *item, int limit, int *count, double *values);

/** How a table of results is printed. */
typedef enum { FORMAT_TABLE, FORMAT_CSV, FORMAT_JSON } Format;

/** The format that the switches `csv` and OPTION_JSON choose, unless both are on. */
bool arguments_read_format(const Arguments *arguments, const Option *csv,
                           const stokesmg_solver *solver, Format *format, Error *error);

#endif
