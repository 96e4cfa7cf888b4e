/** @file
 * The curved edges of the cells, from the nodes that elements of higher order have on them. */
#include "gmsh/mesh.h"

#include <inttypes.h>
#include <math.h>

/** The Lagrange polynomial of node k among `order + 1` equidistant ones, at their middle. */
static double weight_at_middle(int order, int k) {
  double weight = 1;
  for (int j = 0; j <= order; j++)
    if (j != k)
      weight *= (0.5 * order - j) / (k - j);
  return weight;
}

/** From the middle of the chord to that of the curve through the inner nodes of an edge. They are
 * taken in pairs, so that the direction of the edge does not even change the rounding. */
static bool bend_of_edge(const GmshAssembly *assembly, const GmshElement *element,
                         const uint64_t *inner, Position middle, Position *bend) {
  const Position *position = assembly->file->position;
  for (int k = 1; 2 * k <= element->order; k++) {
    const Index a = gmsh_find_node(assembly, element, inner[k - 1]);
    const Index b = gmsh_find_node(assembly, element, inner[element->order - k - 1]);
    if (a == NO_INDEX || b == NO_INDEX)
      return false;
    const double weight = weight_at_middle(element->order, k) / (2 * k == element->order ? 2 : 1);
    for (int axis = 0; axis < assembly->mesh->dim; axis++)
      bend->x[axis] += weight * (position[a].x[axis] + position[b].x[axis] - 2 * middle.x[axis]);
  }
  return isfinite(position_dot(*bend, *bend)) ||
         error_set(assembly->pool->error, STOKESMG_BAD_INPUT,
                   "a node of element %" PRIu64
                   " has a coordinate that is not finite, or too large",
                   element->tag);
}

static bool bend_cell(const GmshAssembly *assembly, const GmshElement *element, Index cell) {
  // Gmsh lists the edges 01, 12, 20, 30, 32, 31.
  static const int GMSH_EDGE[6] = {0, 1, 2, 3, 5, 4};
  const Mesh *mesh = assembly->mesh;
  const Index *vertex = mesh->cell[cell].vertex;
  for (int edge = 0; edge < edge_count(mesh->dim); edge++) {
    const Position ends = position_plus(mesh->position[vertex[edge_lower(edge)]], 1,
                                        mesh->position[vertex[edge_upper(edge)]]);
    const int first = mesh->dim + 1 + GMSH_EDGE[edge] * (element->order - 1);
    if (!bend_of_edge(assembly, element, element->node + first, position_times(0.5, ends),
                      &mesh->bend[cell].edge[edge]))
      return false;
  }
  return true;
}

bool gmsh_assemble_bends(GmshAssembly *assembly) {
  Mesh *mesh = assembly->mesh;
  for (Index i = 0, cell = 0; i < assembly->file->element_count; i++) {
    const GmshElement *element = &assembly->file->element[i];
    if (assembly->cell_of_element[i] != cell) // It is no cell, or repeats one.
      continue;
    if (element->order > 1 && !mesh->bend)
      mesh->bend = POOL_NEW(assembly->pool, Bend, mesh->cell_count);
    if (element->order > 1 && (!mesh->bend || !bend_cell(assembly, element, cell)))
      return false;
    cell++;
  }
  return true;
}
