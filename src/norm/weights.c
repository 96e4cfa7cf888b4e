#include "norm/weights.h"

#include "kkt/rows.h"
#include "linalg/vector.h"

static void invert(Index count, double *weight) {
  PARALLEL_FOR(count > PARALLEL_ROWS)
  for (Index i = 0; i < count; i++)
    weight[i] = weight[i] > 0 ? 1 / weight[i] : 0;
}

static void weigh_nodes(const Kkt *kkt, double *inverse) {
  PARALLEL_FOR(kkt->nodes > PARALLEL_ROWS)
  for (Index node = 0; node < kkt->nodes; node++) {
    const Complex diagonal = kkt_diagonal(kkt, node);
    inverse[node] = kkt->fixed[node] ? 0 : diagonal.re + diagonal.im;
  }
  halo_add(kkt->node_halo, 1, inverse);
  invert(kkt->nodes, inverse);
}

static void weigh_vertices(const Kkt *kkt, const double *node_inverse, double *inverse) {
  PARALLEL_FOR(kkt->vertices > PARALLEL_ROWS)
  for (Index vertex = 0; vertex < kkt->vertices; vertex++) {
    const Row row = kkt->divergence.row[vertex];
    double sum = 0;
    for (Index j = 0; j < row.length; j++)
      sum += kkt_divergence_square(kkt, row, j) *
             node_inverse[sparse_column(&kkt->divergence, row, j)];
    inverse[vertex] = sum;
  }
  halo_add_cross_terms(kkt->vertex_halo, kkt->node_halo, &kkt->divergence, 1, node_inverse,
                       inverse);
  halo_add(kkt->vertex_halo, 1, inverse);
  invert(kkt->vertices, inverse);
}

bool weights_build(Pool *pool, const Kkt *kkt, Weights *weights) {
  const Size count = (Size)kkt->nodes + kkt->vertices;
  weights->inverse = POOL_NEW(pool, double, count);
  weights->counted = kkt->node_halo ? POOL_NEW(pool, double, count) : weights->inverse;
  if (!weights->counted)
    return false;
  weigh_nodes(kkt, weights->inverse);
  weigh_vertices(kkt, weights->inverse, weights->inverse + kkt->nodes);
  if (kkt->node_halo) {
    vector_copy(count, weights->inverse, weights->counted);
    halo_split(kkt->node_halo, 1, weights->counted);
    halo_split(kkt->vertex_halo, 1, weights->counted + kkt->nodes);
  }
  return true;
}

static void divide_points(Index count, int width, const double *inverse, double *r) {
  PARALLEL_FOR(count > PARALLEL_ROWS)
  for (Index i = 0; i < count; i++)
    for (int c = 0; c < width; c += 2) {
      r[(Size)width * i + c] *= inverse[i];
      r[(Size)width * i + c + 1] *= inverse[i];
    }
}

void weights_divide(const Kkt *kkt, const Weights *weights, double *r) {
  divide_points(kkt->nodes, kkt->width, weights->inverse, r);
  divide_points(kkt->vertices, 2, weights->inverse + kkt->nodes, r + kkt->pressures);
}

static void add_at_points(Index count, int width, double tau, const double *inverse,
                          const double *r, double *x) {
  PARALLEL_FOR(count > PARALLEL_ROWS)
  for (Index i = 0; i < count; i++)
    for (int c = 0; c < width; c++)
      x[(Size)width * i + c] += tau * inverse[i] * r[(Size)width * i + c];
}

void weights_add(const Kkt *kkt, const Weights *weights, double tau, const double *r, double *x) {
  add_at_points(kkt->nodes, kkt->width, tau, weights->inverse, r, x);
  add_at_points(kkt->vertices, 2, tau, weights->inverse + kkt->nodes, r + kkt->pressures,
                x + kkt->pressures);
}
