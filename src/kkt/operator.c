/** @file
 * The operator and the residual are one kernel: y = Zx, or y = b - Zx if there is a b. */
#include "kkt/run.h"
#include "linalg/blocks.h"

/*@ requires can_run(kkt, b, x, y) && width == kkt->width && 0 <= node < kkt->nodes;
    assigns NODES(node, node + 1);
    ensures NODES_DONE(node, node + 1); */
ROW_KERNEL void apply_at_node(const Kkt *kkt, int width, Real beta, Index node, const Real *b,
                              const Real *x, Real *restrict y) {
  Velocity product = {{0}};
  if (!kkt->fixed[node]) {
    kkt_add_gradient_row(kkt, width, node, x, &product);
    //@ assert same_system{Pre, Pre, Here}(kkt, x);
    kkt_add_velocity_row(kkt, width, beta, node, x, &product);
    /*@ assert \forall integer k; at_point(k, width, node) ==>
          product.of[k - width * node] == operator_sum{Pre, Pre}(kkt, beta, x, k); */
  }
  /*@ assert \forall integer k; at_point(k, width, node) ==> image{Pre, Pre}(kkt, beta, b, x, k) ==
        (kkt->fixed[node] ? 0 : RESULT(product.of[k - width * node])); */
  store_node(width, (Size)width * node, kkt->fixed[node] ? (Real)0 : (Real)1, b, product.of, y);
}

/** Does the next run before `end`, or else the next node. Returns the node after it. */
/*@ requires can_run(kkt, b, x, y) && width == kkt->width && 0 <= node < end <= kkt->nodes;
    assigns NODES(node, end);
    ensures range: node < \result <= end;
    ensures nodes: NODES_DONE(node, \result); */
ROW_KERNEL Index apply_at_next_node(const Kkt *kkt, int width, Real beta, Index node, Index end,
                                    const Real *b, const Real *x, Real *restrict y) {
  const Range run = {node, bundle_end_of_like(kkt, node, end)};
  if (run.end - node >= bundle_nodes(width)) {
    run_apply_at_nodes(kkt, beta, run, b, x, y);
    return run.end;
  }
  if (kkt_is_irregular(kkt) && node + NODES_AHEAD < kkt->nodes)
    bundle_prefetch(kkt, width, node + NODES_AHEAD, false);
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

/** apply_at_next_node() for vertices. */
/*@ requires can_run(kkt, b, x, y) && width == kkt->width && 0 <= vertex < end <= kkt->vertices;
    assigns VERTICES(vertex, end);
    ensures range: vertex < \result <= end;
    ensures vertices: VERTICES_DONE(vertex, \result); */
ROW_KERNEL Index apply_at_next_vertex(const Kkt *kkt, int width, Index vertex, Index end,
                                      const Real *b, const Real *x,
                                      Real *restrict y) /*@ ghost (double beta) */ {
  const Range run = {vertex, line_end(kkt, vertex, end)};
  if (run.end - vertex >= 8) {
    run_apply_at_vertices(kkt, run, b, x, y) /*@ ghost (beta) */;
    return run.end;
  }
  kkt_prefetch_vertex(kkt, width, (Size)vertex + VERTICES_AHEAD);
  apply_at_vertex(kkt, width, vertex, b, x, y) /*@ ghost (beta) */;
  return vertex + 1;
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
    node = apply_at_next_node(kkt, width, beta, node, nodes.end, b, x, y);
  /*@ loop invariant vertices.begin <= vertex <= vertices.end;
      loop invariant only_changed{Pre, Here}(y, kkt->size);
      loop invariant VERTICES_DONE(vertices.begin, vertex);
      loop assigns vertex, VERTICES(vertices.begin, vertices.end);
      loop variant vertices.end - vertex; */
  for (Index vertex = vertices.begin; vertex < vertices.end;)
    vertex = apply_at_next_vertex(kkt, width, vertex, vertices.end, b, x, y) /*@ ghost (beta) */;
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
  PARALLEL_BLOCKS(blocks > 1)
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
