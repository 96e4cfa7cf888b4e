#include "smoother/parts/bundle.h"

// provers: folded_products,folded,folded_algebra
#ifdef __FRAMAC__
#include "verify/smoother/bundle.acsl"
#endif

/** The sums of node n. */
/*@ requires (width == 4 || width == 6) && 0 <= n < nodes_in_bundle(width) && readable(sum, bundle_size(width));
    assigns \nothing;
    ensures math: \forall integer c; 0 <= c < width ==> equal(\result.of[c], sum[width * n + c]); */
ROW_KERNEL Velocity bundle_node(int width, const Real *sum, Size n) {
  const Real *s = &sum[width * n];
  const int third = width == 4 ? 2 : 4, last = width - 2;
  return (Velocity){{s[0], s[1], s[2], s[3], s[third], s[third + 1], s[last], s[last + 1]}};
}

/** correct_node() at each node of a bundle. */
/*@ requires place: (width == 4 || width == 6) && 0 <= node <= INDEX_LIMIT - nodes_in_bundle(width);
    requires buffers: \let end = width * node + bundle_size(width); readable(sum, bundle_size(width)) &&
      readable(inverse, 2 * (node + nodes_in_bundle(width))) && readable(b, end) && writable(x, end) &&
      disjoint(b, end, x, end);
    requires apart: apart(x, inverse) && apart(x, sum);
    assigns BUNDLE_OF(x, width);
    ensures math: IN_BUNDLE(width, equal(x[k], \old(x[k] + bundle_step(width, inverse, sum, b, node, k)))); */
ROW_KERNEL void correct_bundle(int width, const Real *inverse, Index node, const Real *sum,
                               const Real *restrict b, Real *restrict x) {
  UNROLLED_8
  /*@ loop invariant 0 <= n <= nodes_in_bundle(width);
      loop invariant IN_BUNDLE(width, equal(x[k], \at(x[k], Pre) +
        (k < width * (node + n) ? bundle_step{Pre}(width, inverse, sum, b, node, k) : 0)));
      loop assigns n, BUNDLE_OF(x, width);
      loop variant 8 - n; */
  for (Index n = 0; n < bundle_nodes(width); n++) {
    const Velocity product = bundle_node(width, sum, n);
    /*@ assert \forall integer c; 0 <= c < width ==> b[width * (node + n) + c] - product.of[c] ==
          summed_defect{Pre}(width, sum, b, node, node + n, c); */
    /*@ assert \forall integer k; at_point(k, width, node + n) ==>
          bundle_step{Pre}(width, inverse, sum, b, node, k) ==
            node_step(width, 1, inverse, node + n, product, b, k - width * (node + n)); */
    correct_node(width, 1, inverse, node + n, product, b, x);
  }
}

/*@ requires vectors: can_relax(kkt, width, inverse, x) && is_right_side(kkt, b, x);
    requires place: begins_bundle(kkt, node);
    assigns BUNDLE_OF(x, width);
    ensures math: RELAXED(width); */
ROW_KERNEL void relax_nodes(const Kkt *kkt, int width, const Real *inverse, Index node,
                            const Real *restrict b, Real *restrict x) {
  Real sum[BUNDLE_ROOM];
  //@ assert width * node + bundle_size(width) <= kkt->size;
  //@ assert 2 * (node + nodes_in_bundle(width)) <= inverses_size(kkt);
  //@ assert apart(&sum[0], b) && apart(&sum[0], inverse);
  bundle_product(kkt, width, kkt->beta, node, x, sum);
  //@ assert is_summed{Pre, Here}(kkt, width, inverse, b, x, node, &sum[0]);
  /*@ assert IN_BUNDLE(width, equal(bundle_step(width, inverse, &sum[0], b, node, k),
        relaxation{Pre}(kkt, inverse, b, x, point_at(k, width), lane_at(k, width)))); */
  correct_bundle(width, inverse, node, sum, b, x);
}

VECTORISED void relax_bundle(const Kkt *kkt, const Real *inverse, Index node,
                             const Real *restrict b, Real *restrict x) {
  if (kkt->width == 4)
    relax_nodes(kkt, 4, inverse, node, b, x);
  else
    relax_nodes(kkt, WIDTH_3D, inverse, node, b, x);
}
