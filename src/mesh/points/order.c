#include "mesh/points/order.h"

#include "linalg/blocks.h"
#include "mesh/support.h"

/** The fewest points of a slab, by measurement. */
enum { SLAB_POINTS = 100 };
/** Eight directions of edge, in each face of a cell. */
enum { KINDS = 8 * SUPPORTS };

/** Corners come first. Nodes in the same face of the cell have rows of the same shape. */
/*@ assigns \nothing;
    ensures 0 <= \result < KINDS; */
static int kind_of_node(int dim, Point point) {
  return SUPPORTS * ((8 - lattice_parity(dim, point)) % 8) + lattice_support(point);
}

/** Whether a point is the last of its line in 2D, or of its plane in 3D. */
/*@ assigns \nothing;
    ensures \result <==> point.weight[1] == 0 && (dim == 2 || point.weight[2] == 0); */
static bool ends_layer(int dim, Point point) {
  return point.weight[1] == 0 && (dim == 2 || point.weight[2] == 0);
}

/** Turns the count of each kind into the sum of the counts before it. */
/*@ requires \valid(count + (0 .. KINDS - 1)) && \forall integer k; 0 <= k < KINDS ==> 0 <= count[k] <= INDEX_LIMIT;
    assigns count[0 .. KINDS - 1];
    ensures \forall integer k; 0 <= k < KINDS ==> 0 <= count[k] <= KINDS * INDEX_LIMIT; */
static void sum_earlier(Size *count) {
  Size sum = 0;
  /*@ loop invariant 0 <= kind <= KINDS && 0 <= sum <= kind * INDEX_LIMIT;
      loop invariant \forall integer k; 0 <= k < KINDS ==> 0 <= count[k] <= (k < kind ? KINDS : 1) * INDEX_LIMIT;
      loop assigns kind, sum, count[0 .. KINDS - 1];
      loop variant KINDS - kind; */
  for (int kind = 0; kind < KINDS; kind++) {
    const Size own = count[kind];
    count[kind] = sum;
    sum += own;
  }
}

/** A counting sort by kind. */
/*@ requires slab: 0 <= slab.begin <= slab.end <= INDEX_LIMIT && \valid_read(point + (0 .. slab.end - 1));
    requires places: \valid(place + (0 .. slab.end - 1)) && are_places(place, slab.end);
    assigns place[slab.begin .. slab.end - 1];
    ensures are_places(place, slab.end); */
static void sort_slab(int dim, Range slab, const Point *point, uint32_t *place) {
  Size next[KINDS] = {0};
  /*@ loop invariant slab.begin <= p <= slab.end && \forall integer k; 0 <= k < KINDS ==> 0 <= next[k] <= p;
      loop assigns p, next[0 .. KINDS - 1];
      loop variant slab.end - p; */
  for (Index p = slab.begin; p < slab.end; p++)
    next[kind_of_node(dim, point[p])]++;
  sum_earlier(next);
  /*@ loop invariant slab.begin <= p <= slab.end && are_places(place, slab.end);
      loop invariant \forall integer k; 0 <= k < KINDS ==> 0 <= next[k] <= KINDS * INDEX_LIMIT + p;
      loop assigns p, next[0 .. KINDS - 1], place[slab.begin .. slab.end - 1];
      loop variant slab.end - p; */
  for (Index p = slab.begin; p < slab.end; p++) {
    const Size at = slab.begin + next[kind_of_node(dim, point[p])]++;
    if (at < slab.end)
      place[at] = (uint32_t)p;
  }
}

void order_list(int dim, PointOrder order, Index count, const Point *point, uint32_t *place) {
  Index begin = 0;
  /*@ loop invariant 0 <= begin <= p <= count && are_places(place, p);
      loop invariant order == ALONG_LINES ==> \forall integer k; 0 <= k < p ==> place[k] == k;
      loop assigns p, begin, place[0 .. count - 1];
      loop variant count - p; */
  for (Index p = 0; p < count; p++) {
    place[p] = (uint32_t)p;
    if (order == KIND_BY_KIND &&
        (p + 1 == count || (p + 1 - begin >= SLAB_POINTS && ends_layer(dim, point[p])))) {
      sort_slab(dim, (Range){begin, p + 1}, point, place);
      begin = p + 1;
    }
  }
}
