/** @file
 * Four nodes of a plane problem at once. Along a line of the lattice, every second node has the
 * same rows, shifted. A bundle of them reads each entry once for all four, and gives the processor
 * independent sums to work on. In 3D the lines are too short, and the sums outnumber the registers. */
#ifndef SMOOTHER_PARTS_BUNDLE_H
#define SMOOTHER_PARTS_BUNDLE_H

#include "smoother/parts/relax.h"

/** A bundle is the nodes `node`, `node + 2`, ..., `node + BUNDLE_SPAN`. */
enum { BUNDLE = 4, BUNDLE_SPAN = 2 * (BUNDLE - 1) };

#ifdef __FRAMAC__
#include "verify/smoother/bundle.acsl"
#endif

/** Whether row `node + 2 * n` has the pattern of row `node`, `shift` columns on. */
/*@ requires sparse_ok(matrix) && 0 <= node < matrix->rows - BUNDLE_SPAN && 0 <= n < BUNDLE;
    assigns \nothing;
    ensures \result <==> has_pattern(matrix->row[node + 2 * n], matrix->row[node], shift); */
ROW_KERNEL bool is_shifted(const Sparse *matrix, Index node, Index n, Index shift) {
  const Row first = matrix->row[node];
  const Row other = matrix->row[node + 2 * n];
  return other.first_offset == first.first_offset && other.length == first.length &&
         other.base == (Size)first.base + shift;
}

/** Whether it also has its values. */
/*@ requires sparse_ok(matrix) && 0 <= node < matrix->rows - BUNDLE_SPAN && 0 <= n < BUNDLE;
    assigns \nothing;
    ensures \result <==> repeats(matrix, node, n, shift); */
ROW_KERNEL bool is_repeated(const Sparse *matrix, Index node, Index n, Index shift) {
  return is_shifted(matrix, node, n, shift) &&
         matrix->row[node + 2 * n].first_entry == matrix->row[node].first_entry;
}

/** Whether a bundle begins at a node. Only rows of one line and one kind share a pattern, so a look
 * at the last node is enough. */
/*@ requires kkt_ok(kkt);
    assigns \nothing;
    ensures \result <==> looks_like_bundle(kkt, node); */
ROW_KERNEL bool is_bundle(const Kkt *kkt, Index node) {
  return kkt_is_complex(kkt) && 0 <= node && node < kkt->nodes - BUNDLE_SPAN &&
         is_shifted(&kkt->velocity, node, BUNDLE - 1, BUNDLE_SPAN) &&
         is_shifted(&kkt->gradient, node, BUNDLE - 1, BUNDLE_SPAN / 2);
}

/** Whether that look is enough on a level: all four nodes of each bundle have the same rows. */
/*@ requires kkt_ok(kkt);
    assigns \nothing;
    ensures math: \result <==> bundles_ok(kkt); */
bool bundles_are_valid(const Kkt *kkt);

/** Sets four numbers for each member to zero. An initialiser would become a string instruction,
 * which is slow to start. */
/*@ requires writable(sum, 4 * BUNDLE);
    assigns sum[0 .. 4 * BUNDLE - 1];
    ensures all_zero(sum, 4 * BUNDLE); */
ROW_KERNEL void clear_bundle(Real *sum) {
  UNROLLED
  /*@ loop invariant 0 <= n <= BUNDLE && all_zero(sum, 4 * n);
      loop assigns n, sum[0 .. 4 * BUNDLE - 1];
      loop variant BUNDLE - n; */
  for (Size n = 0; n < BUNDLE; n++)
    sum[4 * n] = sum[4 * n + 1] = sum[4 * n + 2] = sum[4 * n + 3] = 0;
}

/** relax_node() at each node of a bundle, all from the same x. */
/*@ requires vectors: can_relax(kkt, 4, inverse, x) && is_right_side(kkt, b, x);
    requires place: begins_bundle(kkt, node);
    assigns x[4 * node .. 4 * (node + BUNDLE_SPAN) + 3];
    ensures math: \forall integer k; 4 * node <= k < 4 * (node + BUNDLE_SPAN + 1) ==>
      x[k] == \old(x[k] + bundle_relaxation(kkt, inverse, b, x, node, k)); */
void relax_bundle(const Kkt *kkt, const Real *inverse, Index node, const Real *b, Real *x);

#endif
