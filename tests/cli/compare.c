/** @file
 * `stokesmg compare`. */
#include "cli/tool.h"

TestSuite(compare, .init = scratch_enter, .fini = scratch_leave);

Test(compare, every_smoother_and_minres_solve_every_case) {
  cr_assert_eq(shell("stokesmg smoothers > list; stokesmg compare --levels 1,2 --json"), 0, "%s",
               err);
  expect_json("[(r['level'], r['name'], r['alpha']) for r in j['results']] == [(k, name, alpha) "
              "for k in (1, 2) for name in [line.split()[0] for line in open('list')] + ['minres'] "
              "for alpha in (1, 1e-3, 1e-6, 1e-9, 1e-12)]");
  expect_json("(j['cycle'], j['pre'], j['post'], j['krylov']) == ('W', 2, 2, False) and "
              "all(r['outcome'] == 'converged' and r['reduction'] <= 1e-6 and "
              "r['seconds']['solve'] > 0 for r in j['results'])");
}

Test(compare, an_entry_is_what_solve_gives) {
  cr_assert_eq(
      shell("for method in paper 'paper --smoother vanka' minres; do "
            "stokesmg solve --level 2 --alpha 1e-4 --json --method $method; done > solved; "
            "stokesmg compare --levels 2 --alphas 1e-4 --only normal,vanka,minres --json"),
      0, "%s", err);
  expect_json("[r['reduction'] for r in j['results']] == "
              "[json.loads(line)['reduction'] for line in open('solved')]");
}

Test(compare, all_smoothers_solve_the_channel_with_krylov) {
  cr_assert_eq(shell("stokesmg compare \"$EXAMPLES/channel.ini\" --levels 1 --alphas 1,1e-12 "
                     "--only lsgs,vanka,braess-sarazin,uzawa --cycle V --krylov on --json"),
               0, "%s", err);
  expect_json("j['krylov'] and [r['iterations'] <= 20 for r in j['results']] == [True] * 8");
}

Test(compare, a_failure_is_marked_and_the_table_goes_on) {
  cr_assert_eq(
      shell("stokesmg compare --levels 2 --alphas 1 --only normal,uzawa --max-iterations 12"), 0);
  EXPECT_WORDS(out, "\nnormal           unfinished        -\nuzawa   ");
  cr_assert_eq(shell("stokesmg compare --levels 2 --alphas 1 --only vanka,minres --cycle V "
                     "--pre 1 --post 0 --csv | cut -d, -f1-5"),
               0);
  cr_expect_str_eq(out, "name,level,alpha,unknowns,outcome\nvanka,2,1,1062,diverged\n"
                        "minres,2,1,1062,converged\n");
}

Test(compare, bad_lists_are_refused) {
  expect_refused("stokesmg compare --levels 2,,3", "level must be a whole number");
  expect_refused("stokesmg compare --alphas 1,-1", "alpha must be");
  expect_refused("stokesmg compare --only jacobi", "uzawa");
  expect_refused("stokesmg compare --alphas $(seq -s, 65)", "at most 64");
  expect_refused("stokesmg compare --levels 3,40", "level 40 needs");
  expect_refused("stokesmg compare --json --csv", "one of");
}
