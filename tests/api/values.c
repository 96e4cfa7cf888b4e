/** @file
 * Right answers: from independent computations (a sparse direct solve in SciPy), and exact ones. */
#include "api/fixture.h"
#include <stdlib.h>

TestSuite(values, .init = fixture_begin, .fini = fixture_end);

Test(values, channel) {
  OK(stokesmg_read_problem(solver, scratch_origin("tests/released/0.1.0/channel.ini")));
  SET("tol", "1e-11");
  expect_close(solved_objective(), 9.7613264598e-03, 1e-7);
  expect_close(figure("misfit"), 1.3382768557e-01, 1e-7);
  expect_close(figure("control_norm"), 4.0159724769e+00, 1e-7);
  cr_expect(figure("unknowns") == 29296);
}

#define G(s) "(1 - cos(0.8*pi*" s "))*(1 - " s ")^2"
#define DG(s) "(0.8*pi*sin(0.8*pi*" s ")*(1 - " s ")^2 - 2*(1 - cos(0.8*pi*" s "))*(1 - " s "))"

/** The problem of the fifth optimal-control tutorial of multiphenicsx, which gives J = 0.0052941. */
Test(values, multiphenicsx) {
  SET("level", "4", "alpha", "1e-5", "tol", "1e-11");
  SET("target", "10*" G("x") "*" DG("y") ", -10*" DG("x") "*" G("y"));
  expect_close(solved_objective(), 5.2940895084e-03, 1e-7);
}

/** The largest difference between an array and an exact solution, given as formulas by `exact`. */
static double largest_error(const char *name, int width, double (*exact)(const double *, int)) {
  int64_t coordinates = 0, length = 0;
  double *nodes = array("nodes", &coordinates), *values = array(name, &length);
  const int dim = (int)figure("dimension");
  cr_assert_eq(length * dim, coordinates * width);
  double largest = 0;
  for (int64_t i = 0; i < length; i++) {
    const double expected = exact ? exact(nodes + i / width * dim, (int)(i % width)) : 0;
    largest = fmax(largest, fabs(values[i] - expected));
  }
  free(nodes);
  free(values);
  return largest;
}

static double parabola(const double *point, int component) {
  return component == 0 ? point[1] * (1 - point[1]) : 0;
}

/** With viscosity 3 and the source (2, 0), the pressure must supply the remaining force of 4. */
static double pressure_drop(const double *point, int component) {
  (void)component;
  return 4 * (1 - point[0]);
}

static void expect_poiseuille(int dim) {
  SET("viscosity", "3", "alpha", "1e-2", "tol", "1e-12", "outflow", "right");
  OK(stokesmg_solve(solver));
  cr_expect_lt(largest_error("velocity", dim, parabola), 1e-9);
  cr_expect_lt(largest_error("target", dim, parabola), 1e-15);
  cr_expect_lt(largest_error("pressure", 1, pressure_drop), 1e-7);
  cr_expect_lt(largest_error("control", dim, NULL), 1e-7);
  cr_expect_lt(largest_error("adjoint_velocity", dim, NULL), 1e-9);
  cr_expect_lt(largest_error("adjoint_pressure", 1, NULL), 1e-7);
}

Test(values, poiseuille_flow_is_exact_in_2d) {
  SET("target", "y*(1 - y), 0", "source", "2, 0", "dirichlet", "left = y*(1 - y), 0");
  expect_poiseuille(2);
}

Test(values, poiseuille_flow_is_exact_in_3d) {
  SET("mesh", "cube", "target", "y*(1 - y), 0, 0", "source", "2, 0, 0");
  SET("dirichlet", "left = y*(1 - y), 0, 0", "dirichlet", "back = y*(1 - y), 0, 0");
  SET("dirichlet", "front = y*(1 - y), 0, 0");
  expect_poiseuille(3);
}

Test(values, a_zero_target_gives_zero) {
  SET("target", "0, 0");
  cr_expect(solved_objective() == 0 && figure("rate") == 0 && figure("reduction") == 0);
  cr_expect(figure("converged") == 1 && largest_error("velocity", 2, NULL) == 0);
}

Test(values, the_elements_tile_the_domain) {
  OK(stokesmg_solve(solver));
  int64_t length = 0, element[32][6];
  double *nodes = array("nodes", &length), area = 0;
  OK(stokesmg_get_length(solver, "elements", &length));
  cr_assert_eq(length, 32 * 6);
  REFUSED(stokesmg_get_indices(solver, "elements", length - 1, *element), "room for 191");
  REFUSED(stokesmg_get_array(solver, "elements", length, nodes), "stokesmg_get_indices");
  REFUSED(stokesmg_get_array(solver, "speed", length, nodes), "choose from history");
  REFUSED(stokesmg_get_number(solver, "speed", &area), "choose from dimension");
  OK(stokesmg_get_indices(solver, "elements", length, *element));
  for (int e = 0; e < 32; e++) {
    const double *a = nodes + 2 * element[e][0], *b = nodes + 2 * element[e][1];
    const double *c = nodes + 2 * element[e][2], *middle = nodes + 2 * element[e][4];
    area += fabs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
    cr_expect(2 * middle[0] == b[0] + c[0] && 2 * middle[1] == b[1] + c[1]);
  }
  expect_close(area, 1, 1e-14);
  free(nodes);
}

/** The source is the gradient of x, so the pressure is x less its mean on each piece. */
static double sawtooth(const double *point, int component) {
  (void)component;
  return point[0] - (point[0] < 1.5 ? 0.5 : 2.5);
}

Test(values, each_piece_has_its_own_pressure_constant) {
  set_squares(2);
  SET("target", "0, 0", "source", "1, 0", "tol", "1e-12");
  OK(stokesmg_solve(solver));
  cr_expect_lt(largest_error("pressure", 1, sawtooth), 1e-8);
}

Test(values, the_objective_of_two_pieces_is_the_sum_of_their_own) {
  SET("target", "y, 0", "alpha", "1e-3", "tol", "1e-11", "level", "2", "dirichlet", "top = 1, 0");
  const double closed = solved_objective();
  SET("outflow", "right");
  const double open = solved_objective();
  OK(stokesmg_unset(solver, "outflow"));
  set_squares(2);
  SET("outflow", "12");
  expect_close(solved_objective(), closed + open, 1e-8);
}
