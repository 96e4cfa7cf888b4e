/** @file
 * The facets of a level that lie on the boundary. */
#ifndef SPACE_BOUNDARY_H
#define SPACE_BOUNDARY_H

#include "space/space.h"

/** The facet of an element that lies opposite to one of its corners. */
typedef struct {
  Size element;
  int corner;
  Index face; /**< The face number of the coarse facet that it lies in; see topology.h. */
} Facet;

/** A list of facets. */
typedef struct {
  Size count;
  Facet *facet;
} FacetList;

/** Lists the facets in the coarse faces for which `chosen[face]` is true, in the order of their
 * elements. NULL chooses the boundary. A facet inside the domain has two face numbers, and is listed
 * for each that is chosen. */
/*@ requires room: CAN_BUILD(pool, facets);
    requires space: space_ok(space) &&
      elements_in_cell(space->vertices.dim, space->vertices.subdivisions) <= INDEX_LIMIT * 10;
    requires choice: chosen == \null || \valid_read(chosen + (0 .. FACES(space->topology->mesh) - 1));
    assigns ALLOCATION(pool), *facets;
    ensures \result ==> \valid(facets->facet + (0 .. facets->count - 1)); */
bool facets_build(Pool *pool, const Space *space, const bool *chosen, FacetList *facets);

#endif
