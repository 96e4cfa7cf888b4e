/** @file
 * The tool: finds the command, runs it, and makes sure that its output arrived. */
#include "api/input/suggest.h"
#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/help.h"
#include "cli/launch.h"
#include "cli/process.h"
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

static const Command *const COMMANDS[] = {
    &SOLVE_COMMAND, &SWEEP_COMMAND,   &MESH_COMMAND,      &DATA_COMMAND, &ANALYZE_COMMAND,
    &CHECK_COMMAND, &COMPARE_COMMAND, &SMOOTHERS_COMMAND, NULL,
};

static ExitCode run_with_solver(const Command *command, const Arguments *arguments) {
  stokesmg_solver *solver = stokesmg_create();
  const ExitCode code = solver ? command->run(solver, arguments)
                               : console_finish(STOKESMG_NO_MEMORY, "out of memory");
  stokesmg_destroy(solver);
  return code;
}

static ExitCode refuse_ranks(const Command *command) {
  Error error = {0};
  error_set(&error, STOKESMG_BAD_INPUT, "the command %s cannot run on %d ranks; use one",
            command->name, team_size(launch_team()));
  return console_finish(error.status, error.message);
}

static ExitCode run_command(const Command *command, int count, char *const *word) {
  Error error = {0};
  Pool pool = {.error = &error};
  Arguments arguments;
  ExitCode code = EXIT_DONE;
  if (!arguments_parse(&pool, command, count, word, &arguments))
    code = console_finish(error.status, error.message);
  else if (arguments.help)
    help_print(command);
  else if (!command->distributed && team_size(launch_team()) > 1)
    code = refuse_ranks(command);
  else
    code = run_with_solver(command, &arguments);
  pool_free(&pool);
  return code;
}

static void refuse_command(const char *word, Error *error) {
  Suggestion suggestion = {.typed = word, .length = strlen(word)};
  for (const Command *const *command = COMMANDS; *command; command++)
    suggest_consider(&suggestion, (*command)->name);
  suggest_consider(&suggestion, "--version");
  if (suggestion.best)
    error_set(error, STOKESMG_BAD_INPUT, "unknown command '%.200s'; did you mean '%s'?", word,
              suggestion.best);
  error_set(error, STOKESMG_BAD_INPUT, "unknown command '%.200s'; %ssee 'stokesmg --help'", word,
            *word == '-' ? "options follow a command such as 'solve'; " : "");
}

static ExitCode dispatch(int count, char *const *word) {
  if (count < 1) {
    if (team_rank(launch_team()) == 0)
      help_print_commands(stderr, COMMANDS);
    return EXIT_REFUSED;
  }
  for (const Command *const *command = COMMANDS; *command; command++)
    if (strcmp(word[0], (*command)->name) == 0)
      return run_command(*command, count - 1, word + 1);
  Error error = {0};
  if (strcmp(word[0], "--help") == 0 || strcmp(word[0], "help") == 0 || strcmp(word[0], "-h") == 0)
    help_print_commands(stdout, COMMANDS);
  else if (strcmp(word[0], "--version") == 0)
    printf("stokesmg %s\n", stokesmg_version());
  else
    refuse_command(word[0], &error);
  return console_finish(error.status, error.message);
}

static ExitCode check_output(void) {
  Error error = {0};
  const bool flushed = fflush(stdout) == 0;
  if (!flushed || ferror(stdout))
    error_set(&error, STOKESMG_FAILED, "cannot write to standard output: %s",
              strerror(flushed ? EIO : errno));
  return console_finish(error.status, error.message);
}

/* The libraries' calls come here too; see process.h. */
char *getenv(const char *name) { // NOLINT(readability-inconsistent-declaration-parameter-name)
  return process_setting(name);
}

int main(int argc, char **argv) {
  // A closed pipe and a limit on the size of files become failed writes, which are reported.
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  setvbuf(stderr, NULL, _IOLBF, 0);
  process_keep_memory();
  launch_begin();
  const ExitCode code = dispatch(argc - 1, argv + 1);
  const ExitCode late = check_output();
  return launch_end((int)(late == EXIT_DONE ? code : late));
}
