/** @file
 * `stokesmg sweep`, and what `stokesmg solve` reports of parts, probes and measurements. */
#include "cli/tool.h"

TestSuite(studies, .init = scratch_enter, .fini = scratch_leave);

Test(studies, a_sweep_gives_the_answers_of_single_solves_in_each_format) {
  cr_assert_eq(shell("stokesmg solve --level 2 --tol 1e-10 --json --alpha 1e-5 >single; "
                     "stokesmg sweep --level 2 --tol 1e-10 --alphas '1e-3, 1e-5' --csv >csv; "
                     "stokesmg sweep --level 2 --tol 1e-10 --alphas 1e-3,1e-5 --json --plot l.svg "
                     "&& test -s l.svg"),
               0, "%s", err);
  expect_json("[r['alpha'] for r in j['results']] == [1e-3, 1e-5] and "
              "abs(j['results'][0]['objective'] / 1.3536037153e-02 - 1) < 1e-8 and "
              "abs(j['results'][1]['misfit'] / json.load(open('single'))['misfit'] - 1) < 1e-8 and "
              "[float(r['control_norm']) for r in __import__('csv').DictReader(open('csv'))] == "
              "[r['control_norm'] for r in j['results']]");
  cr_assert_eq(shell("stokesmg sweep --level 1 | tee table | wc -l; head -n 2 table >&2"), 0);
  cr_expect_str_eq(out, "11\n");
  EXPECT_WORDS(err, "Misfit");
}

Test(studies, a_sweep_warns_once_and_leaves_a_problem_files_outputs_alone) {
  cr_assert_eq(
      shell("printf 'noise = 1\\noutput = u.vtu\\nplot = u.svg\\ntarget = 1, 0\\n' >a.ini; "
            "stokesmg sweep a.ini --mesh \"$EXAMPLES/../../tests/released/0.1.0/channel.msh\" "
            "--level 0 --alphas 1,2 "
            "2>warnings >table && test -s warnings && sed 's/alpha 2: //' warnings | "
            "sort | uniq -d && test ! -e u.vtu -a ! -e u.svg"),
      0, "%s", err);
  cr_expect_str_eq(out, "");
}

Test(studies, a_sweep_goes_on_past_a_solve_that_stops_short) {
  cr_expect_eq(shell("stokesmg sweep --level 3 --method paper --max-iterations 2 --alphas 1,2 "
                     "--json"),
               1);
  EXPECT_WORDS(err, "alpha 1: ");
  expect_json("[r['converged'] for r in j['results']] == [False, False]");
}

Test(studies, a_senseless_sweep_is_refused_before_it_starts) {
  expect_refused("stokesmg sweep --alphas 1,0", "alpha must be");
  expect_refused("stokesmg sweep --alphas 1,", "alpha must be");
  expect_refused("stokesmg sweep --csv --json", "choose one");
  expect_refused("stokesmg sweep --control off", "alpha changes nothing");
  expect_refused("stokesmg sweep --plot missing/l.png", "missing");
  expect_refused("stokesmg sweep --mesh missing.msh --json", "missing.msh");
}

/* Poiseuille flow under a pressure of 8: u = 4y(1 - y), p = 8(1 - x). */
#define POISEUILLE                                                                                 \
  "stokesmg solve --level 1 --control off --traction 'left=8, 0' --outflow right --tol 1e-12 "     \
  "--probe '0.25, 0.5' --probe '(1, 0.25)'"

Test(studies, parts_and_probes_are_reported) {
  cr_assert_eq(shell(POISEUILLE " --json"), 0, "%s", err);
  expect_json("[(p['tag'], p['name'], round(3 * p['flux'], 8)) for p in j['parts']] == "
              "[(1, 'left', -2), (2, 'right', 2), (3, 'bottom', 0), (4, 'top', 0)] and "
              "[round(f, 8) for f in j['parts'][3]['force']] == [4, 4] and "
              "[(p['point'], round(p['velocity'][0], 8), round(p['pressure'], 8), p['control']) "
              "for p in j['probes']] == [([0.25, 0.5], 1, 6, [0, 0]), ([1, 0.25], 0.75, 0, [0, 0])]"
              "and 'data' not in j");
  cr_assert_eq(shell(POISEUILLE), 0);
  EXPECT_WORDS(out, "no control");
  EXPECT_WORDS(out, "4.0000000e+00  4.0000000e+00  top\n");
  EXPECT_WORDS(out, "Probe at 0.25, 0.5\n  velocity  1.0000000e+00");
}

Test(studies, measurements_make_their_own_mesh_and_are_counted) {
  cr_assert_eq(
      shell("awk 'BEGIN { print \"x,y,u,v\"; print \"5,5,nan,0\"; for (x = 0; x <= 30; x++)"
            " for (y = 0; y <= 10; y++) print x \",\" y \",\" y \",0\" }' >shear.csv; "
            "stokesmg solve --mesh data --data shear.csv --data-scale 0.1 --alpha 1e-9 "
            "--probe '3, 0.55' --json"),
      0, "%s", err);
  expect_json("j['data'] == {'rows': 342, 'valid': 341, 'outside': 0} and j['level'] == 2 and "
              "j['alpha'] == 1e-9 and abs(j['probes'][0]['velocity'][0] - 5.5) < 0.01 and "
              "j['estimated_error']['velocity'] <= 1e-4");
  cr_assert_eq(shell("stokesmg solve --level 1 --data shear.csv --data-scale 0.05"), 0, "%s", err);
  EXPECT_WORDS(out, "Data       342 rows, 341 valid, of which 110 are outside");
}

Test(studies, bounds_report_their_newton_steps) {
  cr_assert_eq(shell("stokesmg solve --level 2 --alpha 1e-4 --upper 2,2 --probe 0.5,0.8 --json"),
               0);
  expect_json("j['newton_steps'] > 1 and j['probes'][0]['control'][0] == 2");
}
