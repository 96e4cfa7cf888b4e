/** @file
 * One hierarchy made of two. The fine levels are those of the process's own cells. The coarse ones
 * are *gathered*: every process has all of them, and does the same work on them. */
#ifndef MPI_HIERARCHY_H
#define MPI_HIERARCHY_H

#include "solver/share.h"

/** The finest gathered level: at least the one that was partitioned, and below the problem's. */
int hierarchy_gathered_level(const Share *share, int partitioned);

#endif
