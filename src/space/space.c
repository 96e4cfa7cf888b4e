#include "space/space.h"

#include "mesh/refine.h"

static Size elements_per_cell(const Space *space) {
  return refine_element_count(space->vertices.dim, space->vertices.subdivisions);
}

Size space_element_count(const Space *space) {
  return elements_per_cell(space) * space->topology->mesh->cell_count;
}

void space_element_nodes(const Space *space, Size element, Index node[10]) {
  static const int triangle[6] = {0, 11, 22, 1, 12, 2};
  static const int tetrahedron[10] = {0, 11, 22, 33, 1, 12, 2, 3, 13, 23};
  const int dim = space->nodes.dim;
  const Index cell = (Index)(element / elements_per_cell(space));
  const Element corners =
      refine_element(dim, space->vertices.subdivisions, element % elements_per_cell(space));
  for (int i = 0; i < (dim == 2 ? 6 : 10); i++) {
    const int pair = dim == 2 ? triangle[i] : tetrahedron[i];
    node[i] = numbering_find(&space->nodes, cell, refine_midpoint(&corners, pair / 10, pair % 10));
  }
}

Position space_node_position(const Space *space, Index node) {
  return numbering_position(&space->nodes, node);
}

/* Along an edge of Kuhn's lattice the odd weights alternately rise and fall. */
void space_node_ends(const Space *space, Index node, Index vertex[2]) {
  const Home home = space->nodes.home[node];
  const Point point = space->nodes.point[home.point];
  for (int end = 0; end < 2; end++) {
    Point corner;
    Index carry = end;
    for (int i = 0; i < 4; i++) {
      corner.weight[i] = (point.weight[i] + carry) / 2;
      carry = (point.weight[i] + carry) % 2;
    }
    vertex[end] = numbering_find(&space->vertices, home.cell, corner);
  }
}
