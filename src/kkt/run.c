#include "kkt/run.h"

/** store_node() at each pack of a bundle of free nodes. */
/*@ requires place: (width == 4 || width == 6) && 0 <= node <= INDEX_LIMIT - nodes_in_bundle(width);
    requires sums: readable(sum, bundle_size(width));
    requires result: \let end = width * node + bundle_size(width); writable(y, end) && apart(y, sum) &&
      (b == \null || readable(b, end) && disjoint(b, end, y, end));
    assigns BUNDLE_OF(y, width);
    ensures math: BUNDLE_STORED(bundle_size(width)); */
ROW_KERNEL void store_bundle(int width, Index node, const Real *b, const Real *sum,
                             Real *restrict y) {
  const int lanes = pack_lanes(width);
  UNROLLED
  /*@ loop invariant 0 <= pack <= packs_in_bundle(width);
      loop invariant BUNDLE_STORED(pack_start(width, pack));
      loop assigns pack, BUNDLE_OF(y, width);
      loop variant 4 - pack; */
  for (Size pack = 0; pack < bundle_packs(width); pack++) {
    const Size at = lanes * pack;
    //@ assert at == pack_start(width, pack);
    store_node(lanes, (Size)width * node + at, 1, b, &sum[at], y);
  }
}

/*@ requires bundle: can_run(kkt, b, x, y) && width == kkt->width && begins_bundle(kkt, node);
    requires free: are_unbarred(kkt->fixed, node, node + nodes_in_bundle(width));
    assigns NODES(node, node + nodes_in_bundle(width));
    ensures NODES_DONE(node, node + nodes_in_bundle(width)); */
ROW_KERNEL void apply_at_bundle(const Kkt *kkt, int width, Real beta, Index node, const Real *b,
                                const Real *x, Real *restrict y) {
  Real sum[BUNDLE_ROOM];
  //@ assert b != \null ==> apart(&sum[0], b);
  //@ assert width * node + bundle_size(width) == width * (node + nodes_in_bundle(width)) <= kkt->pressures;
  bundle_product(kkt, width, beta, node, x, sum);
  //@ assert IN_BUNDLE(width, equal(sum[k - width * node], bundle_sum{Pre}(kkt, width, beta, x, node, k - width * node)));
  //@ assert IN_BUNDLE(width, equal(sum[k - width * node], operator_sum{Pre, Pre}(kkt, beta, x, k)));
  /*@ assert IN_BUNDLE(width, equal(stored_sum(width, node, b, &sum[0], k),
        image{Pre, Pre}(kkt, beta, b, x, k))); */
  store_bundle(width, node, b, sum, y);
}

/*@ requires vectors: can_run(kkt, b, x, y) && width == kkt->width;
    requires run: is_node_run(kkt, run);
    assigns NODES(run.begin, run.end);
    ensures NODES_DONE(run.begin, run.end); */
ROW_KERNEL void apply_at_run(const Kkt *kkt, int width, Real beta, Range run, const Real *b,
                             const Real *x, Real *restrict y) {
  const Index size = bundle_nodes(width), last = run.end - size;
  /*@ loop invariant run.begin <= done <= run.end;
      loop invariant only_changed{Pre, Here}(y, kkt->size);
      loop invariant NODES_DONE(run.begin, done);
      loop assigns done, NODES(run.begin, run.end);
      loop variant run.end - done; */
  for (Index done = run.begin; done < run.end;) {
    const Index node = done < last ? done : last;
    if (kkt_is_irregular(kkt) && node + size + NODES_AHEAD <= kkt->nodes)
      bundle_prefetch(kkt, width, node + NODES_AHEAD, true);
    apply_at_bundle(kkt, width, beta, node, b, x, y);
    done = node + size;
  }
}

VECTORISED void run_apply_at_nodes(const Kkt *kkt, Real beta, Range run, const Real *b,
                                   const Real *x, Real *restrict y) {
  if (kkt->width == 4)
    apply_at_run(kkt, 4, beta, run, b, x, y);
  else
    apply_at_run(kkt, WIDTH_3D, beta, run, b, x, y);
}

/** Adds up the two axes in the sums of eight vertices. */
/*@ requires readable(s, 32) && writable(divergence, 16) && apart(divergence, s);
    assigns divergence[0 .. 15];
    ensures math: ARE_ADDED(8); */
ROW_KERNEL void add_axes(const Real *s, Real *restrict divergence) {
  SIMD
  /*@ loop invariant 0 <= m <= 8 && ARE_ADDED(m);
      loop assigns m, divergence[0 .. 15];
      loop variant 8 - m; */
  for (Size m = 0; m < 8; m++) {
    divergence[2 * m] = s[4 * m] + s[4 * m + 2];
    divergence[2 * m + 1] = s[4 * m + 1] + s[4 * m + 3];
  }
}

/*@ requires vectors: can_run(kkt, b, x, y);
    requires run: are_like_vertices(kkt, run.begin, run.end) && run.begin <= first <= run.end - 8;
    assigns VERTICES(first, first + 8);
    ensures VERTICES_DONE(first, first + 8); */
ROW_KERNEL void apply_at_eight(const Kkt *kkt, Range run, Index first, const Real *b, const Real *x,
                               Real *restrict y) /*@ ghost (double beta) */ {
  const Size at = kkt->pressures + 2 * (Size)first;
  Real s[BUNDLE_ROOM], divergence[16];
  //@ assert kkt->width == 4 && (b != \null ==> apart(&s[0], b) && apart(&divergence[0], b));
  sum_divergences(kkt, run, first, x, s);
  add_axes(s, divergence);
  /*@ assert \forall integer k; at <= k < at + 16 ==>
        equal(divergence[k - at], divergence_sum{Pre, Pre}(kkt, x, first + (k - at) / 2, (k - at) % 2)); */
  //@ assert \forall integer k; at <= k < at + 16 ==> equal(divergence[k - at], operator_sum{Pre, Pre}(kkt, beta, x, k));
  /*@ assert \forall integer k; at <= k < at + 16 ==>
        equal(RESULT(divergence[k - at]), image{Pre, Pre}(kkt, beta, b, x, k)); */
  store_node(16, at, 1, b, divergence, y);
}

VECTORISED void run_apply_at_vertices(const Kkt *kkt, Range run, const Real *b, const Real *x,
                                      Real *restrict y) /*@ ghost (double beta) */ {
  /*@ loop invariant run.begin <= done <= run.end;
      loop invariant only_changed{Pre, Here}(y, kkt->size);
      loop invariant VERTICES_DONE(run.begin, done);
      loop assigns done, VERTICES(run.begin, run.end);
      loop variant run.end - done; */
  for (Index done = run.begin; done < run.end;) {
    const Index first = done < run.end - 8 ? done : run.end - 8;
    apply_at_eight(kkt, run, first, b, x, y) /*@ ghost (beta) */;
    done = first + 8;
  }
}
