/** @file
 * Fluxes and forces, in flows that the elements hold exactly. */
#include "api/fixture.h"

TestSuite(balance, .init = fixture_begin, .fini = fixture_end);

/** The flux of the part of this name, then the force on it. */
static void balance_of(const char *wanted, double result[4]) {
  int tag;
  const char *name = "";
  for (int64_t k = 0; strcmp(name, wanted) != 0; k++)
    OK(stokesmg_get_part(solver, k, &tag, &name, result, result + 1));
}

static void expect_balance(const char *part, double flux, double x, double y) {
  double found[4];
  balance_of(part, found);
  cr_expect(fabs(found[0] - flux) + fabs(found[1] - x) + fabs(found[2] - y) < 1e-8,
            "%s has the flux %g and the force (%g, %g)", part, found[0], found[1], found[2]);
}

/* With viscosity 2, u = (y (1 - y), 0) needs a push of 4, of which the pressure gives `drop`. */
static void expect_poiseuille(double drop) {
  SET("control", "off", "viscosity", "2", "outflow", "right", "tol", "1e-12");
  OK(stokesmg_solve(solver));
  expect_balance("left", -1.0 / 6, -drop, 0);
  expect_balance("right", 1.0 / 6, 0, 0);
  expect_balance("bottom", 0, 2, -drop / 2);
  expect_balance("top", 0, 2, drop / 2);
  cr_expect_eq(figure("control_norm"), 0);
}

Test(balance, of_a_channel_with_a_pressure_inlet) {
  SET("traction", "left = 4, 0");
  expect_poiseuille(4);
}

Test(balance, of_a_channel_whose_inlet_shares_nodes_with_its_walls) {
  SET("dirichlet", "left = y * (1 - y), 0", "source", "1, 0", "observe-region", "x < 0.5");
  expect_poiseuille(3);
}

/* Equal bounds prescribe the control: here 1 on the volume, and 1 on one side. */
Test(balance, the_parts_take_up_all_that_the_control_exerts) {
  static const char *const parts[] = {"left", "right", "bottom", "top", "front", "back"};
  SET("mesh", "cube", "level", "0", "control-region", "1", "control-boundary", "left", "lower",
      "1, 0, 0", "upper", "1, 0, 0", "outflow", "right", "tol", "1e-12");
  OK(stokesmg_solve(solver));
  double total = 0;
  for (int k = 0; k < 6; k++) {
    double found[4];
    balance_of(parts[k], found);
    total += found[1];
    if (k == 0)
      expect_close(found[1], -1, 1e-12);
  }
  expect_close(total, 1, 1e-9);
}
