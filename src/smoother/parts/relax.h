/** @file
 * The two local steps of the projection smoother. `inverse` comes from diagonals_invert(). */
#ifndef SMOOTHER_PARTS_RELAX_H
#define SMOOTHER_PARTS_RELAX_H

#include "kkt/rows.h"
#include "linalg/vector.h"
#include "smoother/parts/diagonals.h"

#ifdef __FRAMAC__
#include "verify/smoother/relax.acsl"
#endif

/** By measurement: in 3D a tenth more than the correction saves up to one iteration. */
#define OVER_RELAXATION(width) ((width) == 4 ? 1 : (Real)1.1)

/** \f$z \gets z + \omega C^{-1}(b - \mathrm{product})\f$ at one node, with that over-relaxation. */
/*@ requires (width == 4 || width == 6) && (factors == 1 || factors == width);
    requires 0 <= node < INDEX_LIMIT && readable(inverse, factor_place(factors, node + 1, 0));
    requires readable(b, width * node + width) && writable(x, width * node + width);
    assigns x[width * node .. width * node + width - 1]; */
ROW_KERNEL void correct_node(int width, int factors, const Real *inverse, Index node,
                             Velocity product, const Real *restrict b, Real *restrict x) {
  const Size at = (Size)width * node;
  Velocity residual = {{0}};
  SIMD
  /*@ loop invariant 0 <= c <= width;
      loop assigns c, residual.of[0 .. 5];
      loop variant width - c; */
  for (int c = 0; c < width; c++)
    residual.of[c] = OVER_RELAXATION(width) * (b[at + c] - product.of[c]);
  const Velocity i = velocity_all(-1, 1);
  const Velocity swapped = velocity_swap(residual);
  SIMD
  /*@ loop invariant 0 <= c <= width;
      loop assigns c, x[at .. at + width - 1];
      loop variant width - c; */
  for (int c = 0; c < width; c++)
    x[at + c] += diagonals_re(inverse, factors, node, c) * residual.of[c] +
                 diagonals_im(inverse, factors, node, c) * i.of[c] * swapped.of[c];
}

/** Solves the momentum equation of one node for its velocity. */
/*@ requires can_relax(kkt, width, inverse, x) && readable(b, kkt->size) && 0 <= node < kkt->nodes;
    assigns x[width * node .. width * node + width - 1]; */
ROW_KERNEL void relax_node(const Kkt *kkt, int width, const Real *inverse, Index node,
                           const Real *restrict b, Real *restrict x) {
  Velocity product = {{0}};
  kkt_add_gradient_row(kkt, width, node, x, &product);
  kkt_add_velocity_row(kkt, width, kkt->beta, node, x, &product);
  if (kkt_is_complex(kkt))
    correct_node(width, 1, inverse, node, product, b, x);
  else
    correct_node(width, width, inverse, node, product, b, x);
}

/** push_from_vertex(), with a constant number of factors at a point. */
/*@ requires can_relax(kkt, width, inverse, x) && 0 <= vertex < kkt->vertices;
    requires factors == factors_of(kkt);
    assigns x[0 .. kkt->pressures - 1]; */
ROW_KERNEL void push_along_row(const Kkt *kkt, int width, int factors, const Real *inverse,
                               Index vertex, Complex q, Real *restrict x) {
  const Sparse *matrix = &kkt->divergence;
  const Row row = matrix->row[vertex];
  const Velocity plain = velocity_all(q.re, q.im);
  const Velocity turned = velocity_all(-q.im, q.re);
  /*@ loop invariant 0 <= j <= row.length;
      loop assigns j, x[0 .. kkt->pressures - 1];
      loop variant row.length - j; */
  for (Size j = 0; j < row.length; j++) {
    const Size node = sparse_wide_column(matrix, row, j);
    SIMD
    /*@ loop invariant 0 <= c <= width;
        loop assigns c, x[0 .. kkt->pressures - 1];
        loop variant width - c; */
    for (int c = 0; c < width; c++)
      x[width * node + c] -= matrix->value[width * (row.first_entry + j) + c] *
                             (diagonals_re(inverse, factors, node, c) * plain.of[c] +
                              diagonals_im(inverse, factors, node, c) * turned.of[c]);
  }
}

/** \f$z \gets z - C^{-1}D^Tq\f$ for a pressure q at one vertex. */
/*@ requires can_relax(kkt, width, inverse, x) && 0 <= vertex < kkt->vertices;
    assigns x[0 .. kkt->pressures - 1]; */
ROW_KERNEL void push_from_vertex(const Kkt *kkt, int width, const Real *inverse, Index vertex,
                                 Complex q, Real *restrict x) {
  if (kkt_is_complex(kkt))
    push_along_row(kkt, width, 1, inverse, vertex, q, x);
  else
    push_along_row(kkt, width, width, inverse, vertex, q, x);
}

/** Finds the pressure q at one vertex whose push satisfies the divergence equation there. The
 * velocity takes all of that push, and the pressure the fraction `tau` of q. */
/*@ requires can_relax(kkt, width, inverse, x) && readable(b, kkt->size);
    requires 0 <= vertex < kkt->vertices;
    assigns x[0 .. kkt->size - 1]; */
ROW_KERNEL void project_vertex(const Kkt *kkt, int width, const Real *inverse, Real tau,
                               Index vertex, const Real *restrict b, Real *restrict x) {
  const Size at = kkt->pressures + 2 * (Size)vertex;
  const Complex divergence = kkt_divergence_row(kkt, width, vertex, x);
  const Complex excess = {divergence.re - b[at], divergence.im - b[at + 1]};
  const Size point = (Size)kkt->nodes + vertex;
  const int factors = diagonals_factors(kkt);
  const Complex q = {complex_times(diagonals_factor(inverse, factors, point, 0), excess).re,
                     complex_times(diagonals_factor(inverse, factors, point, 1), excess).im};
  push_from_vertex(kkt, width, inverse, vertex, q, x);
  x[at] += tau * q.re;
  x[at + 1] += tau * q.im;
}

#endif
