/** @file
 * Runs the built tool, in the test's scratch folder. */
#ifndef CLI_TOOL_H
#define CLI_TOOL_H

#include "support/scratch.h"

/** What the latest run printed. */
extern char out[1 << 16], err[1 << 16];

/** Runs a line of shell in which `stokesmg` is the tool, and gives the exit code. */
int shell(const char *line);

/** Expects the exit code 2, nothing on standard output, and an error with the words. */
void expect_refused(const char *line, const char *words);

/** Expects standard output to be one object of strict JSON, `j`, for which a Python expression
 * holds. */
void expect_json(const char *expression);

#endif
