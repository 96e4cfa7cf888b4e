/** @file
 * Nested boxes around a set of points, to find those in a region. */
#ifndef INSPECT_SEARCH_POINT_TREE_H
#define INSPECT_SEARCH_POINT_TREE_H

#include "inspect/box.h"

/** A run of the points. Unless it is a leaf, its two halves follow it. */
typedef struct {
  Box box;
  Index first, count;
  Index skip; /**< The next branch that is no part of this one; for a leaf, the very next. */
} Branch;

/** Points along a space-filling curve, which is cut where it leaves a half of space. */
typedef struct {
  Position *point;
  Index *item; /**< For each point, its place in the caller's list. */
  Index branch_count;
  Branch *branch;
} PointTree;

/** Builds the tree of at least one point. */
bool point_tree_build(Pool *pool, Index count, const Position *point, PointTree *tree);

#endif
