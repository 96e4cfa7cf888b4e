#include "smoother/parts/jacobi.h"

#include "linalg/vector.h"
#include "smoother/radius.h"

#include <math.h>

/*@ requires has_pair(r, at);
    assigns r[at .. at + 1]; */
ROW_KERNEL void multiply_at(Complex factor, double *r, Size at) {
  const Complex product = complex_times(factor, (Complex){r[at], r[at + 1]});
  r[at] = product.re;
  r[at + 1] = product.im;
}

void jacobi_divide_velocity(const Level *level, double *r) {
  const Kkt *kkt = &level->kkt;
  PARALLEL_FOR(kkt->nodes > PARALLEL_ROWS)
  /*@ loop invariant 0 <= node <= kkt->nodes;
      loop assigns node, r[0 .. kkt->pressures - 1];
      loop variant kkt->nodes - node; */
  for (Index node = 0; node < kkt->nodes; node++) {
    const Complex inverse = diagonals_at(level->data, node);
    /*@ loop invariant 0 <= c <= kkt->width && c % 2 == 0;
        loop assigns c, r[0 .. kkt->pressures - 1];
        loop variant kkt->width - c; */
    for (int c = 0; c < kkt->width; c += 2)
      multiply_at(inverse, r, (Size)kkt->width * node + c);
  }
}

void jacobi_divide_pressure(const Level *level, double *r) {
  const Kkt *kkt = &level->kkt;
  PARALLEL_FOR(kkt->vertices > PARALLEL_ROWS)
  /*@ loop invariant 0 <= vertex <= kkt->vertices;
      loop assigns vertex, r[kkt->pressures .. kkt->size - 1];
      loop variant kkt->vertices - vertex; */
  for (Index vertex = 0; vertex < kkt->vertices; vertex++)
    multiply_at(diagonals_at(level->data, (Size)kkt->nodes + vertex), r,
                kkt->pressures + 2 * (Size)vertex);
}

void jacobi_relax(const Level *level, double omega, const double *b, double *x) {
  kkt_residual(&level->kkt, b, x, level->scratch);
  jacobi_divide_velocity(level, level->scratch);
  vector_add(level->kkt.pressures, (Complex){omega, 0}, level->scratch, x);
}

double jacobi_normalise(const Level *level, double *r) {
  const double length = sqrt(fabs(norm_inner(&level->kkt, &level->weights, r, r).re));
  if (length > 0)
    vector_scale(level->kkt.size, 1 / length, r);
  return length;
}

double jacobi_radius(const Level *level, double *work) {
  const Kkt *kkt = &level->kkt;
  double radius = 0;
  radius_fill_noise(level, level->scratch);
  vector_zero(kkt->size, work);
  /*@ loop invariant 0 <= step <= POWER_STEPS;
      loop assigns step, radius, VECTOR(level, work), SCRATCH(level);
      loop variant POWER_STEPS - step; */
  for (int step = 0; step < POWER_STEPS; step++) {
    vector_copy(kkt->pressures, level->scratch, work);
    jacobi_divide_velocity(level, work);
    kkt_apply(kkt, work, level->scratch);
    vector_zero(kkt->size - kkt->pressures, level->scratch + kkt->pressures);
    radius = jacobi_normalise(level, level->scratch);
  }
  return radius > 1 ? radius : 1;
}
