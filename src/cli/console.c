#include "cli/console.h"

#include "api/solver.h"
#include "cli/launch.h"
#include "text/text.h"
#include <stdarg.h>
#include <sys/ioctl.h>
#include <unistd.h>

/** The line of progress. */
static struct {
  bool is_on;
  int width;      /**< Of what is on the terminal. */
  char task[128]; /**< What it begins with. */
} line;

static bool is_control(const unsigned char *byte) {
  return byte[0] < 0x20 || byte[0] == 0x7F || (byte[0] == 0xC2 && byte[1] < 0xA0);
}

void console_write(FILE *stream, const char *text) {
  while (*text) {
    const int length = text_character_length(text);
    if (length == 0 || is_control((const unsigned char *)text)) {
      fprintf(stream, "\\x%02X", (unsigned char)*text++);
    } else {
      fwrite(text, 1, (size_t)length, stream);
      text += length;
    }
  }
}

void console_clear(void) {
  if (line.width > 0)
    fprintf(stderr, "\r%*s\r", line.width, "");
  fflush(stderr);
  line.width = 0;
}

static void print_line(const char *kind, const char *text) {
  console_clear();
  fprintf(stderr, "stokesmg: %s: ", kind);
  console_write(stderr, text);
  fputc('\n', stderr);
}

ExitCode console_finish(stokesmg_status status, const char *message) {
  Error error = {0};
  if (status != STOKESMG_OK)
    error_set(&error, status, "%s", message);
  team_agree(launch_team(), &error);
  console_clear();
  if (error.status == STOKESMG_OK)
    return EXIT_DONE;
  fflush(stdout); // The error comes after the results, also where both go to one file.
  if (team_rank(launch_team()) == 0)
    print_line("error", error.message);
  return error.status == STOKESMG_BAD_INPUT || error.status == STOKESMG_TOO_LARGE ? EXIT_REFUSED
                                                                                  : EXIT_FAILED;
}

void console_warn(const char *text) {
  print_line("warning", text);
}

static void show_warning(void *context, const char *text) {
  (void)context;
  console_warn(text);
}

/** A line that wraps could not be erased, so it is cut to the terminal. */
static void show_stage(const char *stage, void *context) {
  (void)context;
  struct winsize size = {0};
  const int columns =
      ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : 80;
  char text[256];
  (void)snprintf(text, sizeof text, "%s%s%s", line.task, *line.task ? ": " : "", stage);
  console_clear();
  line.width = fprintf(stderr, "%.*s", columns - 1, text);
  fflush(stderr);
}

static void show_progress(void *context, int iteration, double reduction) {
  char stage[64];
  (void)snprintf(stage, sizeof stage, "iteration %d: residual %.2e", iteration, reduction);
  show_stage(stage, context);
}

void console_announce(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(line.task, sizeof line.task, format, arguments);
  va_end(arguments);
  if (line.is_on)
    show_stage("setting up ...", NULL);
}

void console_watch(stokesmg_solver *solver) {
  if (team_rank(launch_team()) > 0)
    return;
  stokesmg_on_warning(solver, show_warning, NULL);
  line.is_on = isatty(STDERR_FILENO);
  if (!line.is_on)
    return;
  stokesmg_on_progress(solver, show_progress, NULL);
  solver->stages = (WarningSink){.receive = show_stage};
  show_stage("setting up ...", NULL);
}
