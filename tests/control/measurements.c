/** @file
 * Measured velocities as the target. */
#include "api/fixture.h"
#include "support/rig.h"

#include <stdio.h>
#include <stdlib.h>

enum { COUNT = 300 };

TestSuite(measurements, .init = fixture_begin, .fini = fixture_end);

static double point[COUNT][2], velocity[COUNT][2];

/** A shear flow with uniform noise of this deviation, at points in [0, width] x [0, 1]. */
static void measure(double width, double noise) {
  Rig *rig = rig_new(2, 7, 0, 1);
  for (int k = 0; k < COUNT; k++) {
    const double x = width * (1 + rig_random(rig)) / 2;
    const double y = (1 + rig_random(rig)) / 2;
    point[k][0] = x;
    point[k][1] = y;
    velocity[k][0] = sin(3 * y) + noise * sqrt(3) * rig_random(rig);
    velocity[k][1] = cos(3 * x) + noise * sqrt(3) * rig_random(rig);
  }
  rig_free(rig);
  OK(stokesmg_set_data(solver, 2, COUNT, point[0], velocity[0]));
}

Test(measurements, the_misfit_is_the_mean_over_the_points_inside) {
  measure(1.2, 0.1);
  int inside = 0;
  for (int k = 0; k < COUNT; k++)
    if (point[k][0] <= 1) {
      char text[64];
      (void)snprintf(text, sizeof text, "%.17g, %.17g", point[k][0], point[k][1]);
      SET("probe", text);
      inside++;
    }
  SET("dirichlet", "top = 1, 0");
  OK(stokesmg_solve(solver));
  int64_t length;
  double *u = array("probe_velocity", &length);
  double square = 0;
  for (int k = 0, row = 0; k < COUNT; k++)
    for (int c = 0; c < 2 && point[k][0] <= 1; c++)
      square += pow(u[row++] - velocity[k][c], 2);
  free(u);
  cr_assert_eq(length, 2 * (int64_t)inside);
  expect_close(figure("misfit"), sqrt(square / inside), 1e-12);
}

/* Without walls, and at a large alpha, the fit is the constant that is nearest to the data. */
Test(measurements, a_costly_control_leaves_their_mean) {
  measure(1, 0.1);
  SET("mesh", "data", "alpha", "1e6", "probe", "0.5, 0.5", "tol", "1e-9");
  OK(stokesmg_solve(solver));
  double mean = 0;
  for (int k = 0; k < COUNT; k++)
    mean += velocity[k][0] / COUNT;
  int64_t length;
  double *u = array("probe_velocity", &length);
  expect_close(u[0], mean, 1e-5);
  free(u);
}

Test(measurements, the_noise_chooses_alpha_and_is_removed) {
  measure(1, 0.1);
  SET("outflow", "left", "outflow", "right", "outflow", "top", "outflow", "bottom");
  SET("noise", "0.1", "probe", "0.4, 0.6");
  for (int bounded = 0; bounded < 2; bounded++) {
    OK(stokesmg_solve(solver));
    expect_close(figure("misfit") / sqrt(2), 0.1, 1e-3);
    int64_t length;
    double *u = array("probe_velocity", &length);
    cr_expect_lt(hypot(u[0] - sin(1.8), u[1] - cos(1.2)), 0.06);
    free(u);
    SET("lower", "-20, -20", "upper", "20, 20");
  }
}

Test(measurements, points_that_miss_are_refused_with_both_boxes) {
  measure(1000, 0);
  REFUSED(stokesmg_solve(solver), "the mesh spans [0, 1] x [0, 1]");
  measure(0.5, 0);
  SET("observe-region", "x > 0.5");
  REFUSED(stokesmg_solve(solver), "none of the 300 measured points");
}
