#include "mesh/order.h"

#include "linalg/blocks.h"
#include "mesh/support.h"

/** The fewest points of a slab, by measurement. */
enum { SLAB_POINTS = 100 };
/** Eight directions of edge, in each face of a cell. */
enum { KINDS = 8 * SUPPORTS };

static int kind_of_node(int dim, Point point) {
  return SUPPORTS * ((8 - lattice_parity(dim, point)) % 8) + lattice_support(point);
}

/** Whether a point is the last of its line in 2D, or of its plane in 3D. */
static bool ends_layer(int dim, Point point) {
  return point.weight[1] == 0 && (dim == 2 || point.weight[2] == 0);
}

/** A counting sort. */
static void sort_slab(int dim, Range slab, const Point *point, uint32_t *place) {
  Size next[KINDS + 1] = {slab.begin};
  for (Index p = slab.begin; p < slab.end; p++)
    next[kind_of_node(dim, point[p]) + 1]++;
  for (int kind = 0; kind < KINDS; kind++)
    next[kind + 1] += next[kind];
  for (Index p = slab.begin; p < slab.end; p++)
    place[next[kind_of_node(dim, point[p])]++] = (uint32_t)p;
}

void order_list(int dim, PointOrder order, Index count, const Point *point, uint32_t *place) {
  Index begin = 0;
  for (Index p = 0; p < count; p++) {
    place[p] = (uint32_t)p;
    if (order == KIND_BY_KIND &&
        (p + 1 == count || (p + 1 - begin >= SLAB_POINTS && ends_layer(dim, point[p])))) {
      sort_slab(dim, (Range){begin, p + 1}, point, place);
      begin = p + 1;
    }
  }
}
