/** @file
 * The smoother of Braess and Sarazin. The correction solves Z with \f$C/\tau\f$ in the place of A:
 * \f[ \begin{pmatrix}C/\tau & D^T\\ D & 0\end{pmatrix}\delta = b - Zx. \f]
 * That is a Jacobi step on the velocity, and then a projection onto the constraint. The projection
 * needs \f$S = DC^{-1}D^T\f$, and three damped Jacobi steps stand in for its inverse. */
#include "linalg/vector.h"
#include "smoother/parts/coupling.h"
#include "smoother/parts/jacobi.h"
#include "smoother/radius.h"
#include "smoother/room.h"
#include "smoother/steps.h"

enum { INNER_STEPS = 3 };

/** Each of the two Jacobi methods converges if its damping times its radius is below 2. */
#define DAMPING_TIMES_RADIUS 1.4

/** \f$r_\pi \gets E^{-1}r_\pi\f$, and \f$r_z \gets C^{-1}D^T\f$ times that. */
/*@ requires has_inverses(level, 0) && writable(r, level->kkt.size);
    assigns VECTOR(level, r); */
static void lift(const Level *level, double *r) {
  jacobi_divide_pressure(level, r);
  coupling_gradient(&level->kkt, r);
  jacobi_divide_velocity(level, r);
}

/** \f$\rho(E^{-1}S)\f$ by the power method, and at least 1. */
/*@ requires has_inverses(level, 0) && can_fill_noise(level);
    assigns SCRATCH(level);
    ensures \result >= 1; */
static double schur_radius(const Level *level) {
  double *r = level->scratch;
  double radius = 0;
  radius_fill_noise(level, r);
  /*@ loop invariant 0 <= step <= POWER_STEPS;
      loop assigns step, radius, SCRATCH(level);
      loop variant POWER_STEPS - step; */
  for (int step = 0; step < POWER_STEPS; step++) {
    lift(level, r);
    coupling_divergence(&level->kkt, r, r);
    vector_zero(level->kkt.pressures, r);
    radius = jacobi_normalise(level, r);
  }
  return radius > 1 ? radius : 1;
}

/*@ requires \valid(level) && has_inverses(level, 1 + level->kkt.size) && can_fill_noise(level);
    assigns level->tau, SCRATCH(level), level->data[0 .. INT64_MAX]; */
static void choose_damping(Level *level) {
  diagonals_invert(&level->kkt, level->data);
  *jacobi_damping(level) = DAMPING_TIMES_RADIUS / schur_radius(level);
  if (!(level->tau > 0))
    level->tau = DAMPING_TIMES_RADIUS / jacobi_radius(level, jacobi_vectors(level));
}

/*@ requires can_prepare(pool, level) && is_complex(&level->kkt);
    assigns PREPARED(pool, level);
    ensures \result ==> has_inverses(level, 1 + level->kkt.size); */
static bool braess_sarazin_prepare(Pool *pool, Level *level) {
  if (!room_for_data(pool, level, jacobi_size(&level->kkt, 1)))
    return false;
  choose_damping(level);
  return true;
}

void braess_sarazin_step(const Level *level, Direction direction, const double *b, double *x) {
  const Kkt *kkt = &level->kkt;
  const Size first = kkt->pressures;
  const double omega = *jacobi_damping(level);
  const double pressure_omega = level->tau > 0 ? omega / level->tau : 0;
  double *r = level->scratch;
  (void)direction;
  jacobi_relax(level, level->tau, b, x);
  /*@ loop invariant 0 <= step <= INNER_STEPS;
      loop assigns step, VECTOR(level, x), SCRATCH(level);
      loop variant INNER_STEPS - step; */
  for (int step = 0; step < INNER_STEPS; step++) {
    coupling_divergence(kkt, x, r);
    vector_add(kkt->size - first, (Complex){-1, 0}, b + first, r + first);
    lift(level, r);
    vector_add(first, (Complex){-omega, 0}, r, x);
    vector_add(kkt->size - first, (Complex){pressure_omega, 0}, r + first, x + first);
  }
}

const Smoother braess_sarazin_smoother = {
    .name = "braess-sarazin",
    .summary = "Jacobi on the velocity, constrained by three Jacobi steps on the pressure",
    .prepare = braess_sarazin_prepare,
    .step = braess_sarazin_step,
    .vectors = 1.6,
    .damped = true,
    .distributed = true,
    .algebraic = true};
