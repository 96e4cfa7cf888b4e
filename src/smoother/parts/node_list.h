/** @file
 * The order in which the projection smoother visits the nodes of each block. The elements' corners
 * come first, and then the midpoints, one direction of edge after the other. That more than halves
 * the convergence factor, and it lets rows of one length follow each other. */
#ifndef SMOOTHER_PARTS_NODE_LIST_H
#define SMOOTHER_PARTS_NODE_LIST_H

#include "linalg/blocks.h"
#include "mesh/numbering.h"

#ifdef __FRAMAC__
#include "verify/smoother/node_list.acsl"
#endif

/** Lists the nodes in that order. After them comes where each block's midpoints begin. */
/*@ requires can_list_nodes(nodes, list);
    assigns list[0 .. nodes->count + BLOCK_LIMIT - 1];
    ensures lists_nodes(list, nodes->count); */
void node_list_fill(const Numbering *nodes, Index *list);

#endif
