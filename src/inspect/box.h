/** @file
 * Bounding boxes. */
#ifndef INSPECT_BOX_H
#define INSPECT_BOX_H

#include "mesh/mesh.h"

/** The points between two corners. */
typedef struct {
  Position low, high;
} Box;

/** The smallest box that holds the points. That of no point meets nothing. */
Box box_around(Index count, const Position *point);

/** The extent along the longest axis. */
double box_longest_side(const Box *box);

/** Whether two boxes are at most `margin` apart along every axis. */
static inline bool box_meets(const Box *a, const Box *b, double margin) {
  bool apart = false;
  for (int axis = 0; axis < 3; axis++)
    apart |=
        (a->low.x[axis] > b->high.x[axis] + margin) | (b->low.x[axis] > a->high.x[axis] + margin);
  return !apart;
}

#endif
