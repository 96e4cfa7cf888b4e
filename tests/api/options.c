/** @file
 * Options, presets and problem files. */
#include "api/fixture.h"
#include <sys/stat.h>

TestSuite(options, .init = fixture_begin, .fini = fixture_end);

static const char *solved_method(void) {
  const char *text = NULL;
  OK(stokesmg_solve(solver));
  OK(stokesmg_get_text(solver, "method", &text));
  return text;
}

Test(options, a_bad_value_is_named_and_changes_nothing) {
  const double before = solved_objective();
  const char *const cases[][2] = {
      {"alpha", "0"},      {"alpha", "-1"},       {"alpha", "nan"},        {"alpha", "1e-6x"},
      {"alpha", "1,5"},    {"level", "-1"},       {"level", "2.5"},        {"level", "99999999999"},
      {"tol", "1"},        {"tau", "0"},          {"viscosity", "inf"},    {"threads", "0"},
      {"pre", "-2"},       {"cycle", "F"},        {"method", "quick"},     {"smoother", "sor"},
      {"krylov", "maybe"}, {"target", "y + , x"}, {"max-iterations", "0"}, {"dirichlet", "1, 0"}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    REFUSED(stokesmg_set(solver, cases[i][0], cases[i][1]), cases[i][0]);
    EXPECT_WORDS(stokesmg_message(solver), cases[i][1]);
  }
  REFUSED(stokesmg_set(solver, "alfa", "1"), "'alfa'; the options are mesh, level, alpha");
  REFUSED(stokesmg_set(solver, "mesh", " "), "mesh needs a value");
  REFUSED(stokesmg_set(solver, "outflow", ""), "needs the name or the tag");
  REFUSED(stokesmg_set_number(solver, "alpha", NAN), "alpha must be");
  REFUSED(stokesmg_set_number(solver, "level", 1.5), "whole number");
  REFUSED(stokesmg_set_number(solver, "method", 1), "method must be text");
  cr_expect(solved_objective() == before);
  cr_expect_str_eq(stokesmg_message(solver), "");
}

Test(options, numbers_and_text_mean_the_same) {
  SET("alpha", "1e-3", "level", "2", "krylov", "off");
  const double by_text = solved_objective();
  fixture_renew();
  OK(stokesmg_set_number(solver, "alpha", 1e-3));
  OK(stokesmg_set_number(solver, "level", 2));
  OK(stokesmg_set_number(solver, "krylov", 0));
  cr_expect(solved_objective() == by_text);
}

Test(options, the_defaults_are_those_of_the_manual) {
  OK(stokesmg_unset(solver, "level"));
  EXPECT_WORDS(solved_method(), "fast:");
  cr_expect(figure("level") == 4 && figure("alpha") == 1e-6 && figure("tol") == 1e-6);
  SET("mesh", "cube");
  OK(stokesmg_solve(solver));
  cr_expect(figure("level") == 2 && figure("dimension") == 3);
}

Test(options, a_preset_is_overridden_in_either_order) {
  SET("pre", "3", "cycle", "V", "method", "paper", "post", "4");
  cr_expect_str_eq(solved_method(), "paper: V(3,4) cycle, smoother normal, tau 0.35");
  SET("tau", "0.25", "method", "paper");
  cr_expect_str_eq(solved_method(), "paper: V(3,4) cycle, smoother normal, tau 0.25");
}

Test(options, the_papers_damping_is_for_the_papers_setting_only) {
  const char *const changes[][2] = {{"mesh", "cube"}, {"viscosity", "2"}, {"outflow", "right"}};
  for (int i = 0; i < 3; i++) {
    fixture_renew();
    SET("method", "paper", "tol", "0.1", changes[i][0], changes[i][1]);
    cr_expect_str_eq(solved_method(), "paper: W(2,2) cycle, smoother normal");
  }
  fixture_renew();
  SET("smoother", "normal", "tol", "0.1");
  cr_expect_null(strstr(solved_method(), "tau"));
}

Test(options, senseless_combinations_are_refused) {
  SET("pre", "0", "post", "0");
  REFUSED(stokesmg_solve(solver), "both 0");
  SET("method", "direct");
  REFUSED(stokesmg_solve(solver), "pre has no meaning for the method direct");
  OK(stokesmg_unset(solver, "pre"));
  OK(stokesmg_unset(solver, "post"));
  OK(stokesmg_solve(solver));
}

Test(options, paths_in_a_problem_file_are_relative_to_it) {
  cr_assert_eq(mkdir("case", 0700), 0);
  scratch_write("case/a.ini", "Mesh = cube\nlevel = 0\noutput = u.vtu\n");
  OK(stokesmg_read_problem(solver, "case/a.ini"));
  OK(stokesmg_solve(solver));
  struct stat status;
  cr_expect(stat("case/u.vtu", &status) == 0 && figure("dimension") == 3);
}

Test(options, errors_in_a_problem_file_give_the_line) {
  const char *const cases[][2] = {
      {"level = 1\n\nalfa = 1\n", "a.ini, line 3: unknown option 'alfa'"},
      {"tol = 0,1\n", "line 1: tol must be"},
      {"#\ntarget = x, q\n", "line 2: the target, at character 4"},
      {"pre = 1\npre = 2\n", "line 2: pre is already set on line 1"},
      {"# level = 1\n", "a.ini sets no option"},
      {"mesh =\n", "line 1: mesh needs a value"}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    scratch_write("a.ini", cases[i][0]);
    REFUSED(stokesmg_read_problem(solver, "a.ini"), cases[i][1]);
  }
}
