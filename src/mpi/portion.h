/** @file
 * The cells of one process, as a coarse mesh of their own. Its level k is its part of level
 * `partition.level + k` of the whole mesh. */
#ifndef MPI_PORTION_H
#define MPI_PORTION_H

#include "mesh/domain.h"
#include "mpi/partition.h"

/** A process's cells, and how they lie in the whole. */
typedef struct Portion {
  const Domain *whole;
  Partition partition;
  Mesh mesh;        /**< It has no cells if the partition had too few. */
  Domain domain;    /**< With the conditions and pieces of the whole. */
  Index *cell;      /**< For each cell, its number in the partition. */
  Element *element; /**< For each cell, where it lies in its coarse cell. */
  bool *is_shared;  /**< For each face number, whether another process has that face. */
} Portion;

/** A lattice point of a coarse cell of the whole mesh. */
typedef struct {
  Index cell;
  Point point;
} Place;

/** Partitions a level up to `highest`, and takes this process's cells; or NULL. Collective. */
Portion *portion_new(Pool *pool, Team *team, const Domain *whole, int highest);

/** Where a point of one of the portion's lattices lies, in the first coarse cell that has it. */
Place portion_locate(const Portion *portion, const Numbering *own, Index number);

/** For each point of one of the portion's lattices, its number in the same lattice of the whole
 * mesh; or NULL. */
Index *portion_map(Pool *pool, const Portion *portion, const Numbering *own,
                   const Numbering *whole);

#endif
