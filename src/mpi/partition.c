#include "mpi/partition.h"

#include "mpi/bisection.h"

#include <math.h>

/** Parts of fewer cells are mostly seam. */
enum { FEWEST_CELLS = 4 };

double partition_cells(const Mesh *coarse, int level) {
  return coarse->cell_count * pow(2, (double)coarse->dim * level);
}

/** Deals the tiles to so many ranks from `first` on. */
static void deal_tiles(Cutter *cutter, Size count, Tile *tile, int first, int ranks, int *rank) {
  if (ranks == 1) {
    for (Size t = 0; t < count; t++)
      rank[tile[t].number] = first;
    return;
  }
  const int half = ranks / 2;
  const Size lower = (count * half + ranks - 1) / ranks;
  bisection_cut(cutter, count, lower, tile);
  deal_tiles(cutter, lower, tile, first, half, rank);
  deal_tiles(cutter, count - lower, tile + lower, first + half, ranks - half, rank);
}

static void deal_cells(Pool *temporary, int ranks, const Partition *partition) {
  const Mesh *mesh = &partition->mesh;
  Cutter cutter = {mesh->dim, .mark = POOL_NEW(temporary, Size, mesh->vertex_count)};
  Tile *tile = POOL_NEW(temporary, Tile, mesh->cell_count);
  if (!tile)
    return;
  for (Index cell = 0; cell < mesh->cell_count; cell++) {
    tile[cell] = (Tile){cell, .corners = mesh->cell[cell]};
    for (int corner = 0; corner <= mesh->dim; corner++)
      for (int c = 0; c < mesh->dim; c++)
        tile[cell].centre.x[c] +=
            mesh->position[mesh->cell[cell].vertex[corner]].x[c] / (mesh->dim + 1);
  }
  deal_tiles(&cutter, mesh->cell_count, tile, 0, ranks, partition->rank);
}

/** The most cells that a rank has, or infinity if one has none. */
static double largest_share(Pool *temporary, int ranks, const Partition *partition) {
  double *share = POOL_NEW(temporary, double, ranks);
  if (!share)
    return INFINITY;
  for (Index cell = 0; cell < partition->mesh.cell_count; cell++)
    share[partition->rank[cell]]++;
  double largest = 0;
  for (int rank = 0; rank < ranks; rank++)
    largest = fmax(largest, share[rank] > 0 ? share[rank] : INFINITY);
  return largest;
}

/** Rank 0 deals and tells the others, so that nothing rests on hosts rounding alike. */
static bool partition_level(Pool *pool, Team *team, const Topology *coarse, Partition *partition,
                            bool *is_fair) {
  if (!mesh_refine(pool, coarse, partition->level, &partition->mesh) ||
      !topology_build(pool, &partition->mesh, &partition->topology))
    return false;
  const Index cells = partition->mesh.cell_count;
  partition->rank = POOL_NEW(pool, int, cells);
  if (!partition->rank)
    return false;
  Pool temporary = {.error = pool->error};
  if (team->rank == 0)
    deal_cells(&temporary, team->size, partition);
  if (team_is_ready(team)) {
    MPI_Bcast(partition->rank, cells, MPI_INT, 0, team->all);
    *is_fair = largest_share(&temporary, team->size, partition) <= FAIR_SHARE * cells / team->size;
  }
  pool_free(&temporary);
  return pool->error->status == STOKESMG_OK;
}

bool partition_build(Pool *pool, Team *team, const Topology *coarse, int highest,
                     Partition *partition) {
  bool is_fair = false;
  for (int level = 0; level <= highest && !is_fair; level++) {
    if (level < highest && partition_cells(coarse->mesh, level) < (double)FEWEST_CELLS * team->size)
      continue;
    partition->level = level;
    if (!partition_level(pool, team, coarse, partition, &is_fair))
      return false;
  }
  return true;
}
