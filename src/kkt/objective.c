#include "kkt/objective.h"

#include <math.h>

/** \f$e \gets z - u_D\f$. */
static void subtract_target(Size count, const double *target, const double *x, double *e) {
  PARALLEL_FOR(count > PARALLEL_ROWS)
  for (Size k = 0; k < count; k++) {
    e[2 * k] = x[2 * k] - target[k];
    e[2 * k + 1] = x[2 * k + 1];
  }
}

/** The inner product of the real parts (0) or the imaginary parts (1). */
static double dot_parts(Size count, int part, const double *x, const double *y) {
  double sum = 0;
  for (Size k = 0; k < count; k++)
    sum += x[2 * k + part] * y[2 * k + part];
  return sum;
}

Complex objective_squares(const Kkt *kkt, const double *e, double *work) {
  const Size count = kkt->pressures / 2;
  const bool is_complex = kkt_is_complex(kkt);
  double square[2];
  sparse_multiply(is_complex ? &kkt->velocity : &kkt->masses, is_complex ? MASS : 0, kkt->width, e,
                  work);
  square[0] = dot_parts(count, 0, e, work);
  if (!is_complex)
    sparse_multiply(&kkt->masses, 1, kkt->width, e, work);
  square[1] = dot_parts(count, 1, e, work);
  halo_total(kkt->node_halo, 2, square);
  return (Complex){square[0], square[1]};
}

Objective objective_from_squares(double beta, double misfit, double cost) {
  return (Objective){(misfit + cost) / 2, sqrt(fabs(misfit)), beta * sqrt(fabs(cost))};
}

/* Since sqrt(alpha) f = Im z, the objective is half the squared norm of z - u_D. */
Objective objective_of(const Kkt *kkt, const double *target, const double *x, double *work,
                       double *more_work) {
  subtract_target(kkt->pressures / 2, target, x, work);
  const Complex square = objective_squares(kkt, work, more_work);
  return objective_from_squares(kkt->beta, square.re, square.im);
}
