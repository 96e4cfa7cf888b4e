#include "smoother/parts/bundle.h"

// provers: folded_products,folded,folded_algebra
#ifdef __FRAMAC__
#include "verify/smoother/bundle_sums.acsl"
#endif

/** Adds (a, b, a, b) times four numbers to the four sums of node n. */
/*@ requires 0 <= n < BUNDLE && readable(x, 4) && writable(sum, 4 * n + 4) && apart(sum, x);
    assigns sum[4 * n .. 4 * n + 3];
    ensures math: \forall integer k; 4 * n <= k < 4 * n + 4 ==>
      sum[k] == \old(sum[k] + lane_product(a, b, x, n, k)); */
ROW_KERNEL void add_lanes(Real a, Real b, const Real *x, Size n, Real *sum) {
  const Velocity factor = velocity_all(a, b);
  SIMD
  /*@ loop invariant 0 <= c <= 4;
      loop invariant \forall integer k; 4 * n <= k < 4 * n + 4 ==> equal(sum[k],
        \at(sum[k], Pre) + (k < 4 * n + c ? lane_product{Pre}(a, b, x, n, k) : 0));
      loop assigns c, sum[4 * n .. 4 * n + 3];
      loop variant 4 - c; */
  for (int c = 0; c < 4; c++)
    sum[4 * n + c] += factor.of[c] * x[c];
}

/** Adds \f$D^T\pi\f$ at each node of a bundle to its four sums. */
/*@ requires can_sum_bundle(kkt, node, x, sum);
    assigns sum[0 .. 4 * BUNDLE - 1];
    ensures math: \forall integer k; 0 <= k < 4 * BUNDLE ==>
      sum[k] == \old(sum[k]) + gradient_sum{Pre, Pre}(kkt, x, node_of(node, k), k % 4); */
ROW_KERNEL void add_gradient_rows(const Kkt *kkt, Index node, const Real *x, Real *sum) {
  const Sparse *matrix = &kkt->gradient;
  const Row row = matrix->row[node];
  /*@ loop invariant 0 <= j <= row.length;
      loop invariant \forall integer k; 0 <= k < 4 * BUNDLE ==>
        sum[k] == \at(sum[k], Pre) + gradient_terms{Pre}(kkt, x, node, k, j);
      loop assigns j, sum[0 .. 4 * BUNDLE - 1];
      loop variant row.length - j; */
  for (Size j = 0; j < row.length; j++) {
    const Real *pressure = &x[kkt->pressures + 2 * sparse_wide_column(matrix, row, j)];
    const Real *entry = &matrix->value[4 * (row.first_entry + j)];
    UNROLLED
    /*@ loop invariant 0 <= n <= BUNDLE;
        loop invariant \forall integer k; 0 <= k < 4 * BUNDLE ==> equal(sum[k], \at(sum[k], LoopEntry) + (k < 4 * n ? gradient_term{Pre}(kkt, x, node, k, j) : 0));
        loop assigns n, sum[0 .. 4 * BUNDLE - 1];
        loop variant BUNDLE - n; */
    for (Size n = 0; n < BUNDLE; n++) {
      //@ assert is_member(kkt, node, n) && row_ok(matrix, matrix->row[node + 2 * n]);
      /*@ assert \forall integer k; 4 * n <= k < 4 * n + 4 ==>
            node_of(node, k) == node + 2 * n && k % 4 == k - 4 * n && k % 4 % 2 == k % 2; */
      //@ assert pressure[2 * n] == operand{Pre, Pre}(matrix, matrix->row[node + 2 * n], j, x + kkt->pressures, 2, 0);
      //@ assert pressure[2 * n + 1] == operand{Pre, Pre}(matrix, matrix->row[node + 2 * n], j, x + kkt->pressures, 2, 1);
      /*@ assert \forall integer k; 4 * n <= k < 4 * n + 4 ==> gradient_term{Pre}(kkt, x, node, k, j) ==
            lane_product(pressure[2 * n], pressure[2 * n + 1], entry, n, k); */
      add_lanes(pressure[2 * n], pressure[2 * n + 1], entry, n, sum);
    }
  }
}

/** Likewise adds Kz to `sum`, and Mz to `mass`. */
/*@ requires can_sum_bundle(kkt, node, x, sum) && is_sum_room(kkt, x, mass) && apart(sum, mass);
    assigns sum[0 .. 4 * BUNDLE - 1], mass[0 .. 4 * BUNDLE - 1];
    ensures math: \forall integer k; 0 <= k < 4 * BUNDLE ==> sum[k] == \old(sum[k]) +
      row_sum{Pre, Pre}(&kkt->velocity, node_of(node, k), STIFFNESS, x, 4, k % 4);
    ensures math: \forall integer k; 0 <= k < 4 * BUNDLE ==> mass[k] == \old(mass[k]) +
      row_sum{Pre, Pre}(&kkt->velocity, node_of(node, k), MASS, x, 4, k % 4); */
ROW_KERNEL void add_velocity_rows(const Kkt *kkt, Index node, const Real *x, Real *sum,
                                  Real *mass) {
  const Sparse *matrix = &kkt->velocity;
  const Row row = matrix->row[node];
  /*@ loop invariant 0 <= j <= row.length;
      loop invariant \forall integer i; 0 <= i < 4 * BUNDLE ==>
        sum[i] == \at(sum[i], Pre) + velocity_terms{Pre}(kkt, STIFFNESS, x, node, i, j);
      loop invariant \forall integer i; 0 <= i < 4 * BUNDLE ==>
        mass[i] == \at(mass[i], Pre) + velocity_terms{Pre}(kkt, MASS, x, node, i, j);
      loop assigns j, sum[0 .. 4 * BUNDLE - 1], mass[0 .. 4 * BUNDLE - 1];
      loop variant row.length - j; */
  for (Size j = 0; j < row.length; j++) {
    const Real *z = &x[4 * sparse_wide_column(matrix, row, j)];
    const Real k = matrix->value[2 * (row.first_entry + j) + STIFFNESS];
    const Real m = matrix->value[2 * (row.first_entry + j) + MASS];
    UNROLLED
    /*@ loop invariant 0 <= n <= BUNDLE;
        loop invariant \forall integer i; 0 <= i < 4 * BUNDLE ==> equal(sum[i], \at(sum[i], LoopEntry) +
          (i < 4 * n ? velocity_term{Pre}(kkt, STIFFNESS, x, node, i, j) : 0));
        loop invariant \forall integer i; 0 <= i < 4 * BUNDLE ==> equal(mass[i], \at(mass[i], LoopEntry) +
          (i < 4 * n ? velocity_term{Pre}(kkt, MASS, x, node, i, j) : 0));
        loop assigns n, sum[0 .. 4 * BUNDLE - 1], mass[0 .. 4 * BUNDLE - 1];
        loop variant BUNDLE - n; */
    for (Size n = 0; n < BUNDLE; n++) {
      //@ assert is_member(kkt, node, n) && row_ok(matrix, matrix->row[node + 2 * n]);
      /*@ assert \forall integer i; 4 * n <= i < 4 * n + 4 ==>
            node_of(node, i) == node + 2 * n && i % 4 == i - 4 * n; */
      //@ assert k == entry{Pre, Pre}(matrix, matrix->row[node + 2 * n], j, STIFFNESS);
      //@ assert m == entry{Pre, Pre}(matrix, matrix->row[node + 2 * n], j, MASS);
      /*@ assert \forall integer i; 4 * n <= i < 4 * n + 4 ==>
            z[4 * n + i] == operand{Pre, Pre}(matrix, matrix->row[node + 2 * n], j, x, 4, i % 4); */
      /*@ assert \forall integer i; 4 * n <= i < 4 * n + 4 ==>
            velocity_term{Pre}(kkt, STIFFNESS, x, node, i, j) == lane_product(k, k, &z[8 * n], n, i); */
      /*@ assert \forall integer i; 4 * n <= i < 4 * n + 4 ==>
            velocity_term{Pre}(kkt, MASS, x, node, i, j) == lane_product(m, m, &z[8 * n], n, i); */
      //@ ghost Before:;
      add_lanes(k, k, &z[8 * n], n, sum);
      /*@ assert \forall integer i; 4 * n <= i < 4 * n + 4 ==>
            lane_product(m, m, &z[8 * n], n, i) == lane_product{Before}(m, m, &z[8 * n], n, i); */
      add_lanes(m, m, &z[8 * n], n, mass);
    }
  }
}

/** \f$s + i\beta m\f$. */
/*@ requires \valid_read(s + (0 .. 3)) && \valid_read(m + (0 .. 3));
    assigns \nothing;
    ensures math: \result.of[0] == s[0] - beta * m[1] && \result.of[1] == s[1] + beta * m[0] &&
      \result.of[2] == s[2] - beta * m[3] && \result.of[3] == s[3] + beta * m[2]; */
ROW_KERNEL Velocity combine(Real beta, const Real *s, const Real *m) {
  const Real swapped[4] = {m[1], m[0], m[3], m[2]};
  Velocity product = {{s[0], s[1], s[2], s[3]}};
  add_lanes(-beta, beta, swapped, 0, product.of);
  return product;
}

/** \f$D^T\pi + Kz\f$ and Mz at each node of a bundle. */
/*@ requires can_sum_bundle(kkt, node, x, sum) && is_sum_room(kkt, x, mass) && apart(sum, mass);
    assigns sum[0 .. 4 * BUNDLE - 1], mass[0 .. 4 * BUNDLE - 1];
    ensures math: holds_sums{Pre, Post}(kkt, x, node, sum, mass); */
ROW_KERNEL void sum_rows(const Kkt *kkt, Index node, const Real *x, Real *sum, Real *mass) {
  clear_bundle(sum);
  clear_bundle(mass);
  //@ assert same_operands{Pre, Pre, Here}(&kkt->gradient, x + kkt->pressures, 2);
  add_gradient_rows(kkt, node, x, sum);
  /*@ assert \forall integer k; 0 <= k < 4 * BUNDLE ==>
        sum[k] == gradient_sum{Pre, Pre}(kkt, x, node_of(node, k), k % 4); */
  //@ assert same_operands{Pre, Pre, Here}(&kkt->velocity, x, 4);
  add_velocity_rows(kkt, node, x, sum, mass);
}

/** correct_node() at each node of a bundle. */
/*@ requires place: 0 <= node < INDEX_LIMIT - BUNDLE_SPAN;
    requires sums: readable(sum, 4 * BUNDLE) && readable(mass, 4 * BUNDLE);
    requires buffers: \let end = node + BUNDLE_SPAN + 1; readable(inverse, 2 * end) &&
      readable(b, 4 * end) && writable(x, 4 * end) && disjoint(b, 4 * end, x, 4 * end);
    requires apart: apart(x, inverse) && apart(x, sum) && apart(x, mass);
    assigns x[4 * node .. 4 * (node + BUNDLE_SPAN) + 3];
    ensures math: \forall integer k; 4 * node <= k < 4 * (node + BUNDLE_SPAN + 1) ==>
      equal(x[k], \old(x[k] + bundle_step(beta, inverse, sum, mass, b, node, k))); */
ROW_KERNEL void correct_bundle(Real beta, const Real *inverse, Index node, const Real *sum,
                               const Real *mass, const Real *restrict b, Real *restrict x) {
  UNROLLED
  /*@ loop invariant 0 <= n <= BUNDLE;
      loop invariant \forall integer k; 4 * node <= k < 4 * (node + BUNDLE_SPAN + 1) ==>
        equal(x[k], \at(x[k], Pre) +
          (k < 4 * (node + 2 * n) ? bundle_step{Pre}(beta, inverse, sum, mass, b, node, k) : 0));
      loop assigns n, x[4 * node .. 4 * (node + BUNDLE_SPAN) + 3];
      loop variant BUNDLE - n; */
  for (Index n = 0; n < BUNDLE; n++) {
    const Velocity product = combine(beta, &sum[4 * (Size)n], &mass[4 * (Size)n]);
    /*@ assert \forall integer c; 0 <= c < 4 ==> b[4 * (node + 2 * n) + c] - product.of[c] ==
          summed_defect{Pre}(beta, sum, mass, b, node + 2 * n, n, c); */
    /*@ assert \forall integer k; 4 * (node + 2 * n) <= k < 4 * (node + 2 * n) + 4 ==>
          bundle_step{Pre}(beta, inverse, sum, mass, b, node, k) ==
            node_step(4, 1, inverse, node + 2 * n, product, b, k - 4 * (node + 2 * n)); */
    /*@ assert \forall integer k; 4 * (node + 2 * n) + 4 <= k < 4 * (node + 2 * n) + 8 ==>
          equal(bundle_step{Pre}(beta, inverse, sum, mass, b, node, k), 0); */
    correct_node(4, 1, inverse, node + 2 * n, product, b, x);
  }
}

VECTORISED void relax_bundle(const Kkt *kkt, const Real *inverse, Index node,
                             const Real *restrict b, Real *restrict x) {
  Real sum[4 * BUNDLE];
  Real mass[4 * BUNDLE];
  //@ assert 4 * (node + BUNDLE_SPAN + 1) <= kkt->size && 2 * (node + BUNDLE_SPAN + 1) <= inverses_size(kkt);
  //@ assert apart(&sum[0], b) && apart(&mass[0], b) && apart(&sum[0], inverse) && apart(&mass[0], inverse);
  sum_rows(kkt, node, x, sum, mass);
  //@ assert is_summed{Pre, Here}(kkt, inverse, b, x, node, &sum[0], &mass[0]);
  /*@ assert \forall integer k; 4 * node <= k < 4 * (node + BUNDLE_SPAN + 1) ==>
        equal(bundle_step(kkt->beta, inverse, &sum[0], &mass[0], b, node, k),
              bundle_relaxation{Pre}(kkt, inverse, b, x, node, k)); */
  correct_bundle(kkt->beta, inverse, node, sum, mass, b, x);
}
