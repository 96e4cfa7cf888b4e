/** @file
 * `stokesmg smoothers`. */
#include "cli/command.h"
#include "smoother/smoother.h"
#include <stdio.h>

static ExitCode run(stokesmg_solver *solver, const Arguments *arguments) {
  (void)solver;
  (void)arguments;
  for (int i = 0; i < smoother_count(); i++)
    printf("%-16s %s\n", smoother_at(i)->name, smoother_at(i)->summary);
  return EXIT_DONE;
}

const Command SMOOTHERS_COMMAND = {
    .name = "smoothers",
    .summary = "List the smoothers",
    .distributed = true,
    .run = run,
};
