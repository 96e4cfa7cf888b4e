/** @file
 * Copies of a tour, or of a part of it, that take no more memory than their visits need. */
#ifndef SMOOTHER_PARTS_EXCERPT_H
#define SMOOTHER_PARTS_EXCERPT_H

#include "smoother/parts/tour.h"

/** For each node and for each vertex, whether it is wanted. NULL wants them all. */
typedef struct {
  const bool *nodes, *vertices;
} Marks;

/** Copies the visits that have a marked point, in their order. */
bool excerpt_build(Pool *pool, const Kkt *kkt, const Tour *all, Marks marks, Tour *some);

#endif
