/** @file
 * One row of the operator at a time: what the residual and the smoothers are made of. `width` is
 * `kkt->width`; where it is a constant, a node fills one vector register in 2D and two in 3D. */
#ifndef KKT_ROWS_H
#define KKT_ROWS_H

#include "kkt/kkt.h"

/** The velocity of a node: real and imaginary part of each component, and padding. */
typedef struct {
  Real of[8];
} Velocity;

/** The velocity with all components equal. */
/*@ assigns \nothing;
    ensures \forall integer c; 0 <= c < 8 ==> equal(\result.of[c], c % 2 == 0 ? re : im); */
ROW_KERNEL Velocity velocity_all(Real re, Real im) {
  return (Velocity){{re, im, re, im, re, im, re, im}};
}

/** The same for the complex number at p. Six doubles from an initialiser would go through the stack. */
/*@ requires (width == 4 || width == 6) && readable(p, 2);
    assigns \nothing;
    ensures math: \forall integer c; 0 <= c < width ==> equal(\result.of[c], p[c % 2]); */
ROW_KERNEL Velocity velocity_spread(int width, const Real *p) {
  const Velocity even = velocity_all(1, 0), odd = velocity_all(0, 1);
  Velocity all = even;
  SIMD
  /*@ loop invariant 0 <= c <= width && \forall integer d; 0 <= d < c ==> equal(all.of[d], p[d % 2]);
      loop assigns c, all.of[0 .. 5];
      loop variant width - c; */
  for (int c = 0; c < width; c++)
    all.of[c] = even.of[c] * p[0] + odd.of[c] * p[1];
  return all;
}

/** Swaps real and imaginary parts. Times `velocity_all(-b, b)`, that multiplies by ib. */
/*@ assigns \nothing;
    ensures \forall integer c; 0 <= c < 8 ==> \result.of[c] == z.of[c % 2 == 0 ? c + 1 : c - 1]; */
ROW_KERNEL Velocity velocity_swap(Velocity z) {
  return (Velocity){{z.of[1], z.of[0], z.of[3], z.of[2], z.of[5], z.of[4], z.of[7], z.of[6]}};
}

/** How far ahead rows are asked for, by measurement. */
enum { NODES_AHEAD = 12, VERTICES_AHEAD = 3 };

/** Whether many rows have offsets of their own. If not, all offsets and values stay in the cache. */
/*@ requires \valid_read(kkt);
    assigns \nothing; */
ROW_KERNEL bool kkt_is_irregular(const Kkt *kkt) {
  return kkt->velocity.offset_count > 4 * (Size)kkt->nodes;
}

/** Asks for the row of a vertex, if there is such a vertex. */
/*@ requires kkt_ok(kkt) && width == kkt->width;
    assigns \nothing; */
ROW_KERNEL void kkt_prefetch_vertex(const Kkt *kkt, int width, Size vertex) {
  if (kkt_is_irregular(kkt) && 0 <= vertex && vertex < kkt->vertices)
    sparse_prefetch(&kkt->divergence, width, vertex);
}

/** The diagonal of \f$K + i\beta M\f$ at a node. */
/*@ requires kkt_ok(kkt) && 0 <= node < kkt->nodes;
    assigns \nothing;
    ensures stiffness: \result.re == diagonal_of(kkt, node, STIFFNESS);
    ensures mass: \result.im == kkt->beta * diagonal_of(kkt, node, MASS); */
static inline Complex kkt_diagonal(const Kkt *kkt, Index node) {
  const Row row = kkt->velocity.row[node];
  return (Complex){sparse_value(&kkt->velocity, row, 0, STIFFNESS),
                   kkt->beta * sparse_value(&kkt->velocity, row, 0, MASS)};
}

/** The diagonal of the mass matrix that multiplies number c of a node. */
/*@ requires kkt_ok(kkt) && 0 <= node < kkt->nodes && 0 <= c < kkt->width;
    assigns \nothing;
    ensures math: \result == mass_diagonal_of(kkt, node, c); */
static inline Real kkt_mass_diagonal(const Kkt *kkt, Index node, int c) {
  if (kkt_is_complex(kkt))
    return sparse_value(&kkt->velocity, kkt->velocity.row[node], 0, MASS);
  const Row row = kkt->masses.row[node];
  return row.length > 0 ? sparse_value(&kkt->masses, row, 0, c) : 0;
}

/** Row i of a matrix that has a value for each of the numbers of a node, times z, number by number. */
/*@ requires matrix: sparse_ok(matrix) && 0 <= i < matrix->rows;
    requires widths: (width == 4 || width == 6) && matrix->width == width;
    requires buffer: readable(x, width * matrix->columns);
    assigns \nothing;
    ensures math: \forall integer c; 0 <= c < 6 ==>
      \result.of[c] == (c < width ? row_sum{Pre, Pre}(matrix, i, c, x, width, c) : 0); */
ROW_KERNEL Velocity kkt_lane_sums(const Sparse *matrix, int width, Index i, const Real *x) {
  const Row row = matrix->row[i];
  Velocity sum = velocity_all(0, 0);
  UNROLLED
  /*@ loop invariant 0 <= j <= row.length;
      loop invariant \forall integer c; 0 <= c < width ==>
        sum.of[c] == partial_sum{Pre, Pre}(matrix, row, c, x, width, c, j);
      loop assigns j, sum.of[0 .. width - 1];
      loop variant row.length - j; */
  for (Size j = 0; j < row.length; j++) {
    const Real *z = sparse_operand(matrix, row, j, width, x);
    SIMD
    /*@ loop invariant 0 <= c <= width;
        loop invariant \forall integer d; 0 <= d < width ==>
          sum.of[d] == \at(sum.of[d], LoopEntry) +
          (d < c ? term{Pre, Pre}(matrix, row, d, x, width, d, j) : 0);
        loop assigns c, sum.of[0 .. width - 1];
        loop variant width - c; */
    for (int c = 0; c < width; c++)
      sum.of[c] += matrix->value[width * (row.first_entry + j) + c] * z[c];
  }
  return sum;
}

/** Adds \f$D^T\pi\f$ at a node to `sum`. */
/*@ requires row: can_read_row(kkt, width, x) && 0 <= node < kkt->nodes;
    requires sum: \valid(sum) && spares(kkt, &sum->of[0]) && apart(&sum->of[0], x);
    assigns sum->of[0 .. width - 1];
    ensures math: \forall integer c; 0 <= c < width ==>
      sum->of[c] == \old(sum->of[c]) + gradient_sum{Pre, Pre}(kkt, x, node, c); */
ROW_KERNEL void kkt_add_gradient_row(const Kkt *kkt, int width, Index node, const Real *x,
                                     Velocity *sum) {
  const Sparse *matrix = &kkt->gradient;
  const Row row = matrix->row[node];
  /*@ loop invariant 0 <= j <= row.length;
      loop invariant \forall integer c; 0 <= c < width ==> sum->of[c] == \at(sum->of[c], Pre) +
        partial_sum{Pre, Pre}(matrix, row, c, x + kkt->pressures, 2, c % 2, j);
      loop assigns j, sum->of[0 .. width - 1];
      loop variant row.length - j; */
  for (Size j = 0; j < row.length; j++) {
    const Velocity pi =
        velocity_spread(width, sparse_operand(matrix, row, j, 2, &x[kkt->pressures]));
    SIMD
    /*@ loop invariant 0 <= c <= width;
        loop invariant \forall integer d; 0 <= d < width ==>
          sum->of[d] == \at(sum->of[d], LoopEntry) +
          (d < c ? term{Pre, Pre}(matrix, row, d, x + kkt->pressures, 2, d % 2, j) : 0);
        loop assigns c, sum->of[0 .. width - 1];
        loop variant width - c; */
    for (int c = 0; c < width; c++)
      sum->of[c] += matrix->value[width * (row.first_entry + j) + c] * pi.of[c];
  }
}

/** Adds \f$(K + i\beta M)z\f$ at a node to `sum`. */
/*@ requires row: can_read_row(kkt, width, x) && 0 <= node < kkt->nodes;
    requires sum: \valid(sum) && spares(kkt, &sum->of[0]) && apart(&sum->of[0], x);
    assigns sum->of[0 .. width - 1];
    ensures math: \forall integer c; 0 <= c < width ==>
      sum->of[c] == \old(sum->of[c]) + velocity_sum{Pre, Pre}(kkt, beta, x, node, c); */
ROW_KERNEL void kkt_add_velocity_row(const Kkt *kkt, int width, Real beta, Index node,
                                     const Real *x, Velocity *sum) {
  const Sparse *matrix = &kkt->velocity;
  const Row row = matrix->row[node];
  Velocity stiffness = velocity_all(0, 0);
  Velocity mass = velocity_all(0, 0);
  /*@ loop invariant 0 <= j <= row.length;
      loop invariant \forall integer c; 0 <= c < width ==>
        stiffness.of[c] == partial_sum{Pre, Pre}(matrix, row, STIFFNESS, x, width, c, j) &&
        mass.of[c] == partial_sum{Pre, Pre}(matrix, row, MASS, x, width, c, j);
      loop assigns j, stiffness.of[0 .. 5], mass.of[0 .. 5];
      loop variant row.length - j; */
  for (Size j = 0; j < row.length; j++) {
    const Real *z = sparse_operand(matrix, row, j, width, x);
    const Real k = matrix->value[2 * (row.first_entry + j) + STIFFNESS];
    const Real m = matrix->value[2 * (row.first_entry + j) + MASS];
    SIMD
    /*@ loop invariant 0 <= c <= width;
        loop invariant \forall integer d; 0 <= d < width ==>
          stiffness.of[d] == \at(stiffness.of[d], LoopEntry) + (d < c ? k * z[d] : 0) &&
          mass.of[d] == \at(mass.of[d], LoopEntry) + (d < c ? m * z[d] : 0);
        loop assigns c, stiffness.of[0 .. 5], mass.of[0 .. 5];
        loop variant width - c; */
    for (int c = 0; c < width; c++) {
      stiffness.of[c] += k * z[c];
      mass.of[c] += m * z[c];
    }
  }
  if (!kkt_is_complex(kkt))
    mass = kkt_lane_sums(&kkt->masses, width, node, x);
  //@ assert \forall integer c; 0 <= c < width ==> mass.of[c] == mass_sum{Pre, Pre}(kkt, x, node, c);
  const Velocity i_beta = velocity_all(-beta, beta);
  const Velocity swapped = velocity_swap(mass);
  SIMD
  /*@ loop invariant 0 <= c <= width;
      loop invariant \forall integer d; 0 <= d < width ==> sum->of[d] == \at(sum->of[d], Pre) +
        (d < c ? velocity_sum{Pre, Pre}(kkt, beta, x, node, d) : 0);
      loop assigns c, sum->of[0 .. width - 1];
      loop variant width - c; */
  for (int c = 0; c < width; c++)
    sum->of[c] += stiffness.of[c] + i_beta.of[c] * swapped.of[c];
}

/** \f$Dz\f$ at a vertex. */
/*@ requires can_read_row(kkt, width, x) && 0 <= vertex < kkt->vertices;
    assigns \nothing;
    ensures math: \result.re == divergence_sum{Pre, Pre}(kkt, x, vertex, 0);
    ensures math: \result.im == divergence_sum{Pre, Pre}(kkt, x, vertex, 1); */
ROW_KERNEL Complex kkt_divergence_row(const Kkt *kkt, int width, Index vertex, const Real *x) {
  const Velocity sum = kkt_lane_sums(&kkt->divergence, width, vertex, x);
  return (Complex){sum.of[0] + sum.of[2] + sum.of[4], sum.of[1] + sum.of[3] + sum.of[5]};
}

/** The squared length of entry j in a row of D, a vector of `dim` components. */
/*@ requires kkt_ok(kkt) && row_ok(&kkt->divergence, row) && 0 <= j < row.length;
    assigns \nothing;
    ensures math: \result == entry_square(kkt, row, j); */
static inline Real kkt_divergence_square(const Kkt *kkt, Row row, Index j) {
  const Real x = sparse_value(&kkt->divergence, row, j, 0);
  const Real y = sparse_value(&kkt->divergence, row, j, 2);
  const Real z = kkt->width == 4 ? 0 : sparse_value(&kkt->divergence, row, j, 4);
  return x * x + y * y + z * z;
}

#endif
