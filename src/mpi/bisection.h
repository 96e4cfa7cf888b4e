/** @file
 * Cutting a set of simplices in two by a plane. METIS would cut a little better, but it replaces the
 * signal handlers of the process and seeds rand(). */
#ifndef MPI_BISECTION_H
#define MPI_BISECTION_H

#include "mesh/mesh.h"

/** A simplex that is being sorted. */
typedef struct {
  Index number;
  Simplex corners;
  Position centre;
} Tile;

/** The workspace of the cuts of one mesh. */
typedef struct {
  int dim;
  Size *mark; /**< For each vertex; zero at first. */
  Size stamp; /**< The largest mark so far. */
} Cutter;

/** Reorders the tiles so that a plane has the first `lower` on one side. Of the planes normal to an
 * axis or to a diagonal of two, it takes that with the fewest vertices on both sides. */
void bisection_cut(Cutter *cutter, Size count, Size lower, Tile *tile);

#endif
