#include "space/space.h"

/* On level 0 no two nodes of a cell are of one kind. */
bool space_build(Pool *pool, const Topology *topology, int level, Space *space) {
  space->topology = topology;
  return numbering_build(pool, topology, 1 << level, ALONG_LINES, &space->vertices) &&
         numbering_build(pool, topology, 2 << level, level > 0 ? KIND_BY_KIND : ALONG_LINES,
                         &space->nodes);
}

Size space_element_count(const Space *space) {
  return refine_total(&space->vertices);
}

Point space_local_node(int dim, Element element, int k) {
  const int edge = k - dim - 1;
  return edge < 0 ? refine_midpoint(&element, k, k)
                  : refine_midpoint(&element, edge_lower(edge), edge_upper(edge));
}

void space_element_nodes(const Space *space, Size element, Index node[10]) {
  const int dim = space->vertices.dim;
  const Index cell = refine_ancestor(&space->vertices, element);
  const Element corners = refine_element(dim, space->vertices.subdivisions, element);
  /*@ loop invariant 0 <= k <= 10;
      loop assigns k, node[0 .. 9];
      loop variant 10 - k; */
  for (int k = 0; k < (dim == 2 ? 6 : 10); k++)
    node[k] = numbering_find(&space->nodes, cell, space_local_node(dim, corners, k));
}

Position space_node_position(const Space *space, Index node) {
  return numbering_position(&space->nodes, node);
}

/** One end of the edge through a point, on the lattice that is half as fine. Along an edge of
 * Kuhn's lattice the odd weights alternately rise and fall; `carry` says which comes first. */
/*@ requires weights_between(point, 0, SUBDIVISION_LIMIT) && 0 <= carry <= 1;
    assigns \nothing;
    ensures weights_between(\result, 0, SUBDIVISION_LIMIT); */
static Point edge_end(Point point, Index carry) {
  Point end = {{0, 0, 0, 0}};
  /*@ loop invariant 0 <= i <= 4 && 0 <= carry <= 1 && weights_between(end, 0, SUBDIVISION_LIMIT);
      loop assigns i, carry, end;
      loop variant 4 - i; */
  for (int i = 0; i < 4; i++) {
    const Index weight = point.weight[i] + carry;
    end.weight[i] = weight / 2;
    carry = weight % 2;
  }
  return end;
}

void space_node_ends(const Space *space, Index node, Index vertex[2]) {
  const Home home = space->nodes.home[node];
  const Point point = space->nodes.point[home.point];
  const Index first = numbering_find(&space->vertices, home.cell, edge_end(point, 0));
  vertex[1] = numbering_find(&space->vertices, home.cell, edge_end(point, 1));
  vertex[0] = first;
}
