#include "smoother/parts/node_list.h"

/** The midpoints are sorted within so many nodes at a time, which stay in the cache. */
enum { WINDOW = 2048 };

/** A node's first `dim` weights modulo two: zero at a corner, else the direction of its edge. A
 * mesh that is not refined has no directions in common, so there all midpoints are of one kind. */
/*@ requires has_homes(nodes) && 0 <= node;
    assigns \nothing; */
static int parity(const Numbering *nodes, Index node) {
  if (node >= nodes->count)
    return 0;
  const Point point = nodes->point[nodes->home[node].point];
  const int third = nodes->dim == 2 ? 0 : point.weight[2] % 2;
  const int kind = point.weight[0] % 2 + 2 * (point.weight[1] % 2) + 4 * third;
  return nodes->subdivisions > 2 ? kind : kind > 0;
}

/** Lists the nodes of one parity among `some`, and returns the room that is left. */
/*@ requires list: can_list_nodes(nodes, list, count);
    requires ranges: range_within(some, count) && range_within(room, count);
    assigns list[0 .. count - 1];
    ensures can_list_nodes(nodes, list, count) && range_within(\result, count); */
static Range append(const Numbering *nodes, Range some, int wanted, Range room, Index *list)
/*@ ghost (Index count) */ {
  /*@ loop invariant some.begin <= node <= some.end && range_within(room, count);
      loop invariant can_list_nodes(nodes, list, count);
      loop assigns node, room.begin, list[0 .. count - 1];
      loop variant some.end - node; */
  for (Index node = some.begin; node < some.end && room.begin < room.end; node++)
    if (parity(nodes, node) == wanted)
      list[room.begin++] = node;
  return room;
}

/** Returns where the block's midpoints begin. */
/*@ requires can_list_nodes(nodes, list, count) && 0 <= block < blocks_of(count);
    assigns list[0 .. count - 1];
    ensures can_list_nodes(nodes, list, count) && 0 <= \result <= count; */
static Index list_block(const Numbering *nodes, Index count, int block, Index *list) {
  const Range all = block_range(count, block);
  Range room = append(nodes, all, 0, all, list) /*@ ghost (count) */;
  const Index midpoints = room.begin;
  /*@ loop invariant all.begin <= first <= all.end + WINDOW && range_within(room, count);
      loop invariant can_list_nodes(nodes, list, count);
      loop assigns first, room, list[0 .. count - 1];
      loop variant all.end - first; */
  for (Index first = all.begin; first < all.end; first += WINDOW) {
    const Range window = {first, first + WINDOW < all.end ? first + WINDOW : all.end};
    /*@ loop invariant 0 <= edge <= 7 && range_within(room, count);
        loop invariant can_list_nodes(nodes, list, count);
        loop assigns edge, room, list[0 .. count - 1];
        loop variant edge; */
    for (int edge = nodes->subdivisions <= 2 ? 1 : nodes->dim == 2 ? 3 : 7; edge > 0; edge--)
      room = append(nodes, window, edge, room, list) /*@ ghost (count) */;
  }
  return midpoints;
}

bool node_list_build(Pool *pool, Index count, const Numbering *nodes, NodeList *list) {
  const int blocks = block_count(count);
  *list = (NodeList){POOL_NEW(pool, Index, count), POOL_NEW(pool, Index, blocks)};
  if (!list->node || !list->midpoints)
    return false;
  PARALLEL_FOR(blocks > 1)
  for (int block = 0; block < blocks; block++)
    list->midpoints[block] = list_block(nodes, count, block, list->node);
  return true;
}
