#include "kkt/problem.h"

#include <math.h>

/* The paper prints the radius 4/5, but that disc covers the square and leaves no jump. Its tables
 * come out with 2/5. */
/*@ requires readable(point, 3) && writable(value, 3);
    assigns value[0 .. 2]; */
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
  return (Field){cut_off_rotation, NULL, "the target", true};
}

Problem problem_model(const Domain *domain, int level, double alpha) {
  return (Problem){domain, level, alpha, .viscosity = 1, .target = problem_model_target()};
}

double problem_beta(const Problem *problem) {
  return 1 / sqrt(problem->alpha);
}
