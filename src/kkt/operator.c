/** @file
 * The operator and the residual are one kernel: y = Zx, or y = b - Zx if there is a b. */
#include "kkt/rows.h"
#include "linalg/blocks.h"

ROW_KERNEL void apply_at_node(const Kkt *kkt, int width, double beta, Index node, const double *b,
                              const double *x, double *restrict y) {
  const Size at = (Size)width * node;
  Velocity product = {{0}};
  kkt_add_gradient_row(kkt, width, node, x, &product);
  kkt_add_velocity_row(kkt, width, beta, node, x, &product);
  const double keep = kkt->fixed[node] ? 0 : 1;
  if (b) {
    SIMD
    for (int c = 0; c < width; c++)
      y[at + c] = keep * (b[at + c] - product.of[c]);
  } else {
    SIMD
    for (int c = 0; c < width; c++)
      y[at + c] = keep * product.of[c];
  }
}

ROW_KERNEL void apply_at_vertex(const Kkt *kkt, int width, Index vertex, const double *b,
                                const double *x, double *restrict y) {
  const Size at = kkt->pressures + 2 * (Size)vertex;
  const Complex divergence = kkt_divergence_row(kkt, width, vertex, x);
  y[at] = b ? b[at] - divergence.re : divergence.re;
  y[at + 1] = b ? b[at + 1] - divergence.im : divergence.im;
}

ROW_KERNEL void apply_rows(const Kkt *kkt, int width, double beta, Range nodes, Range vertices,
                           const double *b, const double *x, double *restrict y) {
  for (Index node = nodes.begin; node < nodes.end; node++)
    apply_at_node(kkt, width, beta, node, b, x, y);
  for (Index vertex = vertices.begin; vertex < vertices.end; vertex++)
    apply_at_vertex(kkt, width, vertex, b, x, y);
}

/** A block of nodes and its share of the vertices lie in the same place, so z is read once. */
VECTORISED static void apply_block(const Kkt *kkt, double beta, int block, const double *b,
                                   const double *x, double *restrict y) {
  const Range nodes = block_range(kkt->nodes, block);
  const Range vertices = block_share(kkt->vertices, block, block_count(kkt->nodes));
  if (kkt->width == 4)
    apply_rows(kkt, 4, beta, nodes, vertices, b, x, y);
  else
    apply_rows(kkt, 6, beta, nodes, vertices, b, x, y);
}

static void apply_blocks(const Kkt *kkt, double beta, const double *b, const double *x,
                         double *restrict y) {
  const int blocks = block_count(kkt->nodes);
  PARALLEL_FOR(blocks > 1)
  for (int block = 0; block < blocks; block++)
    apply_block(kkt, beta, block, b, x, y);
}

void kkt_add_shared(const Kkt *kkt, double *x) {
  halo_add(kkt->node_halo, kkt->width, x);
  halo_add(kkt->vertex_halo, 2, x + kkt->pressures);
}

void kkt_apply(const Kkt *kkt, const double *x, double *restrict y) {
  apply_blocks(kkt, kkt->beta, NULL, x, y);
  kkt_add_shared(kkt, y);
}

void kkt_apply_adjoint(const Kkt *kkt, const double *x, double *restrict y) {
  apply_blocks(kkt, -kkt->beta, NULL, x, y);
  kkt_add_shared(kkt, y);
}

void kkt_residual(const Kkt *kkt, const double *b, const double *x, double *r) {
  apply_blocks(kkt, kkt->beta, b, x, r);
  halo_add_changes(kkt->node_halo, kkt->width, b, r);
  halo_add_changes(kkt->vertex_halo, 2, b + kkt->pressures, r + kkt->pressures);
}

void kkt_clear_fixed(const Kkt *kkt, double *x) {
  PARALLEL_FOR(kkt->nodes > PARALLEL_ROWS)
  for (Index node = 0; node < kkt->nodes; node++)
    if (kkt->fixed[node])
      for (int c = 0; c < kkt->width; c++)
        x[(Size)kkt->width * node + c] = 0;
}
