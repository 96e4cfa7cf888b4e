/** @file
 * The operator and the residual are one kernel: y = Zx, or y = b - Zx if there is a b. */
#include "kkt/bundle.h"
#include "linalg/blocks.h"

#ifdef __FRAMAC__
#include "verify/kkt/operator.acsl"
#endif

/** `keep` is one, or zero at a fixed node. */
/*@ requires sizes: (equal(keep, 0) || equal(keep, 1)) && 0 <= at <= 6 * INDEX_LIMIT && 0 <= width <= 6;
    requires result: writable(y, at + width);
    requires right_side: b == \null || readable(b, at + width) && disjoint(b, at + width, y, at + width);
    requires product: readable(product, width) && apart(y, product);
    assigns y[at .. at + width - 1];
    ensures STORED(at + width); */
ROW_KERNEL void store_node(int width, Size at, Real keep, const Real *b, const Real *product,
                           Real *restrict y) {
  if (b) {
    SIMD
    /*@ loop invariant 0 <= c <= width;
        loop invariant STORED(at + c);
        loop assigns c, y[at .. at + width - 1];
        loop variant width - c; */
    for (int c = 0; c < width; c++)
      y[at + c] = keep * (b[at + c] - product[c]);
  } else {
    SIMD
    /*@ loop invariant 0 <= c <= width;
        loop invariant STORED(at + c);
        loop assigns c, y[at .. at + width - 1];
        loop variant width - c; */
    for (int c = 0; c < width; c++)
      y[at + c] = keep * product[c];
  }
}

/*@ requires can_run(kkt, b, x, y) && width == kkt->width && 0 <= node < kkt->nodes;
    assigns NODES(node, node + 1);
    ensures NODES_DONE(node, node + 1); */
ROW_KERNEL void apply_at_node(const Kkt *kkt, int width, Real beta, Index node, const Real *b,
                              const Real *x, Real *restrict y) {
  Velocity product = {{0}};
  kkt_add_gradient_row(kkt, width, node, x, &product);
  //@ assert same_system{Pre, Pre, Here}(kkt, x);
  kkt_add_velocity_row(kkt, width, beta, node, x, &product);
  /*@ assert \forall integer k; at_point(k, width, node) ==>
        product.of[k - width * node] == operator_sum{Pre, Pre}(kkt, beta, x, k); */
  /*@ assert \forall integer k; at_point(k, width, node) ==> image{Pre, Pre}(kkt, beta, b, x, k) ==
        (kkt->fixed[node] ? 0 : RESULT(product.of[k - width * node])); */
  store_node(width, (Size)width * node, kkt->fixed[node] ? (Real)0 : (Real)1, b, product.of, y);
}

/** store_node() at each node of a bundle. */
/*@ requires place: (width == 4 || width == 6) && 0 <= node <= INDEX_LIMIT - nodes_in_bundle(width);
    requires inputs: \valid_read(fixed + (0 .. node + nodes_in_bundle(width) - 1)) && readable(sum, bundle_size(width));
    requires result: \let end = width * node + bundle_size(width); writable(y, end) && apart(y, sum) &&
      (b == \null || readable(b, end) && disjoint(b, end, y, end));
    assigns BUNDLE_OF(y, width);
    ensures math: BUNDLE_STORED(nodes_in_bundle(width)); */
ROW_KERNEL void store_bundle(int width, Index node, const bool *fixed, const Real *b,
                             const Real *sum, Real *restrict y) {
  UNROLLED_8
  /*@ loop invariant 0 <= n <= nodes_in_bundle(width);
      loop invariant BUNDLE_STORED(n);
      loop assigns n, BUNDLE_OF(y, width);
      loop variant 8 - n; */
  for (Index n = 0; n < bundle_nodes(width); n++) {
    const Real *product = &sum[(Size)width * n];
    //@ assert width * (node + n) == width * node + width * n && 0 <= width * n <= bundle_size(width) - width;
    /*@ assert \forall integer k; at_point(k, width, node + n) ==> stored_sum{Pre}(width, node, fixed, b, sum, k) ==
          (fixed[node + n] ? 0 : RESULT(product[k - width * (node + n)])); */
    store_node(width, (Size)width * (node + n), fixed[node + n] ? (Real)0 : (Real)1, b, product, y);
  }
}

/*@ requires can_run(kkt, b, x, y) && width == kkt->width && begins_bundle(kkt, node);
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
  /*@ assert IN_BUNDLE(width, equal(stored_sum(width, node, kkt->fixed, b, &sum[0], k),
        image{Pre, Pre}(kkt, beta, b, x, k))); */
  store_bundle(width, node, kkt->fixed, b, sum, y);
}

/** Does the next bundle before `end`, or else the next node. Returns the node after it. */
/*@ requires can_run(kkt, b, x, y) && width == kkt->width && 0 <= node < end <= kkt->nodes;
    assigns NODES(node, end);
    ensures range: node < \result <= end;
    ensures nodes: NODES_DONE(node, \result); */
ROW_KERNEL Index apply_at_next(const Kkt *kkt, int width, Real beta, Index node, Index end,
                               const Real *b, const Real *x, Real *restrict y) {
  const Index after = node + bundle_nodes(width);
  const bool is_bundle = after <= end && bundle_end_of_like(kkt, width, node, after) == after;
  if (kkt_is_irregular(kkt) && after + NODES_AHEAD <= kkt->nodes)
    bundle_prefetch(kkt, width, node + NODES_AHEAD, is_bundle);
  if (is_bundle) {
    apply_at_bundle(kkt, width, beta, node, b, x, y);
    return after;
  }
  apply_at_node(kkt, width, beta, node, b, x, y);
  return node + 1;
}

/*@ requires can_run(kkt, b, x, y) && width == kkt->width && 0 <= vertex < kkt->vertices;
    assigns VERTICES(vertex, vertex + 1);
    ensures VERTICES_DONE(vertex, vertex + 1); */
ROW_KERNEL void apply_at_vertex(const Kkt *kkt, int width, Index vertex, const Real *b,
                                const Real *x, Real *restrict y) /*@ ghost (double beta) */ {
  const Size at = kkt->pressures + 2 * (Size)vertex;
  const Complex divergence = kkt_divergence_row(kkt, width, vertex, x);
  y[at] = b ? b[at] - divergence.re : divergence.re;
  y[at + 1] = b ? b[at + 1] - divergence.im : divergence.im;
}

/*@ requires vectors: can_run(kkt, b, x, y) && width == kkt->width;
    requires ranges: range_within(nodes, kkt->nodes) && range_within(vertices, kkt->vertices);
    assigns NODES(nodes.begin, nodes.end), VERTICES(vertices.begin, vertices.end);
    ensures nodes: NODES_DONE(nodes.begin, nodes.end);
    ensures vertices: VERTICES_DONE(vertices.begin, vertices.end); */
ROW_KERNEL void apply_rows(const Kkt *kkt, int width, Real beta, Range nodes, Range vertices,
                           const Real *b, const Real *x, Real *restrict y) {
  /*@ loop invariant nodes.begin <= node <= nodes.end;
      loop invariant only_changed{Pre, Here}(y, kkt->size);
      loop invariant NODES_DONE(nodes.begin, node);
      loop assigns node, NODES(nodes.begin, nodes.end);
      loop variant nodes.end - node; */
  for (Index node = nodes.begin; node < nodes.end;)
    node = apply_at_next(kkt, width, beta, node, nodes.end, b, x, y);
  /*@ loop invariant vertices.begin <= vertex <= vertices.end;
      loop invariant only_changed{Pre, Here}(y, kkt->size);
      loop invariant VERTICES_DONE(vertices.begin, vertex);
      loop assigns vertex, VERTICES(vertices.begin, vertices.end);
      loop variant vertices.end - vertex; */
  for (Index vertex = vertices.begin; vertex < vertices.end; vertex++) {
    kkt_prefetch_vertex(kkt, width, (Size)vertex + VERTICES_AHEAD);
    apply_at_vertex(kkt, width, vertex, b, x, y) /*@ ghost (beta) */;
  }
}

/*@ requires vectors: can_run(kkt, b, x, y);
    requires ranges: range_within(nodes, kkt->nodes) && range_within(vertices, kkt->vertices);
    assigns NODES(nodes.begin, nodes.end), VERTICES(vertices.begin, vertices.end);
    ensures nodes: NODES_DONE(nodes.begin, nodes.end);
    ensures vertices: VERTICES_DONE(vertices.begin, vertices.end); */
VECTORISED static void apply_block(const Kkt *kkt, Real beta, Range nodes, Range vertices,
                                   const Real *b, const Real *x, Real *restrict y) {
  if (kkt->width == 4)
    apply_rows(kkt, 4, beta, nodes, vertices, b, x, y);
  else
    apply_rows(kkt, WIDTH_3D, beta, nodes, vertices, b, x, y);
}

/** A block of nodes and its share of the vertices lie in the same place, so z is read once. */
/*@ requires can_run(kkt, b, x, y);
    assigns y[0 .. kkt->size - 1];
    ensures applied{Pre, Post}(kkt, beta, b, x, y, 0, kkt->size); */
static void apply_blocks(const Kkt *kkt, Real beta, const Real *b, const Real *x,
                         Real *restrict y) {
  const int blocks = block_count(kkt->nodes);
  PARALLEL_FOR(blocks > 1)
  /*@ loop invariant 0 <= block <= blocks;
      loop invariant only_changed{Pre, Here}(y, kkt->size);
      loop invariant NODES_DONE(0, block_begin(kkt->nodes, block, blocks));
      loop invariant VERTICES_DONE(0, block_begin(kkt->vertices, block, blocks));
      loop assigns block, y[0 .. kkt->size - 1];
      loop variant blocks - block; */
  for (int block = 0; block < blocks; block++)
    apply_block(kkt, beta, block_share(kkt->nodes, block, blocks),
                block_share(kkt->vertices, block, blocks), b, x, y);
}

void kkt_add_shared(const Kkt *kkt, Real *x) {
  halo_add(kkt->node_halo, kkt->width, x);
  halo_add(kkt->vertex_halo, 2, x + kkt->pressures);
}

void kkt_apply(const Kkt *kkt, const Real *x, Real *restrict y) {
  apply_blocks(kkt, kkt->beta, NULL, x, y);
  kkt_add_shared(kkt, y);
}

void kkt_apply_adjoint(const Kkt *kkt, const Real *x, Real *restrict y) {
  apply_blocks(kkt, -kkt->beta, NULL, x, y);
  kkt_add_shared(kkt, y);
}

void kkt_residual(const Kkt *kkt, const Real *b, const Real *x, Real *r) {
  apply_blocks(kkt, kkt->beta, b, x, r);
  halo_add_changes(kkt->node_halo, kkt->width, b, r);
  halo_add_changes(kkt->vertex_halo, 2, b + kkt->pressures, r + kkt->pressures);
}

void kkt_clear_fixed(const Kkt *kkt, Real *x) {
  PARALLEL_FOR(kkt->nodes > PARALLEL_ROWS)
  /*@ loop invariant 0 <= node <= kkt->nodes;
      loop invariant \forall integer k; 0 <= k < kkt->pressures ==>
        x[k] == (k < kkt->width * node && is_fixed(kkt, k) ? 0 : \at(x[k], Pre));
      loop assigns node, x[0 .. kkt->pressures - 1];
      loop variant kkt->nodes - node; */
  for (Index node = 0; node < kkt->nodes; node++)
    if (kkt->fixed[node])
      /*@ loop invariant 0 <= c <= kkt->width;
          loop invariant \forall integer k; 0 <= k < kkt->pressures ==>
            x[k] == (k < kkt->width * node + c && is_fixed(kkt, k) ? 0 : \at(x[k], Pre));
          loop assigns c, x[0 .. kkt->pressures - 1];
          loop variant kkt->width - c; */
      for (int c = 0; c < kkt->width; c++)
        x[(Size)kkt->width * node + c] = 0;
}
