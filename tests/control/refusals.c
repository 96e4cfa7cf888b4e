/** @file
 * Problems that have no answer, or more than one. */
#include "api/fixture.h"

TestSuite(refusals, .init = fixture_begin, .fini = fixture_end);

#define OPEN "outflow", "left", "outflow", "right", "outflow", "top", "outflow", "bottom"

/** Expects a new solver with these options to refuse. */
#define EXPECT_REFUSAL(words, ...)                                                                 \
  do {                                                                                             \
    fixture_renew();                                                                               \
    SET(__VA_ARGS__);                                                                              \
    REFUSED(stokesmg_solve(solver), words);                                                        \
  } while (0)

Test(refusals, regions) {
  EXPECT_REFUSAL("the control region is empty", "control-region", "x > 2");
  EXPECT_REFUSAL("the observed region is empty", "observe-region", "0");
  EXPECT_REFUSAL("'pump' is unknown", "control-region", "pump");
  EXPECT_REFUSAL("is not a number at", "control-region", "sqrt(x - 0.5)");
  EXPECT_REFUSAL("has a given velocity", "observe-boundary", "top");
}

Test(refusals, bounds) {
  EXPECT_REFUSAL("of the y component is above the upper bound 0.5 at (", "lower", "0, x", "upper",
                 "1, 0.5");
  EXPECT_REFUSAL("the lower bound is neither", "lower", "inf, 0");
  EXPECT_REFUSAL("the upper bound is neither", "upper", "sqrt(-x), 0");
}

Test(refusals, options_that_contradict_each_other) {
  EXPECT_REFUSAL("no meaning with control off", "control", "off", "upper", "1, 1");
  EXPECT_REFUSAL("no meaning with noise", "noise", "0.1", "alpha", "1");
  EXPECT_REFUSAL("the probe at (1.001, 0.5) lies outside", "probe", "1.001, 0.5");
  EXPECT_REFUSAL("is not finite at", "traction", "left = 1 / x, 0");
}

Test(refusals, a_domain_without_walls) {
  EXPECT_REFUSAL("the control is off", OPEN, "control", "off");
  EXPECT_REFUSAL("no room", OPEN, "lower", "0, -1");
  EXPECT_REFUSAL("no room", OPEN, "lower", "-1, -1", "source", "0, 2");
}

Test(refusals, a_piece_without_walls) {
  set_squares(2);
  SET("target", "y, 0", "outflow", "11", "outflow", "12", "outflow", "13", "outflow", "14");
  SET("observe-region", "x < 1.5");
  REFUSED(stokesmg_solve(solver), "nothing is observed there");
  SET("observe-region", "1", "control-region", "x < 1.5");
  REFUSED(stokesmg_solve(solver), "no control acts there");
}

Test(refusals, noise_that_no_alpha_gives) {
  EXPECT_REFUSAL("rises no higher", "noise", "10");
  EXPECT_REFUSAL("falls no lower", "noise", "1e-3", "target", "x, y");
}
