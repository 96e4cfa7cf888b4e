/** @file
 * `stokesmg solve`, and what all commands share. */
#include "api/option.h"
#include "cli/tool.h"
#include <stdio.h>

TestSuite(solve, .init = scratch_enter, .fini = scratch_leave);

Test(solve, json_has_the_promised_keys_and_values) {
  cr_assert_eq(shell("stokesmg solve --level=2 --alpha 1e-3 --tol 1e-10 --json"), 0, "%s", err);
  cr_expect_str_eq(err, "");
  expect_json("(j['dimension'], j['level'], j['unknowns']) == (2, 2, 1062) and "
              "j['converged'] is True and len(j['history']) == j['iterations'] + 1 and "
              "j['reduction'] <= 1e-10 and 0 < j['rate'] < 1 and "
              "abs(j['objective'] / 1.3536037153e-02 - 1) < 1e-7 and "
              "abs(j['misfit'] / 1.4652826146e-01 - 1) < 1e-7 and "
              "abs(j['control_norm'] / 2.3667578875 - 1) < 1e-7 and "
              "j['seconds']['setup'] > 0 and j['seconds']['solve'] > 0");
}

Test(solve, the_report_shows_the_history_unless_quiet) {
  cr_assert_eq(shell("stokesmg solve --level 2 --method paper"), 0, "%s", err);
  EXPECT_WORDS(out, "1062 unknowns");
  EXPECT_WORDS(out, "Iteration   Residual   Factor\n        0  1.000e+00\n");
  EXPECT_WORDS(out, "Objective  1.3367");
  cr_assert_eq(shell("stokesmg solve \"$EXAMPLES/channel.ini\" --level 0 --quiet"), 0);
  cr_expect(strstr(out, "Objective") && !strstr(out, "Factor") && !*err);
}

Test(solve, bad_input_is_named) {
  const char *const cases[][2] = {
      {"stokesmg", "Usage"},
      {"stokesmg slove", "unknown command 'slove'"},
      {"stokesmg solve --alpha 0 --json", "alpha must be a finite number above 0, not '0'"},
      {"stokesmg solve --alpha NaN", "'NaN'"},
      {"stokesmg solve --alpha=1e-6x", "'1e-6x'"},
      {"stokesmg solve --level -1", "'-1'"},
      {"stokesmg solve --level", "a value must follow '--level'"},
      {"stokesmg solve --lev 2", "unknown option '--lev'"},
      {"stokesmg solve -x", "unknown option '-x'"},
      {"stokesmg solve --smoother sor", "unknown smoother 'sor'; choose from"},
      {"stokesmg solve --mesh sqare", "unknown mesh 'sqare'"},
      {"stokesmg solve --method direct --cycle W", "cycle has no meaning"},
      {"stokesmg solve --target 1,2,3", "the target"},
      {"stokesmg solve a.ini b.ini", "unexpected argument 'b.ini'"},
      {"stokesmg solve -- -a.ini", "cannot read the problem file -a.ini"},
      {"stokesmg solve --mesh \"$EXAMPLES/channel.msh\"", "a target is required"},
      {"stokesmg solve --output no/u.vtu", "no/u.vtu"},
      {"stokesmg solve --cycle '\033[2J\xFF'", "'\\x1B[2J\\xFF'"},
      {"stokesmg mesh", "missing argument 'MESH'"},
      {"stokesmg mesh square --alpha 1", "unknown option '--alpha'"},
      {"stokesmg mesh cube --level 30", "can be counted"},
      {"stokesmg smoothers all", "unexpected argument"},
  };
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
    expect_refused(cases[i][0], cases[i][1]);
}

Test(solve, a_level_past_the_memory_is_refused_with_the_estimate) {
  expect_refused("stokesmg solve --level 20", "memory");
  expect_refused("stokesmg solve --mesh cube --level 30", "memory");
#ifndef __SANITIZE_ADDRESS__ // Which needs terabytes of address space.
  expect_refused("ulimit -v 1000000; stokesmg solve --level 10", "memory");
  // Too little for a thread of OpenBLAS, which would keep the process from ending.
  expect_refused("unset OPENBLAS_NUM_THREADS OMP_NUM_THREADS; ulimit -v 180000; "
                 "timeout 60 \"$TOOL\" solve --level 9",
                 "memory");
#endif
}

Test(solve, divergence_stops_early_with_a_hint_and_one_object) {
  cr_expect_eq(shell("stokesmg solve --level 3 --method paper --tau 1 --json"), 1);
  EXPECT_WORDS(err, "tau");
  expect_json("j['converged'] is False and j['iterations'] < 20 and j['reduction'] > 1");
  cr_expect_eq(shell("stokesmg solve --level 3 --method paper --max-iterations 2"), 1);
  EXPECT_WORDS(out, "NOT CONVERGED after 2 iterations");
}

Test(solve, flags_override_the_problem_file_wherever_they_stand) {
  scratch_write("a.ini", "mesh = missing.msh\nlevel = 5\ntarget = y, -x\njson = true\n");
  cr_expect_eq(shell("stokesmg solve --level 1 a.ini --mesh square"), 0, "%s", err);
  expect_json("j['level'] == 1");
  cr_expect_eq(shell("stokesmg solve --level 1 a.ini --mesh square --json=off"), 0);
  EXPECT_WORDS(out, "Objective");
}

Test(solve, the_examples_solve_and_write_their_files) {
  cr_expect_eq(shell("for name in cavity channel duct; do stokesmg solve \"$EXAMPLES/$name.ini\" "
                     "--level 1 --output $name.vtu --plot $name.svg && test -s $name.vtu && "
                     "test -s $name.svg || exit 1; done"),
               0, "%s", err);
  EXPECT_WORDS(err, "stokesmg: warning: ");
}

Test(solve, a_failed_write_is_a_failed_run) {
  const char *const lines[] = {"stokesmg solve --level 1 --json >/dev/full", "stokesmg --help >&-"};
  for (int i = 0; i < 2; i++) {
    cr_expect_eq(shell(lines[i]), 1, "%s", lines[i]);
    EXPECT_WORDS(err, "cannot write to standard output");
  }
  scratch_write("u.vtu", "old");
  cr_expect_eq(shell("ulimit -f 8; stokesmg solve --level 2 --output u.vtu --json"), 1);
  EXPECT_WORDS(err, "u.vtu");
  expect_json("j['converged'] and open('u.vtu').read() == 'old'");
}

Test(solve, the_help_and_the_manuals_have_every_option) {
  static char usage[1 << 16], man[1 << 16];
  scratch_read(scratch_origin("doc/usage.md"), usage, sizeof usage);
  cr_assert_eq(shell("sed 's/\\\\-/-/g' \"$EXAMPLES/../stokesmg.1\""), 0);
  memcpy(man, out, sizeof man);
  cr_assert_eq(shell("for command in $(stokesmg --help | sed -n 's/^  \\([a-z]*\\) .*/\\1/p'); do "
                     "stokesmg $command --help || exit 1; done"),
               0);
  for (OptionId id = 0; id < OPTION_COUNT; id++) {
    char flag[64];
    snprintf(flag, sizeof flag, "--%s", OPTIONS[id].name);
    cr_expect(strstr(out, flag) && strstr(usage, flag) && strstr(man, flag), "%s", flag);
  }
  cr_assert_eq(shell("stokesmg --version"), 0);
  cr_expect_str_eq(out, "stokesmg " STOKESMG_VERSION "\n");
}

Test(solve, every_listed_smoother_can_be_chosen) {
  cr_expect_eq(shell("stokesmg smoothers | while read -r name rest; do "
                     "stokesmg solve --level 2 --quiet --smoother $name || exit 1; done"),
               0, "%s", err);
  EXPECT_WORDS(out, "smoother normal");
}
