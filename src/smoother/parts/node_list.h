/** @file
 * The order in which the projection smoother visits the nodes of each block. The elements' corners
 * come first, and then the midpoints, one direction of edge after the other. That more than halves
 * the convergence factor, and it lets rows of one length follow each other. */
#ifndef SMOOTHER_PARTS_NODE_LIST_H
#define SMOOTHER_PARTS_NODE_LIST_H

#include "linalg/blocks.h"
#include "mesh/numbering.h"

/** The nodes of a level, each block's in that order. */
typedef struct {
  Index *node;
  Index *midpoints; /**< For each block, the place in `node` where its midpoints begin. */
} NodeList;

#ifdef __FRAMAC__
#include "verify/smoother/node_list.acsl"
#endif

/** Lists `count` nodes. If the numbering is empty they have no kinds, and keep their order. */
bool node_list_build(Pool *pool, Index count, const Numbering *nodes, NodeList *list);

#endif
