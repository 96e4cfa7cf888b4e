#include "cli/console.h"

#include "cli/launch.h"
#include "text/text.h"
#include <unistd.h>

/** The width of the line of progress that is on the terminal. */
static int shown_width;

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
  if (shown_width > 0)
    fprintf(stderr, "\r%*s\r", shown_width, "");
  fflush(stderr);
  shown_width = 0;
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
  if (error.status == STOKESMG_OK)
    return EXIT_DONE;
  fflush(stdout); // The error comes after the results, also where both go to one file.
  if (team_rank(launch_team()) == 0)
    print_line("error", error.message);
  return error.status == STOKESMG_BAD_INPUT || error.status == STOKESMG_TOO_LARGE ? EXIT_REFUSED
                                                                                  : EXIT_FAILED;
}

static void show_warning(void *context, const char *text) {
  (void)context;
  print_line("warning", text);
}

static void show_progress(void *context, int iteration, double reduction) {
  (void)context;
  console_clear();
  shown_width = fprintf(stderr, "iteration %d: residual %.2e", iteration, reduction);
  fflush(stderr);
}

void console_watch(stokesmg_solver *solver) {
  if (team_rank(launch_team()) > 0)
    return;
  stokesmg_on_warning(solver, show_warning, NULL);
  if (!isatty(STDERR_FILENO))
    return;
  stokesmg_on_progress(solver, show_progress, NULL);
  shown_width = fprintf(stderr, "setting up ...");
  fflush(stderr);
}
