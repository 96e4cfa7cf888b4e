/** @file
 * From clusters to factorised patches. */
#include "smoother/exact/patches.h"

#include "base/threads.h"
#include "linalg/accumulator.h"

#include <stdlib.h>

/** The colours that have a bit in a mask. */
enum { FREE_COLOURS = PATCH_COLOURS - 1 };

/** Adds the free nodes among the columns of a row. */
/*@ requires level: kkt_ok(kkt) && accumulator_ok(nodes) && nodes->columns == kkt->nodes;
    requires row: sparse_ok(matrix) && matrix->columns == kkt->nodes && i < matrix->rows;
    assigns SUMS(nodes); */
static void gather_row(const Kkt *kkt, const Sparse *matrix, uint32_t i, Accumulator *nodes) {
  const Row row = matrix->row[i];
  /*@ loop invariant 0 <= j <= row.length && accumulator_ok(nodes);
      loop assigns j, SUMS(nodes);
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++) {
    const Index node = sparse_column(matrix, row, j);
    if (!kkt->fixed[node])
      accumulator_entry(nodes, node);
  }
}

static int compare_points(const void *a, const void *b) {
  return (*(const Index *)a > *(const Index *)b) - (*(const Index *)a < *(const Index *)b);
}

/** Lists the points of the patch of the cluster that opens at a vertex. On a mesh the nodes
 * around a vertex are read from K, since in 2D those on the rim have no entry in D. */
static bool list_points(Pool *pool, const Kkt *kkt, const Clusters *clusters, uint32_t first,
                        Accumulator *nodes, Patch *patch) {
  const Member *member = clusters->member;
  patch->vertices = (Index)member[first].joined + 1;
  nodes->count = 0;
  for (uint32_t k = 0, vertex = first; k <= member[first].joined; k++, vertex = member[vertex].next)
    gather_row(kkt, clusters->has_nodes ? &kkt->velocity : &kkt->divergence,
               clusters->has_nodes ? member[vertex].node : vertex, nodes);
  patch->nodes = (Index)nodes->count;
  patch->point = POOL_NEW(pool, Index, (Size)patch->nodes + patch->vertices);
  if (!patch->point)
    return false;
  for (Index k = 0; k < patch->nodes; k++)
    patch->point[k] = (Index)nodes->column[k];
  qsort(patch->point, nodes->count, sizeof *patch->point, compare_points);
  for (uint32_t k = 0, vertex = first; k <= member[first].joined; k++, vertex = member[vertex].next)
    patch->point[nodes->count + k] = (Index)vertex;
  return true;
}

/** The colours that write to a neighbour of a node. */
/*@ requires row: sparse_ok(matrix) && 0 <= node < matrix->rows;
    requires masks: \valid_read(written + (0 .. matrix->columns - 1));
    assigns \nothing; */
static uint64_t colours_near(const Sparse *matrix, Index node, const uint64_t *written) {
  const Row row = matrix->row[node];
  uint64_t taken = 0;
  /*@ loop invariant 0 <= j <= row.length;
      loop assigns j, taken;
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++)
    taken |= written[sparse_column(matrix, row, j)];
  return taken;
}

/** Claims the lowest colour that writes to nothing that the patch reads. `written` has a bit for
 * each colour at each node. Two patches that share no node read none of each other's pressures. */
/*@ requires kkt_ok(kkt) && patch_ok(patch, kkt) && \valid(written + (0 .. kkt->nodes - 1));
    assigns written[0 .. kkt->nodes - 1];
    ensures 0 <= \result < PATCH_COLOURS; */
static int claim_colour(const Kkt *kkt, const Patch *patch, uint64_t *written) {
  uint64_t taken = 0;
  int colour = 0;
  /*@ loop invariant 0 <= k <= patch->nodes;
      loop assigns k, taken;
      loop variant patch->nodes - k; */
  for (Index k = 0; k < patch->nodes; k++)
    taken |= colours_near(&kkt->velocity, patch->point[k], written);
  uint64_t bit = 1;
  /*@ loop invariant 0 <= colour <= FREE_COLOURS;
      loop assigns colour, bit;
      loop variant FREE_COLOURS - colour; */
  for (; colour < FREE_COLOURS && (taken & bit); colour++)
    bit = bit <= UINT64_MAX / 2 ? 2 * bit : 0;
  /*@ loop invariant 0 <= k <= patch->nodes;
      loop assigns k, written[0 .. kkt->nodes - 1];
      loop variant patch->nodes - k; */
  for (Index k = 0; k < patch->nodes; k++)
    written[patch->point[k]] |= bit;
  return colour;
}

/** Lists the points of each patch, and sorts the patches by colour. */
static bool arrange(Pool *pool, const Kkt *kkt, const Clusters *clusters, Patches *patches) {
  Pool temporary = {.error = pool->error};
  Accumulator nodes = accumulator_new(&temporary, kkt->nodes);
  uint64_t *written = POOL_NEW(&temporary, uint64_t, kkt->nodes);
  Patch *found = POOL_NEW(&temporary, Patch, clusters->count);
  int *colour = POOL_NEW(&temporary, int, clusters->count);
  patches->holds = POOL_NEW(pool, bool, kkt->nodes);
  bool done = patches->holds != NULL;
  for (Index vertex = 0, i = 0; done && vertex < clusters->vertices; vertex++)
    if (clusters_opens(&clusters->member[vertex])) {
      done = list_points(pool, kkt, clusters, (uint32_t)vertex, &nodes, &found[i]);
      colour[i] = done ? claim_colour(kkt, &found[i], written) : 0;
      patches->nodes += found[i++].nodes;
    }
  for (Index node = 0; done && node < kkt->nodes; node++)
    patches->holds[node] = written[node] != 0;
  for (int c = 0; done && c < PATCH_COLOURS; patches->start[++c] = patches->count)
    for (Index i = 0; i < clusters->count; i++)
      if (colour[i] == c)
        patches->patch[patches->count++] = found[i];
  pool_free(&temporary);
  return done;
}

static void factorise(Pool *pool, const Kkt *kkt, const Weights *weights, Patch *patch) {
  Pool temporary = {.error = pool->error};
  const Size dim = kkt->width / 2, velocities = dim * patch->nodes,
             count = velocities + patch->vertices;
  Size *unknown = POOL_NEW(&temporary, Size, count);
  patch->scale = POOL_NEW(pool, double, count);
  patch->residual = POOL_NEW(pool, double, 2 * count);
  patch->change = POOL_NEW(pool, double, 2 * count);
  for (Size k = 0; patch->change && k < count; k++)
    unknown[k] = k < velocities ? dim * patch->point[k / dim] + k % dim
                                : kkt->pressures / 2 + patch->point[patch->nodes + k - velocities];
  if (patch->change)
    factors_build(pool, kkt, weights, (Selection){count, unknown}, patch->scale, &patch->lu);
  pool_free(&temporary);
}

static void release_pool(void *own) {
  pool_free((Pool *)own);
}

/** Each thread factorises into a pool of its own, which the level's then takes over. */
static void factorise_all(Pool *pool, const Kkt *kkt, const Weights *weights,
                          const Patches *patches) {
  const int threads = threads_available();
  Error *error = POOL_NEW(pool, Error, threads);
  Pool *own = POOL_NEW(pool, Pool, threads);
  if (!own)
    return;
  PARALLEL_FOR(patches->count > 1)
  for (int share = 0; share < threads; share++) {
    own[share].error = &error[share];
    for (Index i = share; i < patches->count; i += threads)
      factorise(&own[share], kkt, weights, &patches->patch[i]);
  }
  for (int share = 0; share < threads; share++) {
    if (error[share].status != STOKESMG_OK)
      error_set(pool->error, error[share].status, "%s", error[share].message);
    pool_adopt(pool, &own[share], release_pool);
  }
}

bool patches_build(Pool *pool, const Kkt *kkt, const Weights *weights, const Clusters *clusters,
                   Patches *patches) {
  *patches = (Patches){.patch = POOL_NEW(pool, Patch, clusters->count)};
  if (!patches->patch)
    return false;
  if (clusters->count > 0 && arrange(pool, kkt, clusters, patches))
    factorise_all(pool, kkt, weights, patches);
  return pool->error->status == STOKESMG_OK;
}
