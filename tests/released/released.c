/** @file
 * What users of release 0.1.0 have written keeps working. The figures are that release's own. */
#include "cli/tool.h"
#include <stdio.h>
#include <stdlib.h>

static void enter(void) {
  scratch_enter();
  setenv("RELEASED", scratch_origin("tests/released/0.1.0"), 1);
}

TestSuite(released, .init = enter, .fini = scratch_leave);

#define BUILT "\"$(dirname \"$TOOL\")\"/tests/0.1.0/"

Test(released, the_example_program_prints_the_same_misfits) {
  cr_assert_eq(shell(BUILT "example"), 0, "%s", err);
  EXPECT_WORDS(out, "alpha 0.01: misfit 0.6986 ");
  EXPECT_WORDS(out, "alpha 0.0001: misfit 0.5300 ");
  EXPECT_WORDS(out, "alpha 1e-06: misfit 0.4025 ");
}

Test(released, the_program_with_its_own_smoother_checks_analyses_and_solves) {
  cr_assert_eq(shell(BUILT "own_smoother"), 0, "%s", err);
  EXPECT_WORDS(out, "two_grid_radius");
  EXPECT_WORDS(out, "Solved in ");
}

Test(released, the_tutorials_smoother_works_in_the_source_tree) {
  cr_assert_eq(shell(BUILT "stokesmg solve --level 2 --alpha 1e-3 --tol 1e-10 --smoother tutorial "
                           "--json"),
               0, "%s", err);
  expect_json("abs(j['objective'] / 1.3536037153e-02 - 1) < 1e-7");
  cr_expect_eq(shell(BUILT "stokesmg analyze --level 2 --smoother tutorial --figures eta"), 0, "%s",
               err);
}

Test(released, the_problem_files_give_the_same_keys_and_values) {
  static const struct {
    const char *name;
    int unknowns;
    double objective;
  } CASES[] = {{"cavity", 246, 0.026886775157015},
               {"channel", 7194, 0.009708461389708},
               {"duct", 2602, 0.002022259587656}};
  for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
    char text[512];
    snprintf(text, sizeof text, "stokesmg solve \"$RELEASED/%s.ini\" --level 1 --tol 1e-11 --json",
             CASES[i].name);
    cr_assert_eq(shell(text), 0, "%s", err);
    snprintf(text, sizeof text,
             "j['unknowns'] == %d and abs(j['objective'] / %.15g - 1) < 1e-8 and set(j) >= set("
             "'converged dimension level iterations rate reduction misfit control_norm seconds "
             "history'.split()) and set(j['seconds']) >= {'setup', 'solve'}",
             CASES[i].unknowns, CASES[i].objective);
    expect_json(text);
  }
}

Test(released, every_command_still_has_its_flags) {
  static const char *const FLAGS[][2] = {
      {"solve", "mesh level alpha target source viscosity dirichlet outflow method smoother cycle "
                "pre post tau krylov tol max-iterations threads output plot json quiet"},
      {"analyze", "mesh level alpha viscosity outflow smoother tau pre post figures time-limit "
                  "threads json quiet"},
      {"check", "smoother tau threads json"},
      {"compare", "mesh levels alphas only target source viscosity dirichlet outflow cycle pre "
                  "post krylov tol max-iterations threads csv json quiet"},
      {"mesh", "level json quiet"}};
  for (size_t i = 0; i < sizeof FLAGS / sizeof *FLAGS; i++) {
    char line[512];
    snprintf(line, sizeof line, "stokesmg %s $(printf -- '--%%s=1 ' %s) --help", FLAGS[i][0],
             FLAGS[i][1]);
    cr_expect_eq(shell(line), 0, "%s", err);
  }
}
