#include "smoother/parts/hard_spots.h"

#include "smoother/parts/excerpt.h"
#include "smoother/parts/stretched.h"

#include <math.h>

/** By measurement. The cube's vertices lie below it, and nine in ten of a good mesh, refined twice. */
#define HARD_WEIGHT 2

/** The further steps for heavy vertices alone, for triangles, and for stretched tetrahedra. By measurement. */
enum { HEAVY_STEPS = 1, PLANE_STEPS = 2, STRETCHED_STEPS = 3 };

#ifdef __FRAMAC__
#include "verify/smoother/hard_spots.acsl"
#endif

/** Zero at a fixed node. */
/*@ requires kkt_ok(kkt) && 0 <= node < kkt->nodes;
    assigns \nothing;
    ensures math: equal(\result, row_weight(kkt, node)); */
static double weight_of_node(const Kkt *kkt, Index node) {
  const Row row = kkt->velocity.row[node];
  const double diagonal = sparse_value(&kkt->velocity, row, 0, STIFFNESS);
  if (kkt->fixed[node] || !(diagonal > 0))
    return 0;
  double sum = 0;
  /*@ loop invariant 1 <= j <= row.length && equal(sum, off_diagonal(&kkt->velocity, row, j));
      loop assigns j, sum;
      loop variant row.length - j; */
  for (Index j = 1; j < row.length; j++)
    sum += fabs(sparse_value(&kkt->velocity, row, j, STIFFNESS));
  return sum / diagonal;
}

/*@ requires kkt_ok(kkt) && 0 <= vertex < kkt->vertices && readable(weight, kkt->nodes);
    assigns \nothing;
    ensures math: \let row = kkt->divergence.row[vertex];
      \result <==> overweight(kkt, weight, row, row.length) > 0; */
static bool is_hard(const Kkt *kkt, const double *weight, Index vertex) {
  const Row row = kkt->divergence.row[vertex];
  double excess = 0;
  /*@ loop invariant 0 <= j <= row.length && equal(excess, overweight(kkt, weight, row, j));
      loop assigns j, excess;
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++) {
    const Index node = sparse_column(&kkt->divergence, row, j);
    excess += kkt->fixed[node] ? 0 : weight[node] - HARD_WEIGHT;
  }
  return excess > 0;
}

/** Marks the nodes in the row of a vertex. */
/*@ requires row: sparse_ok(divergence) && 0 <= vertex < divergence->rows;
    requires marks: \valid(marked + (0 .. divergence->columns - 1));
    assigns marked[0 .. divergence->columns - 1]; */
static void mark_nodes(const Sparse *divergence, Index vertex, bool *marked) {
  const Row row = divergence->row[vertex];
  /*@ loop invariant 0 <= j <= row.length;
      loop assigns j, marked[0 .. divergence->columns - 1];
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++)
    marked[sparse_column(divergence, row, j)] = true;
}

/** A process has only a part of the row of a shared node, so that node counts as neither heavy nor light. */
/*@ requires kkt_ok(kkt) && writable(weight, kkt->nodes);
    assigns weight[0 .. kkt->nodes - 1]; */
static void find_weights(const Kkt *kkt, double *weight) {
  /*@ loop invariant 0 <= node <= kkt->nodes;
      loop assigns node, weight[0 .. kkt->nodes - 1];
      loop variant kkt->nodes - node; */
  for (Index node = 0; node < kkt->nodes; node++)
    weight[node] = 1;
  halo_add(kkt->node_halo, 1, weight);
  PARALLEL_FOR(kkt->nodes > PARALLEL_ROWS)
  /*@ loop invariant 0 <= node <= kkt->nodes;
      loop assigns node, weight[0 .. kkt->nodes - 1];
      loop variant kkt->nodes - node; */
  for (Index node = 0; node < kkt->nodes; node++)
    weight[node] = weight[node] > 1 ? HARD_WEIGHT : weight_of_node(kkt, node);
}

/** Also marks the vertices that are heavy on average. */
/*@ requires level: kkt_ok(kkt) && writable(weight, kkt->nodes);
    requires marks: \valid(marked + (0 .. kkt->vertices - 1)) && BLOCK(marked) != BLOCK(kkt->fixed);
    assigns weight[0 .. kkt->nodes - 1], marked[0 .. kkt->vertices - 1]; */
static void mark_heavy(const Kkt *kkt, double *weight, bool *marked) {
  find_weights(kkt, weight);
  PARALLEL_FOR(kkt->nodes > PARALLEL_ROWS)
  /*@ loop invariant 0 <= vertex <= kkt->vertices && kkt_ok(kkt);
      loop assigns vertex, marked[0 .. kkt->vertices - 1];
      loop variant kkt->vertices - vertex; */
  for (Index vertex = 0; vertex < kkt->vertices; vertex++)
    marked[vertex] = marked[vertex] || is_hard(kkt, weight, vertex);
}

/** hard_spots_find(), with its marks in a temporary pool. A step communicates, so all processes take
 * the further ones if any has a hard vertex. */
static bool select_tour(Pool *pool, Pool *temporary, Level *level) {
  const Kkt *kkt = &level->kkt;
  bool *nodes = POOL_NEW(temporary, bool, kkt->nodes);
  bool *vertices = POOL_NEW(temporary, bool, kkt->vertices);
  if (!vertices)
    return false;
  const bool is_plane = kkt->width == 4;
  const bool is_stretched = is_plane || stretched_is_common(level->space.topology->mesh, kkt);
  level->further_steps = is_plane ? PLANE_STEPS : is_stretched ? STRETCHED_STEPS : HEAVY_STEPS;
  if (is_stretched)
    stretched_mark(level, vertices);
  if (!is_plane)
    mark_heavy(kkt, level->scratch, vertices);
  double count = 0;
  for (Index vertex = 0; vertex < kkt->vertices; vertex++)
    if (vertices[vertex]) {
      mark_nodes(&kkt->divergence, vertex, nodes);
      count++;
    }
  halo_total(kkt->node_halo, 1, &count);
  if (count > 0 && is_stretched && !is_plane)
    level->hard_spots.restraint = stretched_restraint(kkt);
  return count == 0 ||
         excerpt_build(pool, kkt, &level->tour, (Marks){nodes, vertices}, &level->hard_spots);
}

bool hard_spots_find(Pool *pool, Level *level) {
  level->hard_spots = (Tour){0};
  if (!level->space.topology)
    return true;
  Pool temporary = {.error = pool->error};
  const bool done = select_tour(pool, &temporary, level);
  pool_free(&temporary);
  return done;
}
