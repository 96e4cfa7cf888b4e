#include "attempt.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static void note(const char *message, void *context) {
  Attempt *result = context;
  const size_t used = strlen(result->warnings);
  (void)snprintf(result->warnings + used, sizeof result->warnings - used, "%s\n", message);
  result->warning_count++;
}

Method attempt_method(const char *preset, double tolerance) {
  Method method;
  cr_assert(method_preset(preset, &method));
  method.tolerance = tolerance;
  return method;
}

Attempt *attempt_with(Rig *rig, Kept *kept, Method method) {
  Attempt *result = POOL_NEW(&rig->pool, Attempt, 1);
  cr_assert(result);
  method.warnings = (WarningSink){note, result};
  const bool done = kept ? solve_again(&rig->pool, kept, &rig->problem, &method, &result->solution)
                         : solve_problem(&rig->pool, &rig->problem, &method, &result->solution);
  cr_assert_eq(done, rig->error.status == STOKESMG_OK);
  result->error = rig->error;
  rig->error = (Error){0};
  return result;
}

Attempt *attempt(Rig *rig, const char *preset, double tolerance) {
  Attempt *result = attempt_with(rig, NULL, attempt_method(preset, tolerance));
  cr_assert_eq(result->error.status, STOKESMG_OK, "%s: %s", preset, result->error.message);
  return result;
}

double attempt_largest(const Attempt *one, const Attempt *other, Quantity quantity) {
  double largest = 0;
  for (Index node = 0; node < one->solution.space.nodes.count; node++) {
    double value[3], less[3] = {0};
    solution_at(&one->solution, quantity, node, value);
    if (other)
      solution_at(&other->solution, quantity, node, less);
    for (int c = 0; c < 3; c++)
      largest = fmax(largest, fabs(value[c] - less[c]));
  }
  return largest;
}

static double error_of(const Attempt *computed, const Attempt *exact, Quantity quantity) {
  return attempt_largest(computed, exact, quantity) / attempt_largest(exact, NULL, quantity);
}

PerField attempt_errors(const Attempt *computed, const Attempt *exact) {
  return (PerField){error_of(computed, exact, QUANTITY_VELOCITY),
                    error_of(computed, exact, QUANTITY_CONTROL),
                    error_of(computed, exact, QUANTITY_PRESSURE)};
}

double attempt_worst(PerField error) {
  return fmax(error.velocity, fmax(error.control, error.pressure));
}

static void constant(void *context, const double point[3], double value[3]) {
  (void)point;
  memcpy(value, context, 3 * sizeof(double));
}

Field attempt_constant(double value[3]) {
  return (Field){.evaluate = constant, .context = value, .label = "a constant"};
}
