/** @file
 * What a person sees: the tool on a pseudo-terminal, its help and its hints. */
#include "cli/tool.h"
#include <stdio.h>

TestSuite(terminal, .init = scratch_enter, .fini = scratch_leave);

/** What is left on the terminal in the end. */
static char screen[sizeof out];

/** A carriage return lets the next characters overwrite the line. */
static void render(const char *bytes, int columns) {
  char *line = screen;
  int at = 0;
  memset(screen, 0, sizeof screen);
  for (; *bytes; bytes++) {
    if (*bytes == '\n') {
      line += strlen(line);
      while (line > screen && line[-1] == ' ')
        *--line = '\0';
      *line++ = '\n';
    } else if (*bytes != '\r') {
      line[at++] = *bytes;
    } else if (bytes[1] != '\n') {
      cr_expect_lt(at, columns, "a line that has wrapped cannot be erased");
    }
    at = *bytes == '\r' ? 0 : at;
  }
}

/** Runs the tool on a terminal. All that it wrote is in `out`, and what remains in `screen`. */
static void run_on_terminal(int columns, const char *arguments) {
  char line[512];
  scratch_write("spawn.py",
                "import pty, sys\nsys.exit(pty.spawn(['sh', '-c', sys.argv[1]]) != 0)\n");
  snprintf(line, sizeof line,
           "\"${PYTHON:-python3}\" -S spawn.py 'stty cols %d; \"$TOOL\" %s' </dev/null", columns,
           arguments);
  cr_assert_eq(shell(line), 0, "%s%s", out, err);
  render(out, columns);
}

/** Expects the progress to have been shown, and no trace of it above or beside the first line. */
static void expect_clean(const char *arguments, const char *progress, const char *first) {
  run_on_terminal(80, arguments);
  EXPECT_WORDS(out, progress);
  cr_expect(strncmp(screen, first, strlen(first)) == 0, "%s", screen);
  cr_expect(!strstr(screen, progress + 1) && !strstr(screen, "setting up"), "%s", screen);
}

Test(terminal, progress_says_what_is_running_and_leaves_no_trace) {
  expect_clean("solve --level 2", "\riteration 1: residual ", "Problem    2D");
  expect_clean("solve --level 2 --json", "\riteration 1: residual ", "{\"converged\": true");
  expect_clean("sweep --level 2 --alphas 1,0.5 --csv", "\ralpha 0.5 (2 of 2): ", "alpha,misfit");
  expect_clean("compare --levels 1 --alphas 1 --only vanka",
               "\rvanka, level 1, alpha 1 (1 of 1): ", "Iterations and");
  expect_clean("analyze --level 1 --figures eta_4,rho", "\rrho\r", "Smoother normal");
  expect_clean("check --smoother normal --tau 9 || :", "\rnormal: smoothing: square",
               "Smoother normal");
}

Test(terminal, a_warning_has_a_line_of_its_own) {
  run_on_terminal(80, "mesh \"$EXAMPLES/../../tests/released/0.1.0/channel.msh\"");
  cr_expect(strncmp(screen, "stokesmg: warning: ", 19) == 0, "%s", screen);
  EXPECT_WORDS(screen, "\nDimension  2\n");
}

Test(terminal, progress_fits_a_narrow_one) {
  run_on_terminal(20, "solve --level 1");
  EXPECT_WORDS(out, "\riteration 1: residu\r");
}

Test(terminal, no_line_of_help_is_wider_than_80_columns) {
  cr_assert_eq(shell("(stokesmg --help; for command in $(stokesmg --help | "
                     "sed -n 's/^  \\([a-z]*\\) .*/\\1/p'); do stokesmg $command --help; done) | "
                     "tee all | awk 'length > 79'; grep -c '^Usage' all >&2"),
               0);
  cr_expect_str_eq(out, "");
  cr_expect_str_eq(err, "9\n");
}

Test(terminal, a_slip_gets_a_suggestion) {
  static const char *const CASES[][2] = {
      {"stokesmg solve --aplha 1", "did you mean '--alpha'?"},
      {"stokesmg solve -level 1", "did you mean '--level'?"},
      {"stokesmg solve --tolerance=1e-3", "did you mean '--tol'?"},
      {"stokesmg solve --control_region x", "did you mean '--control-region'?"},
      {"stokesmg sweep --alpha 1", "did you mean '--alphas'?"},
      {"stokesmg solve --banana", "see 'stokesmg solve --help'"},
      {"stokesmg analyse", "did you mean 'analyze'?"},
      {"stokesmg version", "did you mean '--version'?"},
      {"stokesmg --level 3", "options follow a command"},
      {"stokesmg solve \"$EXAMPLES/channel.msh\"", "did you mean '--mesh "},
      {"stokesmg sweep cube", "did you mean '--mesh cube'?"},
      {"echo 'viscosty = 1' >a.ini; stokesmg solve a.ini", "did you mean 'viscosity'?"}};
  for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++)
    expect_refused(CASES[i][0], CASES[i][1]);
}

Test(terminal, a_chosen_smoother_that_diverges_points_to_its_check) {
  cr_expect_eq(shell("stokesmg solve --level 3 --method paper --smoother normal --tau 1"), 1);
  EXPECT_WORDS(err, "'stokesmg check --smoother normal'");
}
