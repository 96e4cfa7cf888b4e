/** @file
 * One row of the operator at a time: what the residual and the smoothers are made of. `width` is
 * `kkt->width`; where it is a constant, a node fills one vector register in 2D and two in 3D. */
#ifndef KKT_ROWS_H
#define KKT_ROWS_H

#include "kkt/kkt.h"

/** The velocity of a node: real and imaginary part of each component. */
typedef struct {
  double of[6];
} Velocity;

/** The diagonal of \f$K + i\beta M\f$ at a node. */
static inline Complex kkt_diagonal(const Kkt *kkt, Index node) {
  const Row row = kkt->velocity.row[node];
  return (Complex){sparse_value(&kkt->velocity, row, 0, STIFFNESS),
                   kkt->beta * sparse_value(&kkt->velocity, row, 0, MASS)};
}

/** \f$(K + i\beta M)z + D^T\pi\f$ at a node. */
ROW_KERNEL Velocity kkt_momentum_row(const Kkt *kkt, int width, double beta, Index node,
                                     const double *x) {
  Velocity sum = {{0}};
  Velocity mass = {{0}};
  Row row = kkt->gradient.row[node];
  for (Size j = 0; j < row.length; j++) {
    const double *g = &kkt->gradient.value[width * (row.first_entry + j)];
    const double *pi =
        &x[kkt->pressures + 2 * ((Size)row.base + kkt->gradient.offset[row.first_offset + j])];
    SIMD
    for (int c = 0; c < width; c++)
      sum.of[c] += g[c] * pi[c % 2];
  }
  row = kkt->velocity.row[node];
  for (Size j = 0; j < row.length; j++) {
    const double *a = &kkt->velocity.value[2 * (row.first_entry + j)];
    const double *z = &x[width * ((Size)row.base + kkt->velocity.offset[row.first_offset + j])];
    SIMD
    for (int c = 0; c < width; c++) {
      sum.of[c] += a[STIFFNESS] * z[c];
      mass.of[c] += a[MASS] * z[c];
    }
  }
  for (int c = 0; c < width; c += 2) {
    sum.of[c] -= beta * mass.of[c + 1];
    sum.of[c + 1] += beta * mass.of[c];
  }
  return sum;
}

/** \f$Dz\f$ at a vertex. */
ROW_KERNEL Complex kkt_divergence_row(const Kkt *kkt, int width, Index vertex, const double *x) {
  Velocity terms = {{0}};
  const Row row = kkt->divergence.row[vertex];
  for (Size j = 0; j < row.length; j++) {
    const double *d = &kkt->divergence.value[width * (row.first_entry + j)];
    const double *z = &x[width * ((Size)row.base + kkt->divergence.offset[row.first_offset + j])];
    SIMD
    for (int c = 0; c < width; c++)
      terms.of[c] += d[c] * z[c];
  }
  Complex sum = {0, 0};
  for (int c = 0; c < width; c += 2)
    sum = (Complex){sum.re + terms.of[c], sum.im + terms.of[c + 1]};
  return sum;
}

/** The squared length of entry j in a row of D, a vector of `dim` components. */
static inline double kkt_divergence_square(const Kkt *kkt, Row row, Index j) {
  double square = 0;
  for (int c = 0; c < kkt->width; c += 2)
    square += sparse_value(&kkt->divergence, row, j, c) * sparse_value(&kkt->divergence, row, j, c);
  return square;
}

#endif
