#include "smoother/parts/bundle.h"

// provers: folded_products,folded,folded_algebra
#ifdef __FRAMAC__
#include "verify/smoother/bundle.acsl"
#endif

/** A factor times b less the sums, at a pack. */
/*@ requires 0 <= lanes <= 8 && readable(b, lanes) && readable(sum, lanes);
    assigns \nothing;
    ensures math: \forall integer c; 0 <= c < lanes ==> equal(\result.of[c], factor * (b[c] - sum[c])); */
ROW_KERNEL Velocity pack_residual(int lanes, Real factor, const Real *b, const Real *sum) {
  Velocity residual = velocity_all(0, 0);
  SIMD
  /*@ loop invariant 0 <= c <= lanes;
      loop invariant \forall integer d; 0 <= d < c ==> equal(residual.of[d], factor * \at(b[d] - sum[d], Pre));
      loop assigns c, residual.of[0 .. 7];
      loop variant lanes - c; */
  for (int c = 0; c < lanes; c++)
    residual.of[c] = factor * (b[c] - sum[c]);
  return residual;
}

/** correct_node() at the nodes of a pack. Two nodes have a factor each, in its half of the lanes. */
/*@ requires bundle: can_correct_bundle(width, inverse, node, sum, b, x);
    requires place: 0 <= pack < packs_in_bundle(width);
    assigns x[PACK_BEGIN .. PACK_END - 1];
    ensures math: PACK_CORRECTED(PACK_END); */
ROW_KERNEL void correct_pack(int width, const Real *inverse, Index node, Size pack, const Real *sum,
                             const Real *restrict b, Real *restrict x) {
  const int lanes = pack_lanes(width), next = width == 4 ? 2 : 0;
  const Size own = lanes * pack, at = (Size)width * node + own;
  const Real *f = &inverse[2 * (node + (width == 4 ? 2 * pack : pack))];
  const Velocity re = {{f[0], f[0], f[0], f[0], f[next], f[next], f[next], f[next]}};
  const Velocity im = {
      {f[1], f[1], f[1], f[1], f[next + 1], f[next + 1], f[next + 1], f[next + 1]}};
  const Velocity residual = pack_residual(lanes, OVER_RELAXATION(width), &b[at], &sum[own]);
  const Velocity i = velocity_all(-1, 1), swapped = velocity_swap(residual);
  //@ assert own == pack_start(width, pack) && lanes == pack_start(width, 1);
  /*@ assert \forall integer k; at <= k < at + lanes ==> \let c = k - at; \let n = point_at(k, width);
        lane_at(k, width) % 2 == c % 2 && width * n + lane_at(k, width) == k && 0 <= partner(c) < lanes &&
        equal(re.of[c], inverse[2 * n]) && equal(im.of[c], inverse[2 * n + 1]); */
  /*@ assert \forall integer k; at <= k < at + lanes ==> \let c = k - at; \let n = point_at(k, width);
        equal(residual.of[c], omega(width) * summed_defect{Pre}(width, sum, b, node, n, lane_at(k, width))) &&
        equal(swapped.of[c], omega(width) * summed_defect{Pre}(width, sum, b, node, n, partner(lane_at(k, width)))); */
  /*@ assert \forall integer k; at <= k < at + lanes ==> \let c = k - at;
        equal(bundle_step{Pre}(width, inverse, sum, b, node, k),
          re.of[c] * residual.of[c] + im.of[c] * i.of[c] * swapped.of[c]); */
  SIMD
  /*@ loop invariant 0 <= c <= lanes;
      loop invariant PACK_CORRECTED(at + c);
      loop assigns c, x[at .. at + lanes - 1];
      loop variant lanes - c; */
  for (int c = 0; c < lanes; c++)
    x[at + c] += re.of[c] * residual.of[c] + im.of[c] * i.of[c] * swapped.of[c];
}

/** correct_node() at each node of a bundle. */
/*@ requires can_correct_bundle(width, inverse, node, sum, b, x);
    assigns BUNDLE_OF(x, width);
    ensures math: IN_BUNDLE(width, equal(x[k], \old(x[k] + bundle_step(width, inverse, sum, b, node, k)))); */
ROW_KERNEL void correct_bundle(int width, const Real *inverse, Index node, const Real *sum,
                               const Real *restrict b, Real *restrict x) {
  UNROLLED
  /*@ loop invariant 0 <= pack <= packs_in_bundle(width);
      loop invariant IN_BUNDLE(width, equal(x[k], \at(x[k], Pre) +
        (k < PACK_BEGIN ? bundle_step{Pre}(width, inverse, sum, b, node, k) : 0)));
      loop assigns pack, BUNDLE_OF(x, width);
      loop variant 4 - pack; */
  for (Size pack = 0; pack < bundle_packs(width); pack++) {
    /*@ assert IN_BUNDLE(width, equal(bundle_step(width, inverse, sum, b, node, k),
          bundle_step{Pre}(width, inverse, sum, b, node, k))); */
    correct_pack(width, inverse, node, pack, sum, b, x);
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
