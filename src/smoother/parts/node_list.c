#include "smoother/parts/node_list.h"

/** The midpoints are sorted within so many nodes at a time, which stay in the cache. */
enum { WINDOW = 2048 };

/** A node's first `dim` weights modulo two: zero at a corner, else the direction of its edge. */
/*@ requires has_homes(nodes) && 0 <= node < nodes->count;
    assigns \nothing; */
static int parity(const Numbering *nodes, Index node) {
  const Point point = nodes->point[nodes->home[node].point];
  const int third = nodes->dim == 2 ? 0 : point.weight[2] % 2;
  return point.weight[0] % 2 + 2 * (point.weight[1] % 2) + 4 * third;
}

/** Lists the nodes of one parity among `some`, and returns the room that is left. */
/*@ requires can_list_nodes(nodes, list);
    requires range_within(some, nodes->count) && range_within(room, nodes->count);
    assigns list[0 .. nodes->count + BLOCK_LIMIT - 1];
    ensures can_list_nodes(nodes, list) && range_within(\result, nodes->count); */
static Range append(const Numbering *nodes, Range some, int wanted, Range room, Index *list) {
  /*@ loop invariant some.begin <= node <= some.end && range_within(room, nodes->count);
      loop invariant can_list_nodes(nodes, list) && nodes->count == \at(nodes->count, Pre);
      loop assigns node, room.begin, list[0 .. \at(nodes->count, Pre) + BLOCK_LIMIT - 1];
      loop variant some.end - node; */
  for (Index node = some.begin; node < some.end && room.begin < room.end; node++)
    if (parity(nodes, node) == wanted)
      list[room.begin++] = node;
  return room;
}

/*@ requires can_list_nodes(nodes, list) && 0 <= block < blocks_of(nodes->count);
    assigns list[0 .. nodes->count + BLOCK_LIMIT - 1];
    ensures can_list_nodes(nodes, list); */
static void list_block(const Numbering *nodes, int block, Index *list) {
  const Range all = block_range(nodes->count, block);
  Range room = append(nodes, all, 0, all, list);
  list[nodes->count + block] = room.begin;
  /*@ loop invariant all.begin <= first <= all.end + WINDOW && range_within(room, nodes->count);
      loop invariant can_list_nodes(nodes, list) && nodes->count == \at(nodes->count, Pre);
      loop assigns first, room, list[0 .. \at(nodes->count, Pre) + BLOCK_LIMIT - 1];
      loop variant all.end - first; */
  for (Index first = all.begin; first < all.end; first += WINDOW) {
    const Range window = {first, first + WINDOW < all.end ? first + WINDOW : all.end};
    /*@ loop invariant 0 <= edge <= 7 && range_within(room, nodes->count);
        loop invariant can_list_nodes(nodes, list) && nodes->count == \at(nodes->count, Pre);
        loop assigns edge, room, list[0 .. \at(nodes->count, Pre) + BLOCK_LIMIT - 1];
        loop variant edge; */
    for (int edge = nodes->dim == 2 ? 3 : 7; edge > 0; edge--)
      room = append(nodes, window, edge, room, list);
  }
}

void node_list_fill(const Numbering *nodes, Index *list) {
  const int blocks = block_count(nodes->count);
  PARALLEL_FOR(blocks > 1)
  /*@ loop invariant 0 <= block <= blocks;
      loop invariant can_list_nodes(nodes, list) && nodes->count == \at(nodes->count, Pre);
      loop assigns block, list[0 .. \at(nodes->count, Pre) + BLOCK_LIMIT - 1];
      loop variant blocks - block; */
  for (int block = 0; block < blocks; block++)
    list_block(nodes, block, list);
}
