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

/*@ requires is_dimension(dim) && 0 <= child < 4 * (dim - 1) && 0 <= k <= dim;
    assigns \nothing;
    ensures \result == child_ends(dim, child, k) && 0 <= \result < 40 && \result % 10 < 4; */
static int ends_of_corner(int dim, int child, int k) {
  return dim == 2 ? triangle_children[child][k] : tetrahedron_children[child][k];
}

/*@ requires dimension: is_dimension(dim) && 0 <= child < 4 * (dim - 1) && 0 <= k <= dim;
    requires corners: \valid_read(parent) && corners_within(*parent, SUBDIVISION_LIMIT);
    assigns \nothing;
    ensures rule: is_child_corner(\result, *parent, child_ends(dim, child, k));
    ensures inside: \forall integer n; corners_within(*parent, n) ==> point_within(\result, 2 * n); */
static Point child_corner(int dim, const Element *parent, int child, int k) {
  const int ends = ends_of_corner(dim, child, k);
  return refine_midpoint(parent, ends / 10, ends % 10);
}

Element refine_child(int dim, const Element *parent, int child) {
  Element element = {0};
  element.corner[0] = child_corner(dim, parent, child, 0);
  element.corner[1] = child_corner(dim, parent, child, 1);
  element.corner[2] = child_corner(dim, parent, child, 2);
  if (dim == 3)
    element.corner[3] = child_corner(dim, parent, child, 3);
  return element;
}

/** The child that leads to an element, where each child still has `rest` subdivisions. */
/*@ requires is_dimension(dim) && is_subdivision_count(rest) && 0 <= number;
    assigns \nothing;
    ensures 0 <= \result < 4 * (dim - 1); */
static int digit_of(int dim, Index rest, Size number) {
  const Size ancestor = number / refine_element_count(dim, rest);
  return (int)(dim == 2 ? ancestor % 4 : ancestor % 8);
}

Element refine_element(int dim, Index n, Size number) {
  Element element = {{{{1, 0, 0, 0}}, {{0, 1, 0, 0}}, {{0, 0, 1, 0}}, {{0, 0, 0, 1}}}};
  //@ ghost Index reached = 1;
  /*@ loop invariant range: 1 <= rest && 1 <= reached && reached * rest <= n;
      loop invariant corners: reached <= n && rest <= n && corners_within(element, reached);
      loop assigns rest, reached, element;
      loop variant rest; */
  for (Index rest = n; rest > 1; rest = rest / 2) {
    element = refine_child(dim, &element, digit_of(dim, rest / 2, number));
    //@ ghost reached *= 2;
  }
  return element;
}

SimplexMap refine_map(const Mesh *mesh, Index cell, Index n, Element corners) {
  const SimplexMap whole = mesh_map(mesh, cell);
  const Barycentric corner[4] = {
      lattice_barycentric(n, corners.corner[0]), lattice_barycentric(n, corners.corner[1]),
      lattice_barycentric(n, corners.corner[2]), lattice_barycentric(n, corners.corner[3])};
  return n == 1 ? whole : map_restrict(&whole, corner);
}

Size refine_total(const Numbering *vertices) {
  const Size each = refine_element_count(vertices->dim, vertices->subdivisions);
  const Size cells = vertices->topology->mesh->cell_count;
  //@ assert 0 <= each * cells == elements_in_mesh(vertices);
  return each * cells;
}

Index refine_ancestor(const Numbering *vertices, Size element) {
  return (Index)(element / refine_element_count(vertices->dim, vertices->subdivisions));
}

/*@ requires numbering: numbering_allocated(vertices) && numbers_in_range(vertices) && is_complete(vertices);
    requires range: 0 <= cell < elements_in_mesh(vertices);
    assigns \nothing;
    ensures math: joins_vertices(\result, vertices->dim, vertices->count); */
static Simplex refined_cell(const Numbering *vertices, Index cell) {
  const int dim = vertices->dim;
  const Index ancestor = refine_ancestor(vertices, cell);
  const Element element = refine_element(dim, vertices->subdivisions, cell);
  Simplex simplex = {{0, 0, 0, 0}};
  /*@ loop invariant range: 0 <= i <= dim + 1;
      loop invariant done: \forall integer k; 0 <= k < i ==> 0 <= simplex.vertex[k] < vertices->count;
      loop assigns i, simplex;
      loop variant dim - i; */
  for (int i = 0; i <= dim; i++)
    simplex.vertex[i] = numbering_find(vertices, ancestor, element.corner[i]);
  return simplex;
}

/** The counts of the mesh whose vertices are numbered. */
/*@ requires numbering_allocated(vertices) && elements_in_mesh(vertices) <= CELL_LIMIT;
    assigns \nothing;
    ensures math: \result.dim == vertices->dim && \result.vertex_count == vertices->count &&
      \result.cell_count == elements_in_mesh(vertices); */
static Mesh count_refined(const Numbering *vertices) {
  const Index cells = (Index)refine_total(vertices);
  return (Mesh){.dim = vertices->dim, .vertex_count = vertices->count, .cell_count = cells};
}

/*@ requires numbering_ok(vertices) && \valid(position + (0 .. vertices->count - 1));
    assigns position[0 .. vertices->count - 1]; */
static void list_positions(const Numbering *vertices, Position *position) {
  /*@ loop invariant 0 <= vertex <= vertices->count;
      loop assigns vertex, position[0 .. vertices->count - 1];
      loop variant vertices->count - vertex; */
  for (Index vertex = 0; vertex < vertices->count; vertex++)
    position[vertex] = numbering_position(vertices, vertex);
}

/*@ requires numbering: numbering_allocated(vertices) && numbers_in_range(vertices) && is_complete(vertices);
    requires range: 0 <= count == elements_in_mesh(vertices) && \valid(cell + (0 .. count - 1));
    requires apart: outside_numbering(BLOCK(cell), vertices);
    assigns cell[0 .. count - 1];
    ensures math: all_join(cell, count, \old(vertices->dim), \old(vertices->count)); */
static void list_cells(const Numbering *vertices, Index count, Simplex *cell) {
  /*@ loop invariant range: 0 <= c <= count;
      loop invariant in_range: all_join(cell, c, \at(vertices->dim, Pre), \at(vertices->count, Pre));
      loop assigns c, cell[0 .. count - 1];
      loop variant count - c; */
  for (Index c = 0; c < count; c++) {
    //@ assert same_counts{Pre, Here}(vertices);
    cell[c] = refined_cell(vertices, c);
  }
}

/*@ requires mesh: numbering_ok(vertices) && 0 <= count <= elements_in_mesh(vertices);
    requires bends: \valid(bend + (0 .. count - 1));
    assigns bend[0 .. count - 1]; */
static void list_bends(const Numbering *vertices, Index count, Bend *bend) {
  const Index n = vertices->subdivisions;
  /*@ loop invariant 0 <= c <= count;
      loop assigns c, bend[0 .. count - 1];
      loop variant count - c; */
  for (Index c = 0; c < count; c++) {
    const Element element = refine_element(vertices->dim, n, c);
    bend[c] = refine_map(vertices->topology->mesh, refine_ancestor(vertices, c), n, element).bend;
  }
}

/** The subdivisions of a level, or 0 if it has too many cells to list. */
/*@ requires mesh_sized(mesh);
    assigns \nothing;
    ensures \result == 0 || is_subdivision_count(\result) &&
      is_listable(mesh->dim, \result, mesh->cell_count); */
static Index listed_subdivisions(const Mesh *mesh, int level) {
  Index n = 1;
  /*@ loop invariant 0 <= k && is_subdivision_count(n);
      loop assigns k, n;
      loop variant level - k; */
  for (int k = 0; k < level && 2 * n <= SUBDIVISION_LIMIT; k++)
    n *= 2;
  const Size each = refine_element_count(mesh->dim, n);
  return each <= CELL_LIMIT && each * mesh->cell_count <= CELL_LIMIT ? n : 0;
}

/** Writes out the mesh whose vertices are numbered. */
/*@ requires room: CAN_BUILD(pool, fine);
    requires numbering: numbering_ok(vertices) && is_complete(vertices);
    requires size: is_listable(vertices->dim, vertices->subdivisions, MESH_OF(vertices)->cell_count);
    assigns ALLOCATION(pool), *fine; */
static bool list_mesh(Pool *pool, const Numbering *vertices, Mesh *fine) {
  Mesh mesh = count_refined(vertices);
  mesh.position = POOL_NEW(pool, Position, mesh.vertex_count);
  mesh.bend = vertices->topology->mesh->bend ? POOL_NEW(pool, Bend, mesh.cell_count) : NULL;
  mesh.cell = POOL_NEW(pool, Simplex, mesh.cell_count);
  if (!mesh.cell)
    return false;
  list_positions(vertices, mesh.position);
  if (mesh.bend)
    list_bends(vertices, mesh.cell_count, mesh.bend);
  list_cells(vertices, mesh.cell_count, mesh.cell);
  *fine = mesh;
  return true;
}

bool mesh_refine(Pool *pool, const Topology *topology, int level, Mesh *fine) {
  const Index n = listed_subdivisions(topology->mesh, level);
  if (n == 0)
    return error_set(pool->error, STOKESMG_TOO_LARGE, "level %d has more than %d cells to list",
                     level, CELL_LIMIT);
  Numbering vertices;
  return numbering_build(pool, topology, n, ALONG_LINES, &vertices) &&
         list_mesh(pool, &vertices, fine);
}
