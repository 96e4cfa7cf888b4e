#include "mpi/partition.h"

#include <math.h>
#include <metis.h>

/** With this many cells for each rank, refining further would hardly make the shares fairer. */
enum { PLENTY_OF_CELLS = 256 };

/** METIS is not asked to make parts of fewer cells: it may leave one empty, and then prints. */
enum { FEWEST_CELLS = 4 };

/** The cells, joined where they have a facet in common, as METIS takes them. */
typedef struct {
  idx_t *start, *adjacent;
} Graph;

double partition_cells(const Mesh *coarse, int level) {
  return coarse->cell_count * pow(2, (double)coarse->dim * level);
}

static void join_cells(const Topology *topology, Graph graph) {
  idx_t count = 0;
  for (Index cell = 0; cell < topology->mesh->cell_count; cell++) {
    for (int corner = 0; corner <= topology->mesh->dim; corner++) {
      const Index facet = topology_facet(topology, cell, corner);
      const Index other =
          topology->owner[facet] == facet ? topology->next[facet] : topology->owner[facet];
      if (other != NO_INDEX)
        graph.adjacent[count++] = other / SUPPORTS;
    }
    graph.start[cell + 1] = count;
  }
}

static bool ask_metis(Pool *temporary, int ranks, const Partition *partition) {
  idx_t cells = partition->mesh.cell_count, constraints = 1, parts = ranks, cut = 0;
  idx_t options[METIS_NOPTIONS];
  Graph graph = {.start = POOL_NEW(temporary, idx_t, cells + 1)};
  graph.adjacent = POOL_NEW(temporary, idx_t, 4 * (Size)cells);
  idx_t *part = POOL_NEW(temporary, idx_t, cells);
  if (!part)
    return false;
  join_cells(&partition->topology, graph);
  METIS_SetDefaultOptions(options);
  options[METIS_OPTION_NCUTS] = 4;
  const int status =
      METIS_PartGraphRecursive(&cells, &constraints, graph.start, graph.adjacent, NULL, NULL, NULL,
                               &parts, NULL, NULL, options, &cut, part);
  if (status != METIS_OK)
    return error_set(temporary->error,
                     status == METIS_ERROR_MEMORY ? STOKESMG_NO_MEMORY : STOKESMG_FAILED,
                     "METIS could not partition %d cells%s", partition->mesh.cell_count,
                     status == METIS_ERROR_MEMORY ? ": out of memory" : "");
  for (Index cell = 0; cell < cells; cell++)
    partition->rank[cell] = (int)part[cell];
  return true;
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

/** Where METIS cannot give every rank a cell, each gets a run of consecutive ones. */
static void deal_cells(Pool *temporary, int ranks, const Partition *partition) {
  const Index cells = partition->mesh.cell_count;
  if (cells / FEWEST_CELLS >= ranks && ask_metis(temporary, ranks, partition) &&
      isfinite(largest_share(temporary, ranks, partition)))
    return;
  for (Index cell = 0; cell < cells; cell++)
    partition->rank[cell] = (int)((Size)cell * ranks / cells);
}

/** Rank 0 deals and tells the others, so that nothing rests on METIS repeating itself. */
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
    *is_fair = cells / PLENTY_OF_CELLS >= team->size ||
               largest_share(&temporary, team->size, partition) <= FAIR_SHARE * cells / team->size;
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
