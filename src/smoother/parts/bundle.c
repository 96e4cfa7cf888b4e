#include "smoother/parts/bundle.h"

/*@ requires \valid(sum + (0 .. 3));
    assigns sum[0 .. 3]; */
ROW_KERNEL void clear_lanes(Real *sum) {
  sum[0] = sum[1] = sum[2] = sum[3] = 0;
}

/** Adds (a, b, a, b) times four numbers to four sums. */
/*@ requires \valid_read(x + (0 .. 3)) && \valid(sum + (0 .. 3));
    assigns sum[0 .. 3]; */
ROW_KERNEL void add_lanes(Real a, Real b, const Real *x, Real *sum) {
  const Velocity factor = velocity_all(a, b);
  SIMD
  /*@ loop invariant 0 <= c <= 4;
      loop assigns c, sum[0 .. 3];
      loop variant 4 - c; */
  for (int c = 0; c < 4; c++)
    sum[c] += factor.of[c] * x[c];
}

/** Adds \f$D^T\pi\f$ at each node of a bundle to its four sums. */
/*@ requires can_sum_bundle(kkt, node, x, sum);
    assigns sum[0 .. 4 * BUNDLE - 1]; */
ROW_KERNEL void add_gradient_rows(const Kkt *kkt, Index node, const Real *x, Real *sum) {
  const Sparse *matrix = &kkt->gradient;
  const Row row = matrix->row[node];
  /*@ loop invariant 0 <= j <= row.length;
      loop assigns j, sum[0 .. 4 * BUNDLE - 1];
      loop variant row.length - j; */
  for (Size j = 0; j < row.length; j++) {
    const Real *pressure = &x[kkt->pressures + 2 * sparse_wide_column(matrix, row, j)];
    const Real *entry = &matrix->value[4 * (row.first_entry + j)];
    UNROLLED
    /*@ loop invariant 0 <= n <= BUNDLE;
        loop assigns n, sum[0 .. 4 * BUNDLE - 1];
        loop variant BUNDLE - n; */
    for (Size n = 0; n < BUNDLE; n++)
      add_lanes(pressure[2 * n], pressure[2 * n + 1], entry, &sum[4 * n]);
  }
}

/** Likewise adds Kz to `sum`, and Mz to `mass`. */
/*@ requires can_sum_bundle(kkt, node, x, sum) && writable(mass, 4 * BUNDLE);
    assigns sum[0 .. 4 * BUNDLE - 1], mass[0 .. 4 * BUNDLE - 1]; */
ROW_KERNEL void add_velocity_rows(const Kkt *kkt, Index node, const Real *x, Real *sum,
                                  Real *mass) {
  const Sparse *matrix = &kkt->velocity;
  const Row row = matrix->row[node];
  /*@ loop invariant 0 <= j <= row.length;
      loop assigns j, sum[0 .. 4 * BUNDLE - 1], mass[0 .. 4 * BUNDLE - 1];
      loop variant row.length - j; */
  for (Size j = 0; j < row.length; j++) {
    const Real *z = &x[4 * sparse_wide_column(matrix, row, j)];
    const Real k = matrix->value[2 * (row.first_entry + j) + STIFFNESS];
    const Real m = matrix->value[2 * (row.first_entry + j) + MASS];
    UNROLLED
    /*@ loop invariant 0 <= n <= BUNDLE;
        loop assigns n, sum[0 .. 4 * BUNDLE - 1], mass[0 .. 4 * BUNDLE - 1];
        loop variant BUNDLE - n; */
    for (Size n = 0; n < BUNDLE; n++) {
      add_lanes(k, k, &z[8 * n], &sum[4 * n]);
      add_lanes(m, m, &z[8 * n], &mass[4 * n]);
    }
  }
}

/** \f$s + i\beta m\f$. */
/*@ requires \valid_read(s + (0 .. 3)) && \valid_read(m + (0 .. 3));
    assigns \nothing; */
ROW_KERNEL Velocity combine(Real beta, const Real *s, const Real *m) {
  const Real swapped[4] = {m[1], m[0], m[3], m[2]};
  Velocity product = {{s[0], s[1], s[2], s[3]}};
  add_lanes(-beta, beta, swapped, product.of);
  return product;
}

VECTORISED void relax_bundle(const Kkt *kkt, const Real *inverse, Index node,
                             const Real *restrict b, Real *restrict x) {
  Real sum[4 * BUNDLE];
  Real mass[4 * BUNDLE];
  // An initialiser would become a string instruction, which is slow to start.
  UNROLLED
  /*@ loop invariant 0 <= n <= BUNDLE;
      loop assigns n, sum[0 .. 4 * BUNDLE - 1], mass[0 .. 4 * BUNDLE - 1];
      loop variant BUNDLE - n; */
  for (Size n = 0; n < BUNDLE; n++) {
    clear_lanes(&sum[4 * n]);
    clear_lanes(&mass[4 * n]);
  }
  add_gradient_rows(kkt, node, x, sum);
  add_velocity_rows(kkt, node, x, sum, mass);
  UNROLLED
  /*@ loop invariant 0 <= n <= BUNDLE;
      loop assigns n, x[0 .. kkt->pressures - 1];
      loop variant BUNDLE - n; */
  for (Index n = 0; n < BUNDLE; n++)
    correct_node(4, 1, inverse, node + 2 * n,
                 combine(kkt->beta, &sum[4 * (Size)n], &mass[4 * (Size)n]), b, x);
}
