#include "kkt/problem.h"

#include <math.h>

/* The paper prints the radius 4/5, but that disc covers the square and leaves no jump. Its tables
 * come out with 2/5. */
/*@ requires readable(point, 3) && writable(value, 3);
    assigns value[0 .. 2];
    ensures math: \let x = \old(point[0]) - 0.5; \let y = \old(point[1]) - 0.5;
      equal(value[2], 0) && (x * x + y * y < 0.4 * 0.4 ? value[0] == y && value[1] == -x
                                                       : equal(value[0], 0) && equal(value[1], 0)); */
static void cut_off_rotation(void *context, const double point[3], double value[3]) {
  const double x = point[0] - 0.5;
  const double y = point[1] - 0.5;
  const bool inside = x * x + y * y < 0.4 * 0.4;
  (void)context;
  value[0] = inside ? y : 0;
  value[1] = inside ? -x : 0;
  value[2] = 0;
}

Field problem_model_target(void) {
  return (Field){cut_off_rotation, .label = "the target", .thread_safe = true};
}

Problem problem_model(const Domain *domain, int level, double alpha) {
  return (Problem){domain, level, alpha, .viscosity = 1, .target = problem_model_target()};
}

double problem_beta(const Problem *problem) {
  return problem->restrictions.control_off ? 0 : 1 / sqrt(problem->alpha);
}

bool region_has_elements(const Region *region) {
  return region->cell || !field_is_zero(&region->formula);
}

bool region_is_whole(const Region *region) {
  return !region_has_elements(region) && region->boundary.count == 0;
}

const char *problem_restriction(const Problem *problem) {
  const Restrictions *given = &problem->restrictions;
  if (given->data.count > 0)
    return "--data";
  if (given->lower || given->upper)
    return given->lower ? "--lower" : "--upper";
  if (!region_is_whole(&given->control))
    return region_has_elements(&given->control) ? "--control-region" : "--control-boundary";
  if (!region_is_whole(&given->observation))
    return region_has_elements(&given->observation) ? "--observe-region" : "--observe-boundary";
  return NULL;
}
