/** @file
 * The default method needs no tuning on a mesh from Gmsh. */
#include "api/fixture.h"

TestSuite(gmsh_channel, .init = fixture_begin, .fini = fixture_end);

Test(gmsh_channel, at_most_12_iterations_for_every_alpha) {
  const char *alphas[] = {"1", "1e-3", "1e-6", "1e-9", "1e-12"};
  OK(stokesmg_read_problem(solver, scratch_origin("tests/released/0.1.0/channel.ini")));
  for (size_t i = 0; i < sizeof alphas / sizeof *alphas; i++) {
    SET("alpha", alphas[i]);
    OK(stokesmg_solve(solver));
    cr_expect_leq(figure("iterations"), 12, "alpha = %s", alphas[i]);
  }
}
