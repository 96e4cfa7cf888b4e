/** @file
 * One hierarchy made of two. The fine levels are those of the process's own cells. The coarse ones
 * are *gathered*: every process has all of them, and does the same work on them. */
#ifndef MPI_HIERARCHY_H
#define MPI_HIERARCHY_H

#include "solver/share.h"

/** On a level with no more numbers in a vector, computing all is quicker than exchanging. */
#define SMALL_LEVEL 5000

/** The finest refinement that every process builds: at least the one that was partitioned. It is
 * below the problem's, unless that is level 0: then only the algebraic levels are kept of it. */
int hierarchy_gathered_level(const Share *share, int partitioned);

#endif
