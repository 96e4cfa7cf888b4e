#include "mesh/refine.h"

/* Each corner of a child is the midpoint of two corners i, j of its parent, written 10 i + j. In
 * this order of corners the descendants of a tetrahedron have at most three shapes (Bey 1995). */
// clang-format off
static const int triangle_children[4][3] = {
    {0, 1, 2}, {1, 11, 12}, {2, 12, 22}, {1, 2, 12}};
static const int tetrahedron_children[8][4] = {
    {0, 1, 2,  3}, {1, 11, 12, 13}, {2, 12, 22, 23}, {3, 13, 23, 33},
    {1, 2, 3, 13}, {1,  2, 12, 13}, {2,  3, 13, 23}, {2, 12, 13, 23}};
// clang-format on

Size refine_element_count(int dim, Index n) {
  return (Size)n * n * (dim == 3 ? n : 1);
}

Point refine_midpoint(const Element *element, int i, int j) {
  const Point a = element->corner[i];
  const Point b = element->corner[j];
  return (Point){{a.weight[0] + b.weight[0], a.weight[1] + b.weight[1], a.weight[2] + b.weight[2],
                  a.weight[3] + b.weight[3]}};
}

Element refine_child(int dim, const Element *parent, int child) {
  Element element = {0};
  for (int i = 0; i <= dim; i++) {
    const int pair = dim == 2 ? triangle_children[child][i] : tetrahedron_children[child][i];
    element.corner[i] = refine_midpoint(parent, pair / 10, pair % 10);
  }
  return element;
}

Element refine_element(int dim, Index n, Size number) {
  const int children = dim == 2 ? 4 : 8;
  Element element = {{{{1, 0, 0, 0}}, {{0, 1, 0, 0}}, {{0, 0, 1, 0}}, {{0, 0, 0, 1}}}};
  for (Index rest = n / 2; rest > 0; rest /= 2)
    element =
        refine_child(dim, &element, (int)(number / refine_element_count(dim, rest) % children));
  return element;
}

static Simplex refined_cell(const Numbering *vertices, Index cell) {
  const Size per_cell = refine_element_count(vertices->dim, vertices->subdivisions);
  const Element element = refine_element(vertices->dim, vertices->subdivisions, cell % per_cell);
  Simplex simplex = {{0, 0, 0, 0}};
  for (int i = 0; i <= vertices->dim; i++)
    simplex.vertex[i] = numbering_find(vertices, (Index)(cell / per_cell), element.corner[i]);
  return simplex;
}

static void fill_refined(const Numbering *vertices, const Mesh *fine) {
  for (Index vertex = 0; vertex < fine->vertex_count; vertex++)
    fine->position[vertex] = numbering_position(vertices, vertex);
  for (Index cell = 0; cell < fine->cell_count; cell++)
    fine->cell[cell] = refined_cell(vertices, cell);
}

bool mesh_refine(Pool *pool, const Topology *topology, int level, Mesh *fine) {
  const Mesh *mesh = topology->mesh;
  if (level > 12 || refine_element_count(mesh->dim, 1 << level) > CELL_LIMIT / mesh->cell_count)
    return error_set(pool->error, STOKESMG_TOO_LARGE, "level %d has more than %d cells to list",
                     level, CELL_LIMIT);
  Numbering vertices;
  if (!numbering_build(pool, topology, 1 << level, &vertices))
    return false;
  *fine = (Mesh){.dim = mesh->dim, .vertex_count = vertices.count};
  fine->cell_count = mesh->cell_count * (Index)refine_element_count(mesh->dim, 1 << level);
  fine->position = POOL_NEW(pool, Position, fine->vertex_count);
  fine->cell = POOL_NEW(pool, Simplex, fine->cell_count);
  if (!fine->cell)
    return false;
  fill_refined(&vertices, fine);
  return true;
}
