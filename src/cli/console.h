/** @file
 * Errors, warnings and progress on standard error. */
#ifndef CLI_CONSOLE_H
#define CLI_CONSOLE_H

#include "cli/command.h"
#include <stdio.h>

/** Writes a user's text so that it cannot steer a terminal: control characters and bytes that are
 * not UTF-8 appear as `\xNN`. */
void console_write(FILE *stream, const char *text);

/** Prints the message, unless the status is STOKESMG_OK, and gives the exit code. A failure of
 * another process counts too, and only the first process prints. */
ExitCode console_finish(stokesmg_status status, const char *message);

/** Shows the solver's warnings and, if standard error is a terminal, its progress. */
void console_watch(stokesmg_solver *solver);

/** Prints a warning. */
void console_warn(const char *text);

/** Says what the progress from now on belongs to, if it is shown. */
void console_announce(const char *format, ...) __attribute__((format(printf, 1, 2)));

/** Erases the line of progress, if one is shown. This must precede all other output. */
void console_clear(void);

#endif
