/** @file
 * A symmetric inexact Uzawa method. With Q an approximate inverse of A, a step is
 * \f[ z^* = z + Q(b - Zx)_z, \quad \pi \gets \pi + \tau E^{-1}(Dz^* - b_\pi), \quad
 *     z \gets z + Q(b - Zx)_z. \f]
 * Q is two steps of Chebyshev's iteration of the fourth kind, which are two Jacobi steps damped by
 * the inverse roots of its polynomial. */
#include "linalg/vector.h"
#include "smoother/parts/coupling.h"
#include "smoother/parts/jacobi.h"
#include "smoother/radius.h"
#include "smoother/room.h"
#include "smoother/steps.h"

/** The roots on [0, 1] are \f$\sin^2(2\pi/5)\f$ and \f$\sin^2(\pi/5)\f$. */
#define LARGE_ROOT 0.9045084971874737
#define SMALL_ROOT 0.3454915028125263
/** The interval is this much longer than the estimated radius. The estimate is a little low, and
 * where stiffness and mass balance the spectrum leaves the real axis. */
#define MARGIN 1.3
/** The pressure converges if its damping times its radius is below 2. */
#define TAU_TIMES_RADIUS 1.5

/** \f$z \gets z + Q(b - Zx)_z\f$. */
/*@ requires has_inverses(level, 1) && can_correct(level, b, x);
    assigns VECTOR(level, x), SCRATCH(level); */
static void relax_velocity(const Level *level, const double *b, double *x) {
  const double inverse_radius = *jacobi_damping(level);
  jacobi_relax(level, inverse_radius / LARGE_ROOT, b, x);
  jacobi_relax(level, inverse_radius / SMALL_ROOT, b, x);
}

/** \f$\rho(E^{-1}DQD^T)\f$ by the power method, in two vectors r and x. */
/*@ requires level: has_inverses(level, 1) && can_fill_noise(level);
    requires vectors: can_correct(level, r, x) && writable(r, level->kkt.size);
    assigns VECTOR(level, r), VECTOR(level, x), SCRATCH(level); */
static double schur_radius(const Level *level, double *r, double *x) {
  const Kkt *kkt = &level->kkt;
  double radius = 0;
  radius_fill_noise(level, r);
  /*@ loop invariant 0 <= step <= POWER_STEPS;
      loop assigns step, radius, VECTOR(level, r), VECTOR(level, x), SCRATCH(level);
      loop variant POWER_STEPS - step; */
  for (int step = 0; step < POWER_STEPS; step++) {
    jacobi_divide_pressure(level, r);
    coupling_gradient(kkt, r);
    vector_zero(kkt->size, x);
    relax_velocity(level, r, x);
    coupling_divergence(kkt, x, r);
    vector_zero(kkt->pressures, r);
    radius = jacobi_normalise(level, r);
  }
  return radius;
}

/** The inner damping is the inverse radius of \f$C^{-1}A\f$. */
/*@ requires \valid(level) && has_inverses(level, 1 + 2 * level->kkt.size) && can_fill_noise(level);
    assigns level->tau, SCRATCH(level), level->data[0 .. INT64_MAX]; */
static void choose_damping(Level *level) {
  double *work = jacobi_vectors(level);
  diagonals_invert(&level->kkt, level->data);
  *jacobi_damping(level) = 1 / (MARGIN * jacobi_radius(level, work));
  if (!(level->tau > 0)) {
    const double radius = schur_radius(level, work, work + level->kkt.size);
    level->tau = radius > 0 ? TAU_TIMES_RADIUS / radius : 1;
  }
}

/*@ requires can_prepare(pool, level) && is_complex(&level->kkt);
    assigns PREPARED(pool, level);
    ensures \result ==> has_inverses(level, 1 + 2 * level->kkt.size); */
static bool uzawa_prepare(Pool *pool, Level *level) {
  if (!room_for_data(pool, level, jacobi_size(&level->kkt, 2)))
    return false;
  choose_damping(level);
  return true;
}

void uzawa_step(const Level *level, Direction direction, const double *b, double *x) {
  const Kkt *kkt = &level->kkt;
  const Size first = kkt->pressures;
  double *trial = jacobi_vectors(level);
  double *r = level->scratch;
  (void)direction;
  vector_copy(kkt->size, x, trial);
  relax_velocity(level, b, trial);
  coupling_divergence(kkt, trial, r);
  vector_add(kkt->size - first, (Complex){-1, 0}, b + first, r + first);
  jacobi_divide_pressure(level, r);
  vector_add(kkt->size - first, (Complex){level->tau, 0}, r + first, x + first);
  relax_velocity(level, b, x);
}

const Smoother uzawa_smoother = {.name = "uzawa",
                                 .summary =
                                     "Symmetric Uzawa, with two Chebyshev steps on the velocity",
                                 .prepare = uzawa_prepare,
                                 .step = uzawa_step,
                                 .vectors = 2.6,
                                 .damped = true,
                                 .distributed = true,
                                 .algebraic = true};
