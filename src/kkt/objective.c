#include "kkt/objective.h"

#include <math.h>

/* Since sqrt(alpha) f = Im z, the objective is half the squared norm of z - u_D. */
Objective objective_of(const Kkt *kkt, const double *target, const double *x, double *work,
                       double *more_work) {
  PARALLEL_FOR(kkt->nodes > PARALLEL_ROWS)
  /*@ loop invariant 0 <= k <= kkt->pressures / 2;
      loop assigns k, work[0 .. kkt->size - 1];
      loop variant kkt->pressures / 2 - k; */
  for (Size k = 0; k < kkt->pressures / 2; k++) {
    work[2 * k] = x[2 * k] - target[k];
    work[2 * k + 1] = x[2 * k + 1];
  }
  sparse_multiply(&kkt->velocity, MASS, kkt->width, work, more_work);
  double misfit = 0;
  double control = 0;
  /*@ loop invariant 0 <= k <= kkt->pressures / 2;
      loop assigns k, misfit, control;
      loop variant kkt->pressures / 2 - k; */
  for (Size k = 0; k < kkt->pressures / 2; k++) {
    misfit += work[2 * k] * more_work[2 * k];
    control += work[2 * k + 1] * more_work[2 * k + 1];
  }
  double square[2] = {misfit, control};
  halo_total(kkt->node_halo, 2, square);
  return (Objective){(square[0] + square[1]) / 2, sqrt(fabs(square[0])),
                     kkt->beta * sqrt(fabs(square[1]))};
}
