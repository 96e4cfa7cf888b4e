/** @file
 * Sorting in linear time, which no choice of keys can slow down. */
#ifndef INSPECT_KEYED_H
#define INSPECT_KEYED_H

#include "mesh/mesh.h"

/** The number of an item, with the key to sort it by. */
typedef struct {
  uint64_t key;
  Index item;
} Keyed;

/** Sorts by key; equal keys keep their order. */
bool keyed_sort(Error *error, Index count, Keyed *list);

/** The first place of `key` in a sorted list, or NO_INDEX. Takes constant time if the keys are
 * consecutive, and bisects otherwise. */
Index keyed_find(Index count, const Keyed *list, uint64_t key);

/** The points in the order of Morton's space-filling curve, or NULL on failure. */
Keyed *keyed_along_curve(Pool *pool, Index count, const Position *point);

#endif
