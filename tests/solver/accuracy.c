/** @file
 * Stopping on the error: what is promised, estimated and warned of. */
#include "attempt.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

#ifndef RANDOM_PROBLEMS
#define RANDOM_PROBLEMS 10
#endif

static const char *const METHODS[] = {"fast", "minres", "direct"};
enum { METHOD_COUNT = sizeof METHODS / sizeof *METHODS };

/** A constant and a wave. */
typedef struct {
  double constant[3], amplitude[3], wave[3][3];
} Wavy;

static void wavy(void *context, const double x[3], double value[3]) {
  const Wavy *field = context;
  for (int c = 0; c < 3; c++) {
    const double *k = field->wave[c];
    value[c] =
        field->constant[c] + field->amplitude[c] * cos(k[0] * x[0] + k[1] * x[1] + k[2] * x[2]);
  }
}

/** Between 10^low and 10^high. */
static double random_scale(Rig *rig, double low, double high) {
  return pow(10, low + (high - low) * (rig_random(rig) + 1) / 2);
}

static Field random_field(Rig *rig, double constant, double amplitude, double length) {
  Wavy *field = POOL_NEW(&rig->pool, Wavy, 1);
  cr_assert(field);
  for (int c = 0; c < 3; c++) {
    field->constant[c] = constant * rig_random(rig);
    field->amplitude[c] = amplitude * rig_random(rig);
    for (int j = 0; j < 3; j++)
      field->wave[c][j] = 8 * rig_random(rig) / length;
  }
  return (Field){.evaluate = wavy, .context = field, .label = "a wave"};
}

/** Gives every wall the velocity. */
static void move_walls(Rig *rig, const Field *velocity) {
  for (Index face = 0; face < SUPPORTS * rig->mesh.cell_count; face++)
    if (rig->domain.condition[face] == NO_SLIP)
      rig->domain.condition[face] = 1;
  rig->problem.velocity = velocity;
  rig->problem.velocity_count = 1;
}

/** Sizes, viscosities and data range over many orders. The ratio of mass to stiffness is between
 * 1e-4 and 1e6, and the force has a constant part, like gravity, of up to 1e6 times the rest. */
static Rig *random_problem(unsigned seed, Field *walls) {
  Rig *rig = awkward_rig((Awkward)(seed % (AWKWARD_PIECES + 1)), 1);
  rig->random = seed;
  const double length = random_scale(rig, -4, 3), speed = random_scale(rig, -6, 3);
  for (Index vertex = 0; vertex < rig->mesh.vertex_count; vertex++)
    for (int c = 0; c < 3; c++)
      rig->mesh.position[vertex].x[c] *= length;
  Problem *problem = &rig->problem;
  problem->viscosity = random_scale(rig, -6, 6);
  const double stiffness = problem->viscosity / (length * length);
  problem->alpha = pow(stiffness * random_scale(rig, -4, 6), -2);
  problem->target = random_field(rig, speed * random_scale(rig, -3, 3), speed, length);
  const double force = stiffness * speed * random_scale(rig, -3, 3);
  problem->source = random_field(rig, force * random_scale(rig, 0, 6), force, length);
  *walls = random_field(rig, 0, speed * random_scale(rig, -3, 3), length);
  if (rig_random(rig) > 0)
    move_walls(rig, walls);
  return rig;
}

/** Errors near those of the exact solution itself cannot be compared. */
static void expect_estimate(double estimate, double error, const char *method, unsigned seed) {
  cr_expect(error < 1e-7 || (estimate > error / 6 && estimate < error * 10),
            "%s, seed %u: error %g, estimate %g", method, seed, error, estimate);
}

static void expect_estimates(const Attempt *result, PerField error, const char *method,
                             unsigned seed) {
  const History *history = &result->solution.history;
  cr_assert(history->is_estimated);
  expect_estimate(history->error.velocity, error.velocity, method, seed);
  expect_estimate(history->error.control, error.control, method, seed);
  expect_estimate(history->error.pressure, error.pressure, method, seed);
}

Test(accuracy, holds_on_badly_scaled_random_problems) {
  int misled = 0;
  for (unsigned seed = 1; seed <= RANDOM_PROBLEMS; seed++) {
    Field walls;
    Rig *rig = random_problem(seed, &walls);
    const Attempt *exact = attempt(rig, "direct", 0);
    for (int m = 0; m < 2; m++) {
      const Attempt *result = attempt(rig, METHODS[m], 0);
      const PerField error = attempt_errors(result, exact);
      cr_expect_lt(attempt_worst(error), 1e-4, "%s, seed %u", METHODS[m], seed);
      cr_expect_eq(result->warning_count, 0, "%s, seed %u: %s", METHODS[m], seed, result->warnings);
      expect_estimates(result, error, METHODS[m], seed);
    }
    const Attempt *given = attempt(rig, "fast", 1e-6);
    const double error = attempt_worst(attempt_errors(given, exact));
    cr_expect(given->warning_count > 0 ? error > 0.002 : error < 0.04, "seed %u: %g", seed, error);
    misled += error > 1e-4;
    rig_free(rig);
  }
  cr_expect_geq(misled, RANDOM_PROBLEMS / 8, "the residual alone must not be enough here");
}

static void lid(void *context, const double x[3], double value[3]) {
  (void)context;
  value[0] = x[1] == 1 && x[0] > 0 && x[0] < 1 ? 1e-3 : 0;
}

/** Water under a lid that moves by a millimetre a second. */
static Rig *cavity(int level, double gravity[3]) {
  static const Field LID = {.evaluate = lid, .label = "the lid"};
  Rig *rig = rig_new(2, 0, level, 1e-6);
  move_walls(rig, &LID);
  rig->problem.viscosity = 1e-3;
  rig->problem.target = (Field){0};
  rig->problem.source = attempt_constant(gravity);
  return rig;
}

Test(accuracy, gravity_does_not_change_the_control) {
  double gravity[3] = {0, -9810, 0};
  Rig *rig = cavity(4, gravity);
  for (int m = 0; m < METHOD_COUNT; m++) {
    const Attempt *result = attempt(rig, METHODS[m], 0);
    cr_expect_float_eq(result->solution.objective.control_norm, 1.30116e-3, 1e-8, "%s", METHODS[m]);
    cr_expect_eq(result->warning_count, 0, "%s", result->warnings);
  }
  rig_free(rig);
}

Test(accuracy, a_given_tolerance_and_the_paper_stop_on_the_residual_and_warn) {
  double gravity[3] = {0, -9810, 0};
  Rig *rig = cavity(3, gravity);
  const Attempt *results[] = {attempt(rig, "fast", 1e-6), attempt(rig, "minres", 1e-6),
                              attempt(rig, "direct", 1e-6), attempt(rig, "paper", 0)};
  for (int m = 0; m < 4; m++) {
    const History *history = &results[m]->solution.history;
    cr_expect(history->iterations == 0 || history->reduction[history->iterations - 1] > 1e-6);
    cr_expect(strstr(results[m]->warnings, "the control "), "%d: %s", m, results[m]->warnings);
    cr_expect_not(strstr(results[m]->warnings, "the pressure "), "%d: %s", m, results[m]->warnings);
  }
  rig_free(rig);
}

Test(accuracy, is_reached_or_warned_of_under_any_gravity) {
  double gravity[3] = {0};
  Rig *rig = cavity(3, gravity);
  const Attempt *exact = attempt(rig, "direct", 0);
  for (int power = 6; power <= 18; power += 2)
    for (int m = 0; m < METHOD_COUNT; m++) {
      gravity[1] = -pow(10, power);
      const Attempt *result = attempt(rig, METHODS[m], 0);
      const PerField error = attempt_errors(result, exact);
      const double worst = fmax(error.velocity, error.control);
      cr_expect(strstr(result->warnings, "rounding") ? worst > 1e-5 : worst < 1e-4,
                "%s, gravity %g: error %g, %s", METHODS[m], gravity[1], worst, result->warnings);
    }
  rig_free(rig);
}

static void shear(void *context, const double x[3], double value[3]) {
  (void)context;
  value[0] = x[1];
}

static void expect_zero(Rig *rig, Quantity quantity, double bound) {
  for (int m = 0; m < METHOD_COUNT; m++) {
    const Attempt *result = attempt(rig, METHODS[m], 0);
    cr_expect_lt(attempt_largest(result, NULL, quantity), bound, "%s, alpha %g", METHODS[m],
                 rig->problem.alpha);
    cr_expect_eq(result->warning_count, 0, "%s, alpha %g: %s", METHODS[m], rig->problem.alpha,
                 result->warnings);
    cr_expect_leq(result->solution.history.iterations, m == 1 ? 200 : 14, "%s", METHODS[m]);
  }
}

Test(accuracy, a_zero_field_neither_stalls_nor_fails) {
  static const Field SHEAR = {.evaluate = shear, .label = "the shear"};
  double down[3] = {0, -9.81, 0};
  for (int power = 0; power <= 12; power += 6) {
    Rig *rig = rig_new(2, 3, 3, pow(10, -power));
    rig->problem.target = attempt_constant(down); // Only the adjoint pressure is not zero.
    expect_zero(rig, QUANTITY_VELOCITY, 1e-8);
    rig->problem.target = (Field){0}; // Only the pressure.
    rig->problem.source = attempt_constant(down);
    expect_zero(rig, QUANTITY_VELOCITY, 1e-11);
    rig->problem.source = (Field){0}; // Only the velocity.
    rig->problem.target = SHEAR;
    move_walls(rig, &SHEAR);
    expect_zero(rig, QUANTITY_PRESSURE, 1e-3);
    rig_free(rig);
  }
}

Test(accuracy, costs_at_most_two_iterations_on_the_model_problem) {
  for (int level = 2; level <= 5; level++)
    for (int power = 0; power <= 12; power += 3) {
      Rig *rig = rig_new(2, 0, level, pow(10, -power));
      cr_expect_leq(attempt(rig, "fast", 0)->solution.history.iterations,
                    attempt(rig, "fast", 1e-6)->solution.history.iterations + 2);
      rig_free(rig);
    }
}

Test(accuracy, too_few_iterations_fail_and_name_the_field) {
  double gravity[3] = {0, -9810, 0};
  Rig *rig = cavity(3, gravity);
  Method method = attempt_method("fast", 0);
  method.max_iterations = 1;
  const Attempt *result = attempt_with(rig, NULL, method);
  cr_expect_eq(result->error.status, STOKESMG_NOT_CONVERGED);
  cr_expect(strstr(result->error.message, "estimated error of the control"), "%s",
            result->error.message);
  rig_free(rig);
}

static void swirl(void *context, const double x[3], double value[3]) {
  (void)context;
  value[0] = sin(x[0]) * cos(x[1]);
  value[1] = -cos(x[0]) * sin(x[1]);
}

/** The force that makes the swirl a flow with the pressure xy. */
static void swirl_force(void *context, const double x[3], double value[3]) {
  swirl(context, x, value);
  value[0] = 2 * value[0] + x[1];
  value[1] = 2 * value[1] + x[0];
}

static double pressure_error(const Solution *solution) {
  double worst = 0;
  for (Index node = 0; node < solution->space.nodes.count; node++) {
    const Position at = space_node_position(&solution->space, node);
    double p[3];
    solution_at(solution, QUANTITY_PRESSURE, node, p);
    worst = fmax(worst, fabs(p[0] - at.x[0] * at.x[1] + 0.25));
  }
  return worst;
}

Test(accuracy, refining_keeps_improving_the_pressure) {
  static const Field SWIRL = {.evaluate = swirl, .label = "the swirl"};
  Rig *rig = rig_new(2, 3, 0, 1);
  move_walls(rig, &SWIRL);
  rig->problem.target = SWIRL;
  rig->problem.source = (Field){.evaluate = swirl_force, .label = "the force"};
  double coarser = INFINITY;
  for (rig->problem.level = 2; rig->problem.level <= 6; rig->problem.level++) {
    const double error = pressure_error(&attempt(rig, "fast", 0)->solution);
    cr_expect_lt(error, coarser / 3, "level %d", rig->problem.level);
    coarser = error;
  }
  rig_free(rig);
}

Test(accuracy, a_direct_solve_refines_to_rounding_in_a_long_channel) {
  Rig *rig = awkward_rig(AWKWARD_CHANNEL, 1e-10);
  for (Index vertex = 0; vertex < rig->mesh.vertex_count; vertex++)
    rig->mesh.position[vertex].x[0] *= 100;
  const Attempt *exact = attempt(rig, "direct", 0);
  const History *history = &exact->solution.history;
  cr_expect_lt(history->reduction[history->iterations], 1e-12);
  cr_expect_lt(history_worst_error(history), 1e-8);
  cr_expect_gt(attempt_worst(attempt_errors(attempt(rig, "direct", 1e-4), exact)), 1e-6);
  rig_free(rig);
}
