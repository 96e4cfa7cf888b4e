/** @file
 * Bounds: the method converges where the plain one cycles, and to the right solution. */
#include "api/fixture.h"

#include <stdlib.h>

TestSuite(newton, .init = fixture_begin, .fini = fixture_end);

Test(newton, converges_at_a_small_alpha_from_any_start) {
  SET("level", "2", "lower", "-20, -20", "upper", "20, 20", "alpha", "1e-8");
  const double objective = solved_objective();
  cr_expect_leq(figure("newton_steps"), 25);
  SET("target", "100 * y, 30");
  OK(stokesmg_solve(solver));
  OK(stokesmg_unset(solver, "target"));
  expect_close(solved_objective(), objective, 1e-5);
}

/* From zero it takes ten steps on this level. */
Test(newton, starts_from_the_level_below) {
  SET("level", "4", "lower", "-5, -5", "upper", "5, 5", "alpha", "1e-6");
  OK(stokesmg_solve(solver));
  cr_expect_leq(figure("newton_steps"), 4);
}

Test(newton, does_without_a_level_on_which_the_region_is_empty) {
  SET("control-region", "x < 0.03", "upper", "0.01, 0.01", "target", "0, 1", "level", "2");
  REFUSED(stokesmg_solve(solver), "region");
  SET("level", "3");
  const double objective = solved_objective();
  SET("method", "direct");
  expect_close(solved_objective(), objective, 1e-6);
}

Test(newton, keeps_a_traction_within_its_bounds_and_on_its_part) {
  SET("level", "2", "lower", "-0.5, -0.5", "upper", "0.5, 0.5", "alpha", "1e-8", "control-boundary",
      "left", "outflow", "right", "target", "y^2 * (1 - y), 0");
  OK(stokesmg_solve(solver));
  cr_expect_leq(figure("newton_steps"), 25);
  int64_t length;
  double *x = array("nodes", &length);
  double *f = array("control", &length);
  double *active = array("active_bound", &length);
  double count = 0;
  for (int64_t k = 0; k < length; k++) {
    cr_assert_leq(fabs(f[k]), x[k - k % 2] == 0 ? 0.5 : 0);
    cr_assert(active[k] == 0 || f[k] == active[k] / 2);
    count += fabs(active[k]);
  }
  cr_expect_gt(count, 10);
  free(x);
  free(f);
  free(active);
}

/* Every point is at a bound, and only the constant in the adjoint can balance the forces. */
Test(newton, balances_a_domain_without_walls) {
  SET("outflow", "left", "outflow", "right", "outflow", "top", "outflow", "bottom");
  SET("lower", "-0.01, -0.01", "upper", "0.02, 0.02", "target", "sin(5 * y), x^2", "alpha", "1e-7");
  OK(stokesmg_solve(solver));
  expect_close(figure("control_norm"), sqrt(2 * (2e-4 + 4e-4) / 3), 0.02);
}

/* The adjoint is alpha v with v = curl(sin^2(pi x) sin^2(pi y)) / pi, and the control is v clamped
 * to [-1/2, 1/2]. The source cancels it, so that the flow is at rest; the target drives the
 * adjoint. */
#define V_X "sin(pi*x)^2 * sin(2*pi*y)"
#define V_Y "-sin(2*pi*x) * sin(pi*y)^2"
#define DRIVE_X "2e-2*pi^2 * sin(2*pi*y) * (1 - 2*cos(2*pi*x))"
#define DRIVE_Y "-2e-2*pi^2 * sin(2*pi*x) * (1 - 2*cos(2*pi*y))"

static double control_error(const char *level) {
  SET("level", level);
  OK(stokesmg_solve(solver));
  int64_t length;
  double *x = array("nodes", &length);
  double *f = array("control", &length);
  double square = 0;
  for (int64_t k = 0; k < length; k += 2) {
    const double v = pow(sin(M_PI * x[k]), 2) * sin(2 * M_PI * x[k + 1]);
    square += pow(f[k] - fmax(-0.5, fmin(0.5, v)), 2);
  }
  free(x);
  free(f);
  return sqrt(square / (double)length);
}

Test(newton, a_manufactured_control_converges_with_third_order) {
  SET("alpha", "1e-2", "tol", "1e-9", "lower", "-0.5, -0.5", "upper", "0.5, 0.5");
  SET("source", "-max(-0.5, min(0.5, " V_X ")), -max(-0.5, min(0.5, " V_Y "))");
  SET("target", DRIVE_X ", " DRIVE_Y);
  const double order = log2(control_error("1") / control_error("3")) / 2;
  cr_expect_gt(order, 2.8, "the order is %.2f", order);
}
