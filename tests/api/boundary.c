/** @file
 * Meshes from arrays, parts, and the net flux. */
#include "api/fixture.h"
#include <stdlib.h>

TestSuite(boundary, .init = fixture_begin, .fini = fixture_end);

Test(boundary, bad_arrays_are_refused) {
  const double point[] = {0, 0, 1, 0, 2, 0};
  const int64_t cell[] = {0, 1, 2};
  REFUSED(stokesmg_set_mesh(solver, 1, 3, point, 1, cell), "2 or 3, not 1");
  REFUSED(stokesmg_set_mesh(solver, 2, 3, point, -1, cell), "number of cells");
  REFUSED(stokesmg_set_mesh(solver, 2, 2, point, 1, cell), "cell 0 has the vertex 2");
  FAILS(stokesmg_set_mesh(solver, 2, INT64_MAX, point, 1, cell), STOKESMG_TOO_LARGE, "vertices");
  OK(stokesmg_set_mesh(solver, 2, 3, point, 1, cell));
  REFUSED(stokesmg_solve(solver), "degenerate");
  set_squares(1);
  REFUSED(stokesmg_add_part(solver, 1, "again", 1, cell), "tag 1 already");
  REFUSED(stokesmg_add_part(solver, 5, "", 1, (int64_t[]){0, -1}), "facet 0 has the vertex -1");
  REFUSED(stokesmg_solve(solver), "a target is required");
}

Test(boundary, a_part_goes_by_any_name_or_its_tag) {
  SET("target", "0, 0", "dirichlet", "top = x >= 0 ? 1 : 0, 0", "tol", "1e-11");
  const double expected = solved_objective();
  const char *const conditions[] = {"4=1,0", " entrée du haut = 1, 0", "y=1 = y == 1, 0"};
  set_squares(1);
  OK(stokesmg_add_part(solver, 5, "entrée du haut", 2, (int64_t[]){8, 7, 6, 7}));
  OK(stokesmg_add_part(solver, 6, "y=1", 2, (int64_t[]){6, 7, 7, 8}));
  for (int i = 0; i < 3; i++) {
    OK(stokesmg_unset(solver, "dirichlet"));
    SET("dirichlet", conditions[i]);
    expect_close(solved_objective(), expected, 1e-9);
  }
}

Test(boundary, an_unknown_part_lists_the_known_ones) {
  SET("outflow", "outlet");
  REFUSED(stokesmg_solve(solver), "unknown part 'outlet'; the parts are 1 'left', 2 'right'");
}

Test(boundary, interior_facets_take_no_condition) {
  set_squares(1);
  OK(stokesmg_add_part(solver, 5, "mixed", 2, (int64_t[]){0, 4, 0, 1}));
  OK(stokesmg_add_part(solver, 6, "inner", 1, (int64_t[]){0, 4}));
  SET("target", "y, 0", "outflow", "mixed");
  OK(stokesmg_solve(solver));
  EXPECT_WORDS(warnings, "not on its 1 interior");
  SET("outflow", "inner");
  REFUSED(stokesmg_solve(solver), "'inner' lies inside the domain");
}

Test(boundary, conditions_given_together_must_agree) {
  SET("outflow", "top", "outflow", "4", "dirichlet", "left = 0, 1", "dirichlet", "1 = 0, 1");
  OK(stokesmg_solve(solver));
  SET("dirichlet", "left = 0, 1", "dirichlet", "left = 0, 2");
  REFUSED(stokesmg_solve(solver), "conflicting conditions");
  fixture_renew();
  SET("outflow", "top", "dirichlet", "4 = 0, 0");
  REFUSED(stokesmg_solve(solver), "outflow on 'top' and dirichlet on '4'");
}

Test(boundary, a_condition_overrides_a_problem_file_part_by_part) {
  SET("dirichlet", "left = 0, 1", "dirichlet", "top = 2, 0");
  const double expected = solved_objective();
  fixture_renew();
  scratch_write("a.ini", "dirichlet = left = 0, 1\noutflow = top\n");
  OK(stokesmg_read_problem(solver, "a.ini"));
  SET("dirichlet", "4 = 2, 0");
  cr_expect(solved_objective() == expected);
}

Test(boundary, a_zero_velocity_is_no_slip_at_corners_too) {
  SET("dirichlet", "top = 1, 0");
  const double expected = solved_objective();
  SET("dirichlet", "left = 0, 0");
  cr_expect(solved_objective() == expected);
}

Test(boundary, a_value_that_is_not_finite_is_reported_with_its_place) {
  SET("target", "1/(x - 0.5), 0");
  REFUSED(stokesmg_solve(solver), "the target is not finite at (0.5, ");
  SET("target", "0, 0", "dirichlet", "top = sqrt(x - 0.5), 0");
  REFUSED(stokesmg_solve(solver), "the velocity on 'top' is not finite at (");
}

/** Flow in on the left and out on the right, and its net flux, or NULL if it has none. */
static const struct {
  const char *mesh, *left, *right, *refusal;
} FLOWS[] = {
    {"square", "left = y*(1 - y), 0", "right = 0, 0", "0.16667 into"},
    {"square", "left = 1, 0", "right = 1.001, 0", "0.001 out of"},
    {"square", "left = 1e-12, 0", "right = 0, 0", "1e-12 into"},
    {"square", "left = abs(y - 0.3) < 0.005, 0", "right = 0, 0", " into"},
    {"square", "left = sin(pi*y), 0", "right = 2/pi, 0", NULL},
    {"square", "left = 4*y*(1 - y), 0", "right = 0.66667, 0", NULL},
    {"square", "left = abs(y - 0.3) < 0.005, 0", "right = 0.01, 0", NULL},
    {"square", "left = sqrt(y*(1 - y)), 0", "right = pi/8, 0", NULL},
    {"square", "left = sin(pi*y) < 2 ? sin(pi)*y : 0, 1", "right = 0, 1", NULL},
    {"cube", "left = y*z, 0, 0", "right = 0, 0, 0", "0.25 into"},
    {"cube", "left = hypot(y - 0.5, z - 0.5) < 0.3, 0, 0", "right = 0.091*pi, 0, 0", " out of"},
    {"cube", "left = hypot(y - 0.5, z - 0.5) < 0.3, 0, 0", "right = 0.09*pi, 0, 0", NULL},
    {"cube", "left = sin(pi*y)*sin(pi*z), 0, 0", "right = 4/pi^2, 0, 0", NULL},
};

Test(boundary, a_net_flux_is_refused_with_its_size_and_a_balance_solves) {
  for (size_t i = 0; i < sizeof FLOWS / sizeof *FLOWS; i++) {
    SET("mesh", FLOWS[i].mesh, "dirichlet", FLOWS[i].left, "dirichlet", FLOWS[i].right);
    if (FLOWS[i].refusal)
      REFUSED(stokesmg_solve(solver), FLOWS[i].refusal);
    else
      OK(stokesmg_solve(solver));
  }
}

Test(boundary, the_flux_must_balance_in_each_piece) {
  set_squares(2);
  SET("target", "0, 0", "dirichlet", "1 = 1, 0", "dirichlet", "12 = 1, 0");
  REFUSED(stokesmg_solve(solver), "the piece with the vertex");
  SET("outflow", "2");
  REFUSED(stokesmg_solve(solver), "net flux of 1 out of the piece");
  SET("outflow", "11");
  OK(stokesmg_solve(solver));
}
