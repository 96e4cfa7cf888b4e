/** @file
 * The tool: finds the command, runs it, and makes sure that its output arrived. */
#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/launch.h"
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

static const Command *const COMMANDS[] = {
    &SOLVE_COMMAND, &ANALYZE_COMMAND, &CHECK_COMMAND,     &COMPARE_COMMAND,
    &MESH_COMMAND,  &DATA_COMMAND,    &SMOOTHERS_COMMAND, NULL,
};

static void print_help(FILE *stream) {
  fputs("Usage: stokesmg COMMAND [options]\n"
        "Solves the Stokes control problem with all-at-once multigrid.\n\nCommands:\n",
        stream);
  for (const Command *const *command = COMMANDS; *command; command++)
    fprintf(stream, "  %-10s %s\n", (*command)->name, (*command)->summary);
  fputs("\n'stokesmg COMMAND --help' lists the options, and 'stokesmg --version' the version.\n"
        "Exit codes: 0 done, 1 failed or did not converge, 2 bad input or too large.\n",
        stream);
}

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
    arguments_print_help(command);
  else if (!command->distributed && team_size(launch_team()) > 1)
    code = refuse_ranks(command);
  else
    code = run_with_solver(command, &arguments);
  pool_free(&pool);
  return code;
}

static ExitCode dispatch(int count, char *const *word) {
  if (count < 1) {
    if (team_rank(launch_team()) == 0)
      print_help(stderr);
    return EXIT_REFUSED;
  }
  for (const Command *const *command = COMMANDS; *command; command++)
    if (strcmp(word[0], (*command)->name) == 0)
      return run_command(*command, count - 1, word + 1);
  Error error = {0};
  if (strcmp(word[0], "--help") == 0 || strcmp(word[0], "-h") == 0)
    print_help(stdout);
  else if (strcmp(word[0], "--version") == 0)
    printf("stokesmg %s\n", stokesmg_version());
  else
    error_set(&error, STOKESMG_BAD_INPUT, "unknown command '%.200s'; see 'stokesmg --help'",
              word[0]);
  return console_finish(error.status, error.message);
}

static bool is_limited(int resource) {
  struct rlimit limit;
  return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
}

/** Ends the threads of OpenBLAS, which starts them again when it needs them. Not in every build. */
int blas_thread_shutdown_(void) __attribute__((weak));

/** Before main(), OpenBLAS starts a thread for each core. Each maps 128 MB and tries for ever if it
 * cannot, so under a limit on memory the tool starts again without them. */
static void shed_blas_threads(char *const *argv) {
  if ((is_limited(RLIMIT_AS) || is_limited(RLIMIT_DATA)) && !getenv("OPENBLAS_NUM_THREADS") &&
      setenv("OPENBLAS_NUM_THREADS", "1", true) == 0)
    execv("/proc/self/exe", argv);
  // Otherwise they spin for a tenth of a second, and crowd the solver's threads onto one core.
  if (blas_thread_shutdown_)
    blas_thread_shutdown_();
}

static ExitCode check_output(void) {
  Error error = {0};
  const bool flushed = fflush(stdout) == 0;
  if (!flushed || ferror(stdout))
    error_set(&error, STOKESMG_FAILED, "cannot write to standard output: %s",
              strerror(flushed ? EIO : errno));
  return console_finish(error.status, error.message);
}

int main(int argc, char **argv) {
  shed_blas_threads(argv);
  // A closed pipe and a limit on the size of files become failed writes, which are reported.
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  setvbuf(stderr, NULL, _IOLBF, 0);
  launch_begin();
  const ExitCode code = dispatch(argc - 1, argv + 1);
  const ExitCode late = check_output();
  return launch_end((int)(late == EXIT_DONE ? code : late));
}
