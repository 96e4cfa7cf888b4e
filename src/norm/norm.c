#include "norm/norm.h"

#include "linalg/vector.h"

#include <math.h>

Complex norm_inner(const Kkt *kkt, const Weights *weights, const double *r, const double *s) {
  const Complex velocity = vector_dot(kkt->nodes, kkt->width, weights->counted, r, s);
  const Complex pressure = vector_dot(kkt->vertices, 2, weights->counted + kkt->nodes,
                                      r + kkt->pressures, s + kkt->pressures);
  double sum[2] = {velocity.re + pressure.re, velocity.im + pressure.im};
  halo_total(kkt->node_halo, 2, sum);
  return (Complex){sum[0], sum[1]};
}

double norm_of_residual(const Kkt *kkt, const Weights *weights, const double *r) {
  return sqrt(fabs(norm_inner(kkt, weights, r, r).re) / kkt->beta);
}

double norm_of_error(const Kkt *kkt, const Weights *weights, const double *e) {
  double square = 0;
  /*@ loop invariant 0 <= k <= kkt->size;
      loop invariant square >= 0;
      loop invariant square == error_square(kkt, weights, e, k);
      loop assigns k, square;
      loop variant kkt->size - k; */
  for (Size k = 0; k < kkt->size; k++) {
    const double inverse = weights_inverse_at(kkt, weights, k / 2);
    if (inverse > 0)
      square += e[k] * e[k] / inverse;
  }
  return sqrt(square / kkt->beta);
}
