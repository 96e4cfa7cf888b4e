/** @file
 * Values from independent direct solves on level 4 of the square, and identities. */
#include "api/fixture.h"

#include <stdlib.h>

#define DISC "hypot(x - 0.4, y - 0.5) < 0.3"
#define PROFILE "y^2 * (1 - y), 0"

TestSuite(references, .init = fixture_begin, .fini = fixture_end);

static void expect_values(double objective, double misfit, double control, double tolerance) {
  SET("level", "4", "tol", tolerance < 1e-6 ? "1e-10" : "1e-6");
  expect_close(solved_objective(), objective, tolerance);
  expect_close(figure("misfit"), misfit, tolerance);
  expect_close(figure("control_norm"), control, tolerance);
}

Test(references, control_on_a_disc) {
  SET("control-region", DISC, "alpha", "1e-8");
  expect_values(2.9287667330e-03, 7.5164321590e-02, 1.4417289131e+02, 1e-7);
}

Test(references, observation_on_a_disc) {
  SET("observe-region", DISC, "alpha", "1e-8");
  expect_values(3.2805932544e-05, 6.8767383668e-03, 4.2804596157e+01, 1e-7);
}

Test(references, control_and_observation_apart) {
  SET("control-region", "x < 0.25", "observe-region", "x > 0.5", "alpha", "1e-8");
  expect_values(2.5240392870e-03, 6.8278130386e-02, 1.9651348174e+02, 1e-7);
}

Test(references, control_on_the_boundary_and_observation_on_a_half) {
  SET("control-boundary", "left", "outflow", "right", "observe-region", "x > 0.5", "target",
      PROFILE, "alpha", "1e-4");
  expect_values(2.7831504349e-04, 2.0056329940e-02, 1.2424721981e+00, 1e-7);
}

Test(references, observation_on_the_boundary) {
  SET("outflow", "left", "outflow", "right", "observe-boundary", "right", "target", PROFILE,
      "alpha", "1e-4");
  expect_values(8.3937108418e-05, 3.5122191884e-03, 1.2471508859e+00, 1e-7);
}

Test(references, bounds) {
  SET("lower", "-5, -5", "upper", "5, 5", "alpha", "1e-4");
  expect_values(9.1399675478e-03, 1.2339657414e-01, 5.5255955201e+00, 1e-5);
  cr_expect_leq(figure("newton_steps"), 10);
}

/* Each of these makes the solver take the masses of its points for M. */
static void expect_no_change(const char *wide, const char *other) {
  SET("tol", "1e-11", "alpha", "1e-4", "dirichlet", other, "source", other + strlen("top="));
  const double objective = solved_objective();
  SET("control-region", "1", "observe-region", "x > -1");
  expect_close(solved_objective(), objective, 1e-9);
  SET("upper", wide);
  expect_close(solved_objective(), objective, 1e-9);
  cr_expect_eq(figure("newton_steps"), 1);
}

Test(references, the_whole_square_and_distant_bounds_change_nothing) {
  expect_no_change("1e4 + x, inf", "top=x * (1 - x), 0");
}

Test(references, nor_do_they_in_the_cube) {
  SET("mesh", "cube", "level", "0");
  expect_no_change("1e4, 1e4 + z, inf",
                   "top=x * (1 - x) * y * (1 - y) * z * (1 - z) + 0 * x, 0, 0");
}

Test(references, a_group_of_cells_is_the_region_of_its_formula) {
  static const int64_t all[8] = {0, 1, 2, 3, 4, 5, 6, 7};
  set_squares(2);
  OK(stokesmg_add_region(solver, 5, "first", 8, all));
  SET("target", "y, -x", "control-region", "x < 1.5");
  const double objective = solved_objective();
  SET("control-region", "first");
  expect_close(solved_objective(), objective, 1e-6);
  SET("control-region", "5");
  expect_close(solved_objective(), objective, 1e-6);
  SET("control-region", "6");
  REFUSED(stokesmg_solve(solver), "the groups of cells are 5 'first'");
}
