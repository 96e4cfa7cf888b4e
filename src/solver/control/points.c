#include "solver/control/points.h"

#include "space/boundary.h"
#include "space/element.h"

static int nodes_of_element(const Space *space) {
  return space->nodes.dim == 2 ? 6 : 10;
}

/** An empty measure with room for so many points, lists of nodes and lists of values. */
static bool reserve(Pool *pool, const Space *space, Size points, Size patterns, Size bases,
                    Measure *measure) {
  const int length = nodes_of_element(space);
  if (points > INDEX_LIMIT || length * (patterns + bases) > INDEX_LIMIT)
    return error_set(pool->error, STOKESMG_TOO_LARGE, "%lld points are too many to integrate over",
                     (long long)points);
  *measure = (Measure){.basis = {.columns = space->nodes.count, .width = 1}};
  measure->basis.row = POOL_NEW(pool, Row, points);
  measure->basis.offset = POOL_NEW(pool, Index, patterns * length);
  measure->basis.value = POOL_NEW(pool, double, bases *length);
  measure->weight = POOL_NEW(pool, double, points);
  measure->is_inner = POOL_NEW(pool, bool, space->nodes.count);
  return measure->is_inner != NULL;
}

/** Stores the nodes of an element, and returns a row with them. */
static Row add_nodes(const Space *space, Size element, Sparse *basis) {
  const Row row = {.length = nodes_of_element(space), .first_offset = basis->offset_count};
  Index node[NODE_LIMIT];
  space_element_nodes(space, element, node);
  for (Index j = 0; j < row.length; j++)
    basis->offset[basis->offset_count++] = node[j];
  return row;
}

/** Stores the values of the basis at a point, and returns where. */
static Index add_values(const Space *space, const Basis *values, Sparse *basis) {
  const Index first = basis->entry_count;
  for (int j = 0; j < nodes_of_element(space); j++)
    basis->value[basis->entry_count++] = values->quadratic[j];
  return first;
}

static void add_point(Row nodes, Index values, double weight, Measure *measure) {
  nodes.first_entry = values;
  measure->weight[measure->basis.rows] = weight;
  measure->basis.row[measure->basis.rows++] = nodes;
}

/** All elements have the same values at their points, and those of a straight cell the same
 * weights. */
static void add_elements(const Space *space, const bool *is_chosen, Measure *measure) {
  const int dim = space->nodes.dim;
  const Size count = space_element_count(space);
  for (int q = 0; q < rule_count(dim); q++) {
    const Basis values = element_basis(dim, rule_point(dim, q).lambda);
    add_values(space, &values, &measure->basis);
  }
  Quadrature quadrature = {0};
  Index straight_cell = NO_INDEX;
  for (Size e = 0; e < count; e++) {
    if (is_chosen && !is_chosen[e])
      continue;
    if (refine_ancestor(&space->vertices, e) != straight_cell) {
      const FiniteElement element = element_of(space, e);
      element_quadrature(&element, &quadrature);
      straight_cell = mesh_is_curved(space->topology->mesh, element.cell) ? NO_INDEX : element.cell;
    }
    const Row row = add_nodes(space, e, &measure->basis);
    for (int q = 0; q < quadrature.count; q++)
      add_point(row, q * row.length, quadrature.point[q].weight, measure);
  }
}

static void set_inner(const Space *space, Size element, bool is_inner, Measure *measure) {
  Index node[NODE_LIMIT];
  space_element_nodes(space, element, node);
  for (int j = 0; j < nodes_of_element(space); j++)
    measure->is_inner[node[j]] = is_inner;
}

/** A node is inner unless it belongs to an element that is left out. */
static void find_inner_nodes(const Space *space, const bool *is_chosen, Measure *measure) {
  const Size count = is_chosen ? space_element_count(space) : 0;
  for (Index node = 0; node < space->nodes.count; node++)
    measure->is_inner[node] = true;
  for (Size e = 0; e < count; e++)
    if (!is_chosen[e])
      set_inner(space, e, false, measure);
}

static void add_facet(const Space *space, Facet facet, Measure *measure) {
  const FiniteElement element = element_of(space, facet.element);
  const Row row = add_nodes(space, facet.element, &measure->basis);
  Quadrature quadrature;
  element_facet_quadrature(&element, facet.corner, &quadrature);
  for (int q = 0; q < quadrature.count; q++)
    add_point(row, add_values(space, &quadrature.point[q].basis, &measure->basis),
              quadrature.point[q].weight, measure);
  set_inner(space, facet.element, false, measure);
}

bool *points_choose_faces(Pool *pool, const Mesh *mesh, Facets facets) {
  bool *is_chosen = POOL_NEW(pool, bool, (Size)SUPPORTS * mesh->cell_count);
  for (Index k = 0; k < facets.count && is_chosen; k++)
    is_chosen[facets.face[k]] = true;
  return is_chosen;
}

static Size count_elements(const Space *space, const Extent *extent) {
  const Size all = space_element_count(space);
  Size count = extent->element || extent->boundary.count > 0 ? 0 : all;
  for (Size e = 0; e < all && extent->element; e++)
    count += extent->element[e];
  return count;
}

bool points_of_extent(Pool *pool, const Space *space, const Extent *extent, Measure *measure) {
  const int dim = space->nodes.dim;
  FacetList facets = {0};
  if (extent->boundary.count > 0) {
    const bool *is_chosen = points_choose_faces(pool, space->topology->mesh, extent->boundary);
    if (!is_chosen || !facets_build(pool, space, is_chosen, &facets))
      return false;
  }
  const Size elements = count_elements(space, extent);
  const Size on_facets = facets.count * rule_count(dim - 1);
  if (!reserve(pool, space, elements * rule_count(dim) + on_facets, elements + facets.count,
               rule_count(dim) + on_facets, measure))
    return false;
  if (elements > 0) {
    add_elements(space, extent->element, measure);
    find_inner_nodes(space, extent->element, measure);
  }
  for (Size k = 0; k < facets.count; k++)
    add_facet(space, facets.facet[k], measure);
  return true;
}

bool points_of_list(Pool *pool, const Space *space, Index count, const ElementPoint *point,
                    double weight, Measure *measure) {
  if (!reserve(pool, space, count, count, count, measure))
    return false;
  for (Index k = 0; k < count; k++) {
    const Basis values = element_basis(space->nodes.dim, point[k].lambda);
    const Row row = add_nodes(space, point[k].element, &measure->basis);
    add_point(row, add_values(space, &values, &measure->basis), weight, measure);
  }
  return true;
}

bool *points_reach(Pool *pool, const Measure *measure) {
  const Sparse *basis = &measure->basis;
  bool *is_reached = POOL_NEW(pool, bool, basis->columns);
  for (Index q = 0; q < basis->rows && is_reached; q++)
    for (Index j = 0; j < basis->row[q].length; j++)
      if (sparse_value(basis, basis->row[q], j, 0) != 0)
        is_reached[sparse_column(basis, basis->row[q], j)] = true;
  return is_reached;
}

double points_weight(const Measure *measure) {
  double sum = 0;
  for (Index q = 0; q < measure->basis.rows; q++)
    sum += measure->weight[q];
  return sum;
}
