/** @file
 * The text of `--help`, wrapped between words to fit 80 columns. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/command.h"
#include <stdio.h>

/** The help of the tool. The list of commands ends in NULL. */
void help_print_commands(FILE *stream, const Command *const *commands);

/** The help of one command. */
void help_print(const Command *command);

#endif
