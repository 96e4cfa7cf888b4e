/** @file
 * Dealing out the cells of a refinement of the coarse mesh. */
#ifndef MPI_PARTITION_H
#define MPI_PARTITION_H

#include "mesh/refine.h"
#include "mpi/communicator.h"

/** No rank should have more than this many times the mean number of cells. */
#define FAIR_SHARE 1.05

/** The same on every process. It points into itself, so it must stay where it is. */
typedef struct {
  int level;
  Mesh mesh; /**< The cells of that level. */
  Topology topology;
  int *rank; /**< For each cell. */
} Partition;

/** The number of cells of a level. */
double partition_cells(const Mesh *coarse, int level);

/** Partitions, by recursive bisection, the lowest level that gives every rank a fair share, or else `highest`.
 * A rank is left without a cell only if that level has too few. Collective. */
bool partition_build(Pool *pool, Team *team, const Topology *coarse, int highest,
                     Partition *partition);

#endif
