/** @file
 * Gauss-Seidel, then projection. */
#include "kkt/rows.h"
#include "linalg/vector.h"
#include "smoother/smoother.h"

static Complex inverse_at(const Level *level, Size point) {
  return (Complex){level->data[2 * point], level->data[2 * point + 1]};
}

static void invert_points(Index count, double *value) {
  PARALLEL_FOR(count > PARALLEL_ROWS)
  for (Size i = 0; i < count; i++) {
    const Complex inverse = complex_inverse((Complex){value[2 * i], value[2 * i + 1]});
    value[2 * i] = inverse.re;
    value[2 * i + 1] = inverse.im;
  }
}

static void invert_diagonals(const Level *level) {
  const Kkt *kkt = &level->kkt;
  PARALLEL_FOR(kkt->nodes > PARALLEL_ROWS)
  for (Index node = 0; node < kkt->nodes; node++) {
    const Complex diagonal = kkt->fixed[node] ? (Complex){0, 0} : kkt_diagonal(kkt, node);
    level->data[2 * (Size)node] = diagonal.re;
    level->data[2 * (Size)node + 1] = diagonal.im;
  }
  invert_points(kkt->nodes, level->data);
  double *schur = level->data + 2 * (Size)kkt->nodes;
  PARALLEL_FOR(kkt->vertices > PARALLEL_ROWS)
  for (Index vertex = 0; vertex < kkt->vertices; vertex++) {
    const Row row = kkt->divergence.row[vertex];
    Complex sum = {0, 0};
    for (Index j = 0; j < row.length; j++) {
      const double square = kkt_divergence_square(kkt, row, j);
      const Complex inverse = inverse_at(level, sparse_column(&kkt->divergence, row, j));
      sum = (Complex){sum.re + square * inverse.re, sum.im + square * inverse.im};
    }
    schur[2 * (Size)vertex] = sum.re;
    schur[2 * (Size)vertex + 1] = sum.im;
  }
  invert_points(kkt->vertices, schur);
}

static bool projection_prepare(Pool *pool, Level *level) {
  const Kkt *kkt = &level->kkt;
  level->data = POOL_NEW(pool, double, 2 * ((Size)kkt->nodes + kkt->vertices));
  if (!schedule_build(pool, &kkt->velocity, &level->node_order) ||
      !schedule_build(pool, &kkt->divergence, &level->vertex_order))
    return false;
  invert_diagonals(level);
  if (!(level->tau > 0))
    level->tau = 0.6;
  return true;
}

ROW_KERNEL void relax_node(const Level *level, int width, Index node, const double *b, double *x) {
  const Size at = (Size)width * node;
  const Complex inverse = inverse_at(level, node);
  const Velocity product = kkt_momentum_row(&level->kkt, width, level->kkt.beta, node, x);
  for (int c = 0; c < width; c += 2) {
    const Complex residual = {b[at + c] - product.of[c], b[at + c + 1] - product.of[c + 1]};
    const Complex change = complex_times(inverse, residual);
    x[at + c] += change.re;
    x[at + c + 1] += change.im;
  }
}

ROW_KERNEL void project_vertex(const Level *level, int width, Index vertex, const double *b,
                               double *x) {
  const Kkt *kkt = &level->kkt;
  const Size at = kkt->pressures + 2 * (Size)vertex;
  const Complex divergence = kkt_divergence_row(kkt, width, vertex, x);
  const Complex q = complex_times(inverse_at(level, (Size)kkt->nodes + vertex),
                                  (Complex){divergence.re - b[at], divergence.im - b[at + 1]});
  const Row row = kkt->divergence.row[vertex];
  for (Size j = 0; j < row.length; j++) {
    const Size node = (Size)row.base + kkt->divergence.offset[row.first_offset + j];
    const double *d = &kkt->divergence.value[width * (row.first_entry + j)];
    const Complex push = complex_times(inverse_at(level, node), q);
    for (int c = 0; c < width; c += 2) {
      x[width * node + c] -= d[c] * push.re;
      x[width * node + c + 1] -= d[c + 1] * push.im;
    }
  }
  x[at] += level->tau * q.re;
  x[at + 1] += level->tau * q.im;
}

ROW_KERNEL void sweep_rows(const Level *level, int width, bool nodes, Direction direction,
                           Range rows, const double *b, double *x) {
  for (Index k = 0; k < rows.end - rows.begin; k++) {
    const Index i = direction == FORWARD ? rows.begin + k : rows.end - 1 - k;
    if (nodes)
      relax_node(level, width, i, b, x);
    else
      project_vertex(level, width, i, b, x);
  }
}

VECTORISED static void sweep_block(const Level *level, bool nodes, Direction direction, int block,
                                   const double *b, double *x) {
  const Range rows = block_range(nodes ? level->kkt.nodes : level->kkt.vertices, block);
  if (level->kkt.width == 4)
    sweep_rows(level, 4, nodes, direction, rows, b, x);
  else
    sweep_rows(level, 6, nodes, direction, rows, b, x);
}

static void sweep(const Level *level, bool nodes, Direction direction, const double *b, double *x) {
  const Schedule *order = nodes ? &level->node_order : &level->vertex_order;
  for (int k = 0; k < order->colour_count; k++) {
    const int colour = direction == FORWARD ? k : order->colour_count - 1 - k;
    PARALLEL_FOR(order->start[colour + 1] - order->start[colour] > 1)
    for (int i = order->start[colour]; i < order->start[colour + 1]; i++)
      sweep_block(level, nodes, direction, order->block[i], b, x);
  }
}

static void projection_step(const Level *level, Direction direction, const double *b, double *x) {
  sweep(level, true, direction, b, x);
  sweep(level, false, FORWARD, b, x);
  sweep(level, false, BACKWARD, b, x);
}

const Smoother projection_smoother = {
    .name = "projection",
    .summary = "Gauss-Seidel on the velocity, then a projection onto zero divergence",
    .prepare = projection_prepare,
    .step = projection_step,
    .vectors = 0.6,
    .damped = true};
