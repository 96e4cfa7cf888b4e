#include "smoother/parts/coupling.h"

#include "kkt/rows.h"
#include "linalg/blocks.h"

/*@ requires buffers: kkt_ok(kkt) && writable(y, kkt->size) && readable(x, kkt->size);
    requires range: range_within(vertices, kkt->vertices);
    assigns y[kkt->pressures .. kkt->size - 1]; */
VECTORISED static void divergence_rows(const Kkt *kkt, Range vertices, const double *x, double *y) {
  /*@ loop invariant vertices.begin <= vertex <= vertices.end;
      loop assigns vertex, y[kkt->pressures .. kkt->size - 1];
      loop variant vertices.end - vertex; */
  for (Index vertex = vertices.begin; vertex < vertices.end; vertex++) {
    const Complex sum = kkt->width == 4 ? kkt_divergence_row(kkt, 4, vertex, x)
                                        : kkt_divergence_row(kkt, 6, vertex, x);
    y[kkt->pressures + 2 * (Size)vertex] = sum.re;
    y[kkt->pressures + 2 * (Size)vertex + 1] = sum.im;
  }
}

void coupling_divergence(const Kkt *kkt, const double *x, double *y) {
  const int blocks = block_count(kkt->vertices);
  PARALLEL_FOR(blocks > 1)
  /*@ loop invariant 0 <= block <= blocks;
      loop assigns block, y[kkt->pressures .. kkt->size - 1];
      loop variant blocks - block; */
  for (int block = 0; block < blocks; block++)
    divergence_rows(kkt, block_range(kkt->vertices, block), x, y);
  halo_add(kkt->vertex_halo, 2, y + kkt->pressures);
}

/*@ requires kkt_ok(kkt) && writable(y, kkt->size) && width == kkt->width && 0 <= node < kkt->nodes;
    assigns y[0 .. kkt->pressures - 1]; */
ROW_KERNEL void gradient_at_node(const Kkt *kkt, int width, Index node, double *y) {
  Velocity sum = {{0}};
  if (!kkt->fixed[node])
    kkt_add_gradient_row(kkt, width, node, y, &sum);
  /*@ loop invariant 0 <= c <= width;
      loop assigns c, y[0 .. kkt->pressures - 1];
      loop variant width - c; */
  for (int c = 0; c < width; c++)
    y[(Size)width * node + c] = sum.of[c];
}

/*@ requires kkt_ok(kkt) && writable(y, kkt->size) && range_within(nodes, kkt->nodes);
    assigns y[0 .. kkt->pressures - 1]; */
VECTORISED static void gradient_rows(const Kkt *kkt, Range nodes, double *y) {
  /*@ loop invariant nodes.begin <= node <= nodes.end;
      loop assigns node, y[0 .. kkt->pressures - 1];
      loop variant nodes.end - node; */
  for (Index node = nodes.begin; node < nodes.end; node++)
    if (kkt->width == 4)
      gradient_at_node(kkt, 4, node, y);
    else
      gradient_at_node(kkt, 6, node, y);
}

void coupling_gradient(const Kkt *kkt, double *y) {
  const int blocks = block_count(kkt->nodes);
  PARALLEL_FOR(blocks > 1)
  /*@ loop invariant 0 <= block <= blocks;
      loop assigns block, y[0 .. kkt->pressures - 1];
      loop variant blocks - block; */
  for (int block = 0; block < blocks; block++)
    gradient_rows(kkt, block_range(kkt->nodes, block), y);
  halo_add(kkt->node_halo, kkt->width, y);
}
