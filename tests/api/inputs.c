/** @file
 * Functions of many points, measurements and regions from arrays, probes, tractions and parts. */
#include "api/fixture.h"
#include <stdbool.h>
#include <stdlib.h>
#include <sys/stat.h>

TestSuite(inputs, .init = fixture_begin, .fini = fixture_end);

/** (y - x, x) at many points. The context holds the most that came at once. */
static void swirl(void *context, int dimension, int64_t count, const double *points,
                  double *values) {
  int64_t *most = context;
  cr_assert_eq(dimension, 2);
  *most = count > *most ? count : *most;
  for (int64_t k = 0; k < count; k++) {
    values[3 * k] = points[3 * k + 1] - points[3 * k];
    values[3 * k + 1] = points[3 * k];
  }
}

Test(inputs, a_function_of_many_points_means_the_same_as_formulas) {
  static const char *const CASES[][3] = {{"target", NULL, "y - x, x"},
                                         {"source", NULL, "y - x, x"},
                                         {"lower", NULL, "y - x, x"},
                                         {"observe-region", NULL, "y - x"},
                                         {"dirichlet", "top", "top = y - x, x"},
                                         {"traction", "top", "top = y - x, x"}};
  for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
    int64_t most = 0;
    fixture_renew();
    SET("level", "2", "tol", "1e-10", "alpha", "1e-3", "outflow", "right", CASES[i][0],
        CASES[i][2]);
    const double objective = solved_objective();
    OK(stokesmg_unset(solver, CASES[i][0]));
    OK(stokesmg_set_function(solver, CASES[i][0], CASES[i][1], swirl, &most));
    expect_close(solved_objective(), objective, 1e-8);
    cr_expect_gt(most, 1, "%s is evaluated %d points at a time", CASES[i][0], (int)most);
  }
  REFUSED(stokesmg_set_function(solver, "target", "top", swirl, NULL), "not a field on a part");
  REFUSED(stokesmg_set_function(solver, "outflow", "top", swirl, NULL), "not a field on a part");
  REFUSED(stokesmg_set_function(solver, "traction", NULL, swirl, NULL), "not a field like");
  REFUSED(stokesmg_set_function(solver, "target", NULL, NULL, NULL), "function is NULL");
}

Test(inputs, measurements_from_arrays_mean_the_same_as_from_a_file) {
  const double point[] = {0.2, 0.3, 0.7, 0.4, NAN, 0.5, 0.5, 0.8, 2, 2};
  const double velocity[] = {1, 0, 0, 1, 1, 1, -1, 0, 0, 0};
  scratch_write("a.csv", "x,y,u,v\n.2,.3,1,0\n.7,.4,0,1\n.5,.8,-1,0\n");
  SET("tol", "1e-10", "alpha", "1e-3", "data", "a.csv");
  const double objective = solved_objective();
  OK(stokesmg_set_data(solver, 2, 5, point, velocity));
  expect_close(solved_objective(), objective, 1e-8);
  cr_expect(figure("data_rows") == 5 && figure("data_valid") == 4 && figure("data_outside") == 1);
  REFUSED(stokesmg_set_data(solver, 4, 1, point, velocity), "2 or 3");
  REFUSED(stokesmg_set_data(solver, 2, 0, point, velocity), "measurements must be from 1");
  REFUSED(stokesmg_set_data(solver, 2, 1, point + 4, velocity), "finite");
  SET("mesh", "cube");
  REFUSED(stokesmg_solve(solver), "3D");
  SET("target", "0, 0, 0");
  REFUSED(stokesmg_solve(solver), "place of target");
  OK(stokesmg_unset(solver, "data"));
  SET("data-scale", "2");
  REFUSED(stokesmg_solve(solver), "without data");
}

Test(inputs, the_box_around_the_data_is_tiled_open_and_refined_to_their_spacing) {
  enum { NX = 30, NY = 10, NZ = 20, COUNT = NX * NY * NZ };
  static double point[COUNT][3], velocity[COUNT][3];
  for (int k = 0; k < COUNT; k++) {
    const int i = k % NX, j = k / NX % NY, l = k / (NX * NY);
    memcpy(point[k], (double[]){5 + 3.0 * i / (NX - 1), -1.0 * j / (NY - 1), 2.0 * l / (NZ - 1)},
           sizeof *point);
    memcpy(velocity[k], (double[]){1, 2, 3}, sizeof *velocity);
  }
  SET("mesh", "data", "level", "0", "alpha", "1e-9");
  REFUSED(stokesmg_solve(solver), "--data");
  OK(stokesmg_set_data(solver, 3, NX, *point, *velocity));
  REFUSED(stokesmg_solve(solver), "all have y = ");
  OK(stokesmg_set_data(solver, 3, COUNT, *point, *velocity));
  OK(stokesmg_solve(solver));
  const double outflow[] = {-2, 2, -12, 12, -9, 9};
  cr_assert_eq(figure("parts"), 6);
  for (int side = 0; side < 6; side++) {
    double flux = 0;
    OK(stokesmg_get_part(solver, side, NULL, NULL, &flux, NULL));
    expect_close(flux, outflow[side], 1e-3);
  }
  static double plane[35 * 35][2];
  for (int k = 0; k < 35 * 35; k++)
    memcpy(plane[k], (double[]){k % 35, floor(k / 35.0)}, sizeof *plane);
  OK(stokesmg_set_data(solver, 2, 35 * 35, *plane, *velocity));
  OK(stokesmg_unset(solver, "level"));
  SET("alpha", "1");
  OK(stokesmg_solve(solver));
  cr_expect_eq(figure("level"),
               4); // Level 3 has 32 intervals between nodes, for 34 between points.
}

Test(inputs, a_built_in_mesh_goes_by_any_case_unless_a_file_has_that_name) {
  const double objective = solved_objective();
  cr_assert_eq(mkdir("run", 0700), 0);
  scratch_write("run/a.ini", "mesh = SQUARE\n");
  scratch_write("SQUARE", "no mesh");
  OK(stokesmg_read_problem(solver, "run/a.ini"));
  expect_close(solved_objective(), objective, 1e-12);
  SET("mesh", "Cube", "level", "0");
  OK(stokesmg_solve(solver));
  cr_expect_eq(figure("dimension"), 3);
  SET("mesh", "SQUARE");
  REFUSED(stokesmg_solve(solver), "SQUARE");
}

Test(inputs, a_region_from_arrays_means_the_same_as_a_formula) {
  REFUSED(stokesmg_add_region(solver, 1, "a", 1, (int64_t[]){0}), "stokesmg_set_mesh first");
  set_squares(1);
  SET("target", "y, -x", "tol", "1e-10", "alpha", "1e-3", "control-region", "x < 0.5");
  const double objective = solved_objective();
  OK(stokesmg_add_region(solver, 7, "west", 4, (int64_t[]){0, 1, 2, 7}));
  REFUSED(stokesmg_add_region(solver, 7, "", 1, (int64_t[]){0}), "tag 7 already");
  REFUSED(stokesmg_add_region(solver, 8, "", 1, (int64_t[]){8}), "from 0 to 7");
  SET("control-region", "west");
  expect_close(solved_objective(), objective, 1e-8);
  int64_t length = 0;
  double *node = array("nodes", &length), *inside = array("control_region", &length);
  for (int64_t i = 0; i < length; i++)
    cr_expect_eq(inside[i], node[2 * i] <= 0.5);
  free(node);
  free(inside);
}

Test(inputs, probes_accumulate_and_are_checked_before_the_solve) {
  static const char *const BAD[] = {"1", "1, 2, 3, 4", "x, 0", "1,", "", "(", "0,5; 0,5"};
  for (size_t i = 0; i < sizeof BAD / sizeof *BAD; i++)
    REFUSED(stokesmg_set(solver, "probe", BAD[i]), "two or three numbers");
  scratch_write("a.ini", "probe = 0.5, 0.5\nprobe = 0, 1\n");
  OK(stokesmg_read_problem(solver, "a.ini"));
  SET("probe", "1, 0.25");
  OK(stokesmg_solve(solver));
  int64_t length = 0;
  double *point = array("probe_points", &length);
  cr_expect(length == 6 && point[0] == 0.5 && point[3] == 1 && point[5] == 0.25);
  free(point);
  SET("probe", "1.01, 0.5", "level", "30");
  REFUSED(stokesmg_solve(solver), "1.01");
  OK(stokesmg_unset(solver, "probe"));
  SET("probe", "0, 0, 0");
  REFUSED(stokesmg_solve(solver), "3 coordinates");
}

Test(inputs, tractions_and_the_control_override_earlier_conditions_but_not_their_peers) {
  SET("control", "off", "tol", "1e-11", "outflow", "right", "traction", "left = 12, 0");
  double flux = 0, force[3];
  const char *name = NULL;
  int tag = 0;
  OK(stokesmg_solve(solver));
  OK(stokesmg_get_part(solver, 1, &tag, &name, &flux, force));
  cr_expect(tag == 2 && strcmp(name, "right") == 0 && fabs(flux - 1) < 1e-8);
  REFUSED(stokesmg_get_part(solver, 4, NULL, NULL, NULL, NULL), "no part number 4");
  SET("traction", "1 = 24, 0"); // The same facets, by their tag.
  OK(stokesmg_solve(solver));
  OK(stokesmg_get_part(solver, 1, NULL, NULL, &flux, NULL));
  expect_close(flux, 2, 1e-8);
  SET("dirichlet", "top = 1, 0", "traction", "top = 1, 0");
  REFUSED(stokesmg_solve(solver), "conflicting");
  fixture_renew();
  SET("outflow", "right", "dirichlet", "left = 1, 0", "control-boundary", "left");
  REFUSED(stokesmg_solve(solver), "control-boundary on 'left'");
  SET("control-boundary", "left");
  OK(stokesmg_solve(solver));
}

Test(inputs, a_method_that_cannot_take_a_problem_refuses_by_name) {
  SET("control-region", "x < 0.5", "method", "minres");
  REFUSED(stokesmg_solve(solver), "the method minres cannot take a problem with --control-region");
  SET("method", "paper");
  REFUSED(stokesmg_solve(solver), "the method paper cannot");
  SET("method", "fast", "smoother", "vanka");
  REFUSED(stokesmg_solve(solver), "the smoother vanka cannot");
  fixture_renew();
  SET("method", "minres", "control", "off");
  REFUSED(stokesmg_solve(solver), "minres cannot take a problem with --control off");
}

static const char *compare_rows(void *context, const stokesmg_level *level, double *tau,
                                void **state) {
  (void)context, (void)state;
  const int64_t size = stokesmg_level_size(level);
  const int64_t count = stokesmg_level_matrix(level, 0, NULL, NULL, NULL);
  int64_t *start = calloc((size_t)(size + 1 + count), sizeof *start), *column = start + size + 1;
  double *value = calloc((size_t)(2 * count), sizeof *value);
  stokesmg_level_matrix(level, count - 1, start, column, value);
  bool agree = column[count - 1] == 0 && start[size] == count;
  stokesmg_level_matrix(level, count, start, column, value);
  for (int64_t i = 0; i < size; i++) {
    int64_t row_column[256];
    double row_value[512];
    const int64_t length = stokesmg_level_row(level, i, 256, row_column, row_value);
    agree = agree && length == start[i + 1] - start[i];
    for (int64_t k = 0; agree && k < 2 * length; k++)
      agree =
          row_column[k / 2] == column[start[i] + k / 2] && row_value[k] == value[2 * start[i] + k];
  }
  free(start);
  free(value);
  *tau = 1;
  return agree ? "all rows agree" : "a row differs";
}

// NOLINTBEGIN(readability-non-const-parameter): the type is the header's.
static void no_step(void *state, const stokesmg_level *level, int back, const double *b,
                    double *x) {
  (void)state, (void)level, (void)back, (void)b, (void)x;
}
// NOLINTEND(readability-non-const-parameter)

Test(inputs, a_levels_matrix_is_its_rows) {
  OK(stokesmg_set_smoother(solver, "reader", compare_rows, no_step, NULL, NULL));
  FAILS(stokesmg_solve(solver), STOKESMG_FAILED, "all rows agree");
  cr_expect_eq(stokesmg_level_matrix(NULL, 0, NULL, NULL, NULL), 0);
}
