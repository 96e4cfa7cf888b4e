/** @file
 * What happens when the iteration crawls. */
#include "attempt.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

static void left(void *context, const double x[3], double value[3]) {
  (void)context;
  value[0] = x[0] < 0.3;
}

static void right(void *context, const double x[3], double value[3]) {
  (void)context;
  value[0] = x[0] > 0.6;
}

/** No coarse level sees the layers of a cheap control that lies apart from what is observed. */
Test(course, a_start_that_magnifies_the_residual_is_made_again_on_a_finer_level) {
  Rig *rig = rig_new(2, 0, 4, 1e-16);
  rig->problem.restrictions.control.formula = (Field){.evaluate = left, .label = "left"};
  rig->problem.restrictions.observation.formula = (Field){.evaluate = right, .label = "right"};
  const Attempt *result = attempt(rig, "fast", 1e-8);
  cr_expect_eq(result->error.status, STOKESMG_OK, "%s", result->error.message);
  cr_expect_eq(result->warning_count, 0, "%s", result->warnings);
  cr_expect_leq(result->solution.history.iterations, 3);
  rig_free(rig);
}

enum { POINTS = 100 };

/** A shear flow, measured along a sequence that fills the square evenly. */
static Rig *measured_rig(int level, double alpha) {
  static Position point[POINTS], velocity[POINTS];
  for (int k = 0; k < POINTS; k++) {
    point[k] = (Position){{fmod(0.5 + k * 0.7548776662, 1), fmod(0.5 + k * 0.5698402910, 1)}};
    velocity[k] = (Position){{point[k].x[1], 0}};
  }
  Rig *rig = rig_new(2, 0, level, alpha);
  rig->problem.restrictions.data = (PointData){POINTS, point, .velocity = velocity};
  return rig;
}

Test(course, stiff_levels_take_more_steps_and_need_no_change) {
  Rig *rig = measured_rig(5, 1e-10);
  const Attempt *result = attempt(rig, "fast", 1e-6);
  cr_expect_eq(result->error.status, STOKESMG_OK, "%s", result->error.message);
  cr_expect_eq(result->warning_count, 0, "%s", result->warnings);
  cr_expect_leq(result->solution.history.iterations, 20);
  rig_free(rig);
}

Test(course, a_crawling_solve_changes_course_and_says_so) {
  Rig *rig = measured_rig(4, 1e-12);
  const Attempt *result = attempt(rig, "fast", 1e-10);
  cr_expect(strstr(result->warnings, "crawls") && strstr(result->warnings, "a direct solve"), "%s",
            result->warnings);
  cr_expect_leq(result->solution.history.iterations, 100);
  cr_expect_float_eq(result->solution.objective.value /
                         attempt(rig, "direct", 0)->solution.objective.value,
                     1, 1e-4);
  rig_free(rig);
}

static Rig *thin_strip(void) {
  Rig *rig = awkward_rig(AWKWARD_CHANNEL, 1);
  for (Index vertex = 0; vertex < rig->mesh.vertex_count; vertex++)
    rig->mesh.position[vertex].x[1] *= 0.01;
  rig->problem.level = 2;
  return rig;
}

Test(course, a_method_of_ones_own_is_kept_and_its_failure_names_the_flat_cells) {
  Rig *rig = thin_strip();
  Method method = attempt_method("paper", 0);
  method.max_iterations = 50;
  const Attempt *result = attempt_with(rig, NULL, method);
  cr_expect_eq(result->error.status, STOKESMG_NOT_CONVERGED);
  cr_expect_eq(result->warning_count, 0);
  cr_expect(strstr(result->error.message, "8 of the mesh's 8 cells are flat, most of all: at (0."),
            "%s", result->error.message);
  cr_expect(strstr(result->error.message, "times as long as high"));
  rig_free(rig);
}

Test(course, a_tolerance_beyond_rounding_changes_nothing_and_blames_no_cell) {
  Rig *rig = thin_strip();
  const Attempt *result = attempt_with(rig, NULL, attempt_method("fast", 1e-30));
  cr_expect(strstr(result->error.message, "rounding"), "%s", result->error.message);
  cr_expect_not(strstr(result->error.message, "flat"));
  cr_expect_eq(result->warning_count, 0, "%s", result->warnings);
  rig_free(rig);
}
