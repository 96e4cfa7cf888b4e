/** @file
 * Convergence to a known solution. Velocity and control are curls, so free of divergence, and the
 * control vanishes on the boundary. The source and the target are what the state equation
 * -nu Laplace u + grad p = f + g and the adjoint equation
 * -nu Laplace lambda + grad mu = u_D - u, with lambda = alpha f, then demand. */
#include "support/plain.h"
#include "support/rig.h"

#include <criterion/criterion.h>
#include <math.h>

#define ALPHA 1e-2
#define VISCOSITY 0.7

/** The product over the axes of offset + cos(frequency x + phase). */
typedef struct {
  int dim;
  double offset, frequency, phase;
} Wave;

/** The stream functions of velocity and control, and the two pressures, which have mean zero. */
typedef struct {
  Wave velocity, control, pressure, adjoint_pressure;
} Exact;

/** The derivative along axis a, then `twice` times along axis b. */
static double derivative(Wave wave, const double *x, int a, int b, int twice) {
  double product = 1;
  for (int c = 0; c < wave.dim; c++) {
    const int order = (c == a) + (c == b ? twice : 0);
    product *=
        (order == 0 ? wave.offset : 0) +
        pow(wave.frequency, order) * cos(wave.frequency * x[c] + wave.phase + order * M_PI / 2);
  }
  return product;
}

/** Component c of the curl, differentiated `twice` times along axis b. */
static double curl(Wave wave, const double *x, int c, int b, int twice) {
  return c == 2 ? 0 : (c == 0 ? 1 : -1) * derivative(wave, x, 1 - c, b, twice);
}

static double viscous_force(Wave wave, const double *x, int c) {
  double laplacian = 0;
  for (int b = 0; b < wave.dim; b++)
    laplacian += curl(wave, x, c, b, 2);
  return -VISCOSITY * laplacian;
}

static void velocity(void *context, const double x[3], double value[3]) {
  const Exact *exact = context;
  for (int c = 0; c < 3; c++)
    value[c] = curl(exact->velocity, x, c, 0, 0);
}

static void source(void *context, const double x[3], double value[3]) {
  const Exact *exact = context;
  for (int c = 0; c < 3; c++)
    value[c] = viscous_force(exact->velocity, x, c) + derivative(exact->pressure, x, c, 0, 0) -
               curl(exact->control, x, c, 0, 0);
}

static void target(void *context, const double x[3], double value[3]) {
  const Exact *exact = context;
  for (int c = 0; c < 3; c++)
    value[c] = curl(exact->velocity, x, c, 0, 0) + ALPHA * viscous_force(exact->control, x, c) +
               derivative(exact->adjoint_pressure, x, c, 0, 0);
}

static double squared_error_at(const Solution *solution, const PlainElement *element,
                               const PlainPoint *point, Quantity quantity, Wave wave) {
  const bool is_pressure = quantity == QUANTITY_PRESSURE || quantity == QUANTITY_ADJOINT_PRESSURE;
  double error[3] = {0};
  for (int c = 0; c < (is_pressure ? 1 : element->dim); c++)
    error[c] = is_pressure ? derivative(wave, point->position.x, -1, 0, 0)
                           : curl(wave, point->position.x, c, 0, 0);
  for (int i = 0; i < element->node_count; i++) {
    double value[3];
    solution_at(solution, quantity, element->node[i], value);
    for (int c = 0; c < 3; c++)
      error[c] -= point->quadratic[i] * value[c];
  }
  return error[0] * error[0] + error[1] * error[1] + error[2] * error[2];
}

static double error_of(const Solution *solution, Quantity quantity, Wave wave) {
  const Size elements = space_element_count(&solution->space);
  const Size stride = elements > 10000 ? 7 : 1; // A sample gives the norm to a per cent.
  double square = 0;
  for (Size e = 0; e < elements; e += stride) {
    const PlainElement element = plain_element(&solution->space, e);
    for (int q = 0; q < plain_point_count(element.dim); q++) {
      const PlainPoint point = plain_point(&element, q);
      square += point.weight * squared_error_at(solution, &element, &point, quantity, wave);
    }
  }
  return sqrt((double)stride * square);
}

static void impose_velocity(Rig *rig, const Field *field) {
  Index condition[48 * SUPPORTS];
  for (int face = 0; face < 48 * SUPPORTS; face++)
    condition[face] = 1;
  cr_assert(domain_build(&rig->pool, &rig->topology, condition, &rig->domain));
  rig->problem.velocity_count = 1;
  rig->problem.velocity = field;
}

static void expect_full_order(int dim, unsigned seed, int level, bool moving_boundary) {
  const Wave bubble = {dim, -1, 2 * M_PI, 0};
  Exact exact = {moving_boundary ? (Wave){dim, 0.3, 2.5, 0.4} : bubble,
                 bubble,
                 {dim, 0, M_PI, 0},
                 {dim, 0, M_PI, M_PI}};
  const Field boundary = {velocity, &exact, "the boundary velocity", .thread_safe = true};
  Rig *rig = rig_new(dim, seed, level, ALPHA);
  rig->problem.viscosity = VISCOSITY;
  rig->problem.source = (Field){source, &exact, "the source", .thread_safe = true};
  rig->problem.target = (Field){target, &exact, "the target", .thread_safe = true};
  if (moving_boundary)
    impose_velocity(rig, &boundary);
  const Solution fine = rig_solve(rig, "fast", 1e-10);
  rig->problem.level--;
  const Solution coarse = rig_solve(rig, "fast", 1e-10);

  const Quantity quantity[4] = {QUANTITY_VELOCITY, QUANTITY_CONTROL, QUANTITY_PRESSURE,
                                QUANTITY_ADJOINT_PRESSURE};
  const Wave wave[4] = {exact.velocity, exact.control, exact.pressure, exact.adjoint_pressure};
  for (int k = 0; k < 4; k++) {
    const double order =
        log2(error_of(&coarse, quantity[k], wave[k]) / error_of(&fine, quantity[k], wave[k]));
    cr_expect_gt(order, k < 2 ? 2.9 : 1.95, "field %d has order %.2f", k, order);
  }
  rig_free(rig);
}

Test(manufactured, square) {
  expect_full_order(2, 0, 5, false);
}

Test(manufactured, perturbed_square_with_boundary_data) {
  expect_full_order(2, 50, 5, true);
}

Test(manufactured, cube_with_boundary_data) {
  expect_full_order(3, 0, 3, true);
}
