/** @file
 * The smoother of the fast method: Gauss-Seidel on the velocity, then a projection towards zero
 * divergence. With \f$C = \mathrm{diag}(K + i\beta M)\f$, the projection is a symmetric
 * Gauss-Seidel sweep on \f$DC^{-1}D^Tq = Dz - b_\pi\f$, with \f$z \gets z - C^{-1}D^Tq\f$ and
 * \f$\pi \gets \pi + \tau q\f$. Updating z vertex by vertex saves storing that matrix. */
#include "smoother/relax.h"
#include "smoother/seam.h"

/** By measurement: 0.6 to 1 differ by at most two iterations on the meshes tried. */
#define PRESSURE_DAMPING 0.8

/** What a sweep goes through. */
typedef enum { NODES, VERTICES } Rows;

static bool is_corner(const Numbering *nodes, Index node) {
  const Point point = nodes->point[nodes->home[node].point];
  return point.weight[0] % 2 == 0 && point.weight[1] % 2 == 0 && point.weight[2] % 2 == 0;
}

/** Lists the nodes of a block, the elements' corners before the midpoints: that halves the
 * convergence factor. After all the nodes comes where each block's midpoints begin. */
static void list_nodes(const Level *level, int block) {
  const Range nodes = block_range(level->kkt.nodes, block);
  Index front = nodes.begin;
  Index back = nodes.end;
  for (Index node = nodes.begin; node < nodes.end; node++)
    level->indices[is_corner(&level->space.nodes, node) ? front++ : --back] = node;
  level->indices[level->kkt.nodes + block] = front;
}

static void list_all_nodes(const Level *level) {
  const int blocks = block_count(level->kkt.nodes);
  PARALLEL_FOR(blocks > 1)
  for (int block = 0; block < blocks; block++)
    list_nodes(level, block);
}

static bool projection_prepare(Pool *pool, Level *level) {
  const Kkt *kkt = &level->kkt;
  level->data = POOL_NEW(pool, double, 2 * ((Size)kkt->nodes + kkt->vertices));
  level->indices = POOL_NEW(pool, Index, (Size)kkt->nodes + BLOCK_LIMIT);
  if (!schedule_build(pool, &kkt->velocity, &level->node_order) ||
      !schedule_build(pool, &kkt->divergence, &level->vertex_order))
    return false;
  diagonals_invert(kkt, level->data);
  list_all_nodes(level);
  if (!(level->tau > 0))
    level->tau = PRESSURE_DAMPING;
  return seam_prepare(pool, level);
}

ROW_KERNEL void sweep_range(const Level *level, int width, Rows rows, Range range, bool rising,
                            const double *b, double *x) {
  const Index first = rising ? range.begin : range.end - 1;
  const Index stride = rising ? 1 : -1;
  if (rows == NODES)
    for (Index k = 0; k < range.end - range.begin; k++)
      relax_node(&level->kkt, width, level->data, level->indices[first + stride * k], b, x);
  else
    for (Index k = 0; k < range.end - range.begin; k++)
      project_vertex(&level->kkt, width, level->data, level->tau, first + stride * k, b, x);
}

VECTORISED static void sweep_rows(const Level *level, Rows rows, Range range, bool rising,
                                  const double *b, double *restrict x) {
  if (level->kkt.width == 4)
    sweep_range(level, 4, rows, range, rising, b, x);
  else
    sweep_range(level, 6, rows, range, rising, b, x);
}

static void sweep_block(const Level *level, Rows rows, Direction direction, int block,
                        const double *b, double *x) {
  const bool forward = direction == FORWARD;
  if (rows == VERTICES) {
    sweep_rows(level, rows, block_range(level->kkt.vertices, block), forward, b, x);
    return;
  }
  const Range nodes = block_range(level->kkt.nodes, block);
  const Index midpoints = level->indices[level->kkt.nodes + block]; // They are listed backward.
  sweep_rows(level, rows, (Range){nodes.begin, midpoints}, forward, b, x);
  sweep_rows(level, rows, (Range){midpoints, nodes.end}, !forward, b, x);
}

static void sweep(const Level *level, Rows rows, Direction direction, const double *b, double *x) {
  const Schedule *order = rows == NODES ? &level->node_order : &level->vertex_order;
  for (int k = 0; k < order->colour_count; k++) {
    const int colour = direction == FORWARD ? k : order->colour_count - 1 - k;
    PARALLEL_TASKS(order->start[colour + 1] - order->start[colour] > 1)
    for (int i = order->start[colour]; i < order->start[colour + 1]; i++)
      sweep_block(level, rows, direction, order->block[i], b, x);
  }
}

static void projection_step(const Level *level, Direction direction, const double *b, double *x) {
  seam_step(level, SEAM_OPEN, b, x);
  sweep(level, NODES, direction, b, x);
  seam_step(level, SEAM_RELAX, b, x);
  sweep(level, VERTICES, FORWARD, b, x);
  seam_step(level, SEAM_PROJECT, b, x);
  sweep(level, VERTICES, BACKWARD, b, x);
  seam_step(level, SEAM_CLOSE, b, x);
}

const Smoother projection_smoother = {
    .name = "projection",
    .summary = "Gauss-Seidel on the velocity, then a projection towards zero divergence",
    .prepare = projection_prepare,
    .step = projection_step,
    .vectors = 0.7,
    .damped = true,
    .distributed = true};
