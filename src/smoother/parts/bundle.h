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

/** Whether the last row of a bundle has the pattern of the first, `shift` columns on. */
/*@ requires sparse_ok(matrix) && 0 <= node < matrix->rows - BUNDLE_SPAN;
    assigns \nothing;
    ensures \result ==> can_shift(matrix, matrix->row[node], shift); */
ROW_KERNEL bool is_shifted(const Sparse *matrix, Index node, Index shift) {
  const Row first = matrix->row[node];
  const Row last = matrix->row[node + BUNDLE_SPAN];
  return last.first_offset == first.first_offset && last.length == first.length &&
         last.base == (Size)first.base + shift;
}

/** Whether a bundle begins at a node. Only rows of one line and one kind share a pattern. */
/*@ requires kkt_ok(kkt);
    assigns \nothing;
    ensures \result ==> begins_bundle(kkt, node); */
ROW_KERNEL bool is_bundle(const Kkt *kkt, Index node) {
  return kkt_is_complex(kkt) && 0 <= node && node < kkt->nodes - BUNDLE_SPAN &&
         is_shifted(&kkt->velocity, node, BUNDLE_SPAN) &&
         is_shifted(&kkt->gradient, node, BUNDLE_SPAN / 2);
}

/** relax_node() at each node of a bundle, all from the same x. */
/*@ requires can_relax(kkt, 4, inverse, x) && readable(b, kkt->size) && begins_bundle(kkt, node);
    assigns x[0 .. kkt->pressures - 1]; */
void relax_bundle(const Kkt *kkt, const Real *inverse, Index node, const Real *b, Real *x);

#endif
