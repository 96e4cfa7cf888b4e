/** @file
 * `stokesmg analyze` and `stokesmg check`. */
#include "cli/tool.h"

TestSuite(analyze, .init = scratch_enter, .fini = scratch_leave);

Test(analyze, prints_every_figure_as_json) {
  cr_assert_eq(shell("stokesmg analyze --level 2 --json --time-limit 1e9"), 0, "%s", err);
  expect_json("j['tau'] == 0.35 and list(j['eta']) == [str(2**k) for k in range(7)] and "
              "not j['reasons'] and all(j['properties'].values()) and "
              "all(abs(j[key] / value - 1) < 1e-3 for key, value in dict(rho=3.3984, "
              "approximation_constant=2.9603, two_grid_norm=0.9419, inf_sup=0.462575, "
              "weak_inf_sup=0.705883, kkt_inf_sup=0.58885, kkt_bound=1.59648).items())");
}

Test(analyze, a_missing_figure_has_a_reason) {
  cr_assert_eq(shell("stokesmg analyze --level 0 --smoother lsgs --outflow right --json"), 0, "%s",
               err);
  expect_json("j['rho'] is j['two_grid_norm'] is j['weak_inf_sup'] is None and j['eta']['1'] > 0 "
              "and 'coarser' in j['reasons']['two_grid_norm'] and 'outflow' in "
              "j['reasons']['weak_inf_sup'] and j['properties']['two_grid'] is None");
  cr_assert_eq(shell("stokesmg analyze --time-limit 1e-9 --json"), 0, "%s", err);
  expect_json("j['inf_sup'] is None and 'time' in j['reasons']['inf_sup']");
}

Test(analyze, a_failing_property_gives_a_report_and_exit_code_1) {
  cr_expect_eq(
      shell("stokesmg analyze --mesh cube --level 1 --alpha 1e-12 --tau .35 --figures rho"), 1);
  EXPECT_WORDS(out, "damping        FAILS");
  EXPECT_WORDS(err, "damping");
  cr_expect_eq(shell("stokesmg analyze --level 2 --tau 1e5 --figures eta,two_grid_radius --json"),
               1);
  expect_json("j['eta']['64'] is None and j['properties']['smoothing'] is False");
}

Test(analyze, a_mesh_file_needs_no_target) {
  cr_assert_eq(
      shell("stokesmg analyze --mesh \"$EXAMPLES/channel.msh\" --level 0 --figures inf_sup --json"),
      0, "%s", err);
  expect_json("0.01 < j['inf_sup'] < 0.3");
}

Test(analyze, refuses_bad_input) {
  expect_refused("stokesmg analyze --figures rho,nothing", "unknown figure 'nothing'");
  expect_refused("stokesmg analyze --time-limit 0", "time-limit must be");
  expect_refused("stokesmg analyze --pre 0 --post 0", "both 0");
  expect_refused("stokesmg analyze --level 25", "memory");
  expect_refused("stokesmg check --smoother nothing", "unknown smoother");
  expect_refused("stokesmg check --tau 1", "needs a --smoother");
}

Test(analyze, check_rejects_too_much_damping) {
  cr_expect_eq(shell("stokesmg check --smoother normal --tau 1 --json"), 1);
  expect_json("j['normal']['properties'] == dict(fixed_point=True, linear=True, smoothing=False, "
              "convergence=None, refinement=None) and j['normal']['cases'][0]['eta_16'] > 1");
  EXPECT_WORDS(err, "normal: these properties fail: smoothing");
}
