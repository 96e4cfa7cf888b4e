#include "space/boundary.h"

// provers: patterns,directed,folded_algebra

/** The descendants of a triangle after three refinements, or of a tetrahedron after two. */
enum { KIN = 64 };

/** The support, in the coarse cell, of an element's facet. */
/*@ requires is_dimension(dim) && corners_within(corners, SUBDIVISION_LIMIT);
    assigns \nothing;
    ensures 0 <= \result < SUPPORTS; */
static int facet_support(int dim, Element corners, int opposite) {
  Point sum = {{0, 0, 0, 0}};
  /*@ loop invariant 0 <= i <= dim + 1 && weights_between(sum, 0, i * SUBDIVISION_LIMIT);
      loop assigns i, sum;
      loop variant dim + 1 - i; */
  for (int i = 0; i <= dim; i++) {
    const Point p = corners.corner[i];
    if (i != opposite)
      sum = (Point){{sum.weight[0] + p.weight[0], sum.weight[1] + p.weight[1],
                     sum.weight[2] + p.weight[2], sum.weight[3] + p.weight[3]}};
  }
  return lattice_support(sum);
}

/*@ requires face: topology_allocated(topology) && is_face(topology->mesh, face);
    requires choice: chosen == \null || \valid_read(chosen + (0 .. FACES(topology->mesh) - 1));
    assigns \nothing; */
static bool is_chosen(const Topology *topology, const bool *chosen, Index face) {
  const int dim = topology->mesh->dim, support = face % SUPPORTS;
  return support < support_of_cell(dim) && support_size(support) == dim &&
         (chosen ? chosen[face] : topology_is_unshared(topology, face));
}

/** How many facets of a coarse cell are chosen. */
/*@ requires cell: topology_allocated(topology) && is_cell(topology->mesh, cell);
    requires choice: chosen == \null || \valid_read(chosen + (0 .. FACES(topology->mesh) - 1));
    assigns \nothing;
    ensures 0 <= \result <= 4; */
static int count_chosen(const Topology *topology, const bool *chosen, Index cell) {
  int count = 0;
  /*@ loop invariant 0 <= count <= corner <= topology->mesh->dim + 1;
      loop assigns corner, count;
      loop variant 4 - corner; */
  for (int corner = 0; corner <= topology->mesh->dim; corner++)
    if (is_chosen(topology, chosen, topology_facet(topology, cell, corner)))
      count++;
  return count;
}

/** Appends the chosen facets of an element to a list of `count`, and returns the new count. */
/*@ requires space: space_ok(space) && is_cell(space->topology->mesh, cell) && 0 <= element;
    requires choice: chosen == \null || \valid_read(chosen + (0 .. FACES(space->topology->mesh) - 1));
    requires list: 0 <= count <= list.count && \valid(list.facet + (0 .. list.count - 1));
    requires apart: outside_space(BLOCK(list.facet), space);
    assigns list.facet[0 .. list.count - 1];
    ensures count <= \result <= list.count && space_ok(space); */
static Size list_element(const Space *space, const bool *chosen, Index cell, Size element,
                         FacetList list, Size count) {
  const int dim = space->vertices.dim;
  const Element corners = refine_element(dim, space->vertices.subdivisions, element);
  /*@ loop invariant 0 <= corner <= dim + 1 && \at(count, Pre) <= count <= list.count;
      loop assigns corner, count, list.facet[0 .. list.count - 1];
      loop variant dim + 1 - corner; */
  for (int corner = 0; corner <= dim && count < list.count; corner++) {
    const Index face = SUPPORTS * cell + facet_support(dim, corners, corner);
    if (is_chosen(space->topology, chosen, face))
      list.facet[count++] = (Facet){element, corner, face};
  }
  return count;
}

/** Whether an element of the lattice with n subdivisions has a chosen facet. */
/*@ requires space: space_ok(space) && is_cell(space->topology->mesh, cell);
    requires element: is_subdivision_count(n) && 0 <= element;
    requires choice: chosen == \null || \valid_read(chosen + (0 .. FACES(space->topology->mesh) - 1));
    assigns \nothing; */
static bool has_chosen(const Space *space, const bool *chosen, Index cell, Index n, Size element) {
  const int dim = space->vertices.dim;
  const Element corners = refine_element(dim, n, element);
  /*@ loop invariant 0 <= corner <= dim + 1;
      loop assigns corner;
      loop variant dim + 1 - corner; */
  for (int corner = 0; corner <= dim; corner++)
    if (is_chosen(space->topology, chosen, SUPPORTS * cell + facet_support(dim, corners, corner)))
      return true;
  return false;
}

/** How many elements from this one on can be passed over: all KIN of an ancestor with no chosen facet. */
/*@ requires space: space_ok(space) && is_cell(space->topology->mesh, cell) && 0 <= element;
    requires choice: chosen == \null || \valid_read(chosen + (0 .. FACES(space->topology->mesh) - 1));
    assigns \nothing;
    ensures \result == 0 || \result == KIN; */
static Size count_inner(const Space *space, const bool *chosen, Index cell, Size element) {
  const Index n = space->vertices.dim == 2 ? space->vertices.subdivisions / 8
                                           : space->vertices.subdivisions / 4;
  return element % KIN == 0 && n > 0 && !has_chosen(space, chosen, cell, n, element / KIN) ? KIN
                                                                                           : 0;
}

/** How many facets of the coarse mesh are chosen. */
/*@ requires topology: topology_allocated(topology);
    requires choice: chosen == \null || \valid_read(chosen + (0 .. FACES(topology->mesh) - 1));
    assigns \nothing;
    ensures 0 <= \result <= 4 * topology->mesh->cell_count; */
static Size count_all_chosen(const Topology *topology, const bool *chosen) {
  Size count = 0;
  /*@ loop invariant 0 <= cell <= topology->mesh->cell_count && 0 <= count <= 4 * cell;
      loop assigns cell, count;
      loop variant topology->mesh->cell_count - cell; */
  for (Index cell = 0; cell < topology->mesh->cell_count; cell++)
    count += count_chosen(topology, chosen, cell);
  return count;
}

/** Fills the list from the `each` elements of every cell that has a chosen facet. */
/*@ requires space: space_ok(space) && 0 <= each <= INDEX_LIMIT * 10;
    requires choice: chosen == \null || \valid_read(chosen + (0 .. FACES(space->topology->mesh) - 1));
    requires list: 0 <= list.count && \valid(list.facet + (0 .. list.count - 1));
    requires apart: outside_space(BLOCK(list.facet), space);
    assigns list.facet[0 .. list.count - 1]; */
static void list_facets(const Space *space, const bool *chosen, Size each, FacetList list) {
  const Index cells = space->topology->mesh->cell_count;
  Size count = 0;
  /*@ loop invariant 0 <= cell <= cells && 0 <= count <= list.count;
      loop invariant space_ok(space) && cells == space->topology->mesh->cell_count;
      loop assigns cell, count, list.facet[0 .. list.count - 1];
      loop variant cells - cell; */
  for (Index cell = 0; cell < cells; cell++) {
    if (count_chosen(space->topology, chosen, cell) == 0)
      continue;
    /*@ loop invariant 0 <= e <= each + KIN && 0 <= count <= list.count;
        loop invariant space_ok(space) && cells == space->topology->mesh->cell_count;
        loop assigns e, count, list.facet[0 .. list.count - 1];
        loop variant each - e; */
    for (Size e = 0; e < each;) {
      const Size inner = count_inner(space, chosen, cell, each * cell + e);
      if (inner == 0)
        count = list_element(space, chosen, cell, each * cell + e, list, count);
      e += inner > 0 ? inner : 1;
    }
  }
}

bool facets_build(Pool *pool, const Space *space, const bool *chosen, FacetList *facets) {
  const Index n = space->vertices.subdivisions;
  const Size each = refine_element_count(space->vertices.dim, n);
  const Size on_facet = each / n;
  //@ assert 0 <= on_facet <= each;
  const Size count = on_facet * count_all_chosen(space->topology, chosen);
  const FacetList list = {count, POOL_NEW(pool, Facet, count)};
  if (list.facet)
    list_facets(space, chosen, each, list);
  *facets = list;
  return list.facet != NULL;
}
