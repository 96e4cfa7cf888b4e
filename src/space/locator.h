/** @file
 * Which cell, and which element of a level, holds a point. */
#ifndef SPACE_LOCATOR_H
#define SPACE_LOCATOR_H

#include "mesh/mesh.h"

/** A box with sides along the axes. */
typedef struct {
  Position low, high;
} Hull;

/** A tree of boxes that halves the list of cells again and again. A search takes time logarithmic
 * in the number of cells if neighbours are close in that list, as mesh_arrange() makes them. */
typedef struct {
  const Mesh *mesh;
  double tolerance;
  Hull *hull; /**< Of each range of two cells or more, at the cell where it is halved. */
} Locator;

/** A point in a coarse cell. It serves all levels. */
typedef struct {
  Index cell; /**< NO_INDEX if the point is outside the mesh. */
  Barycentric lambda;
} Location;

/** A point in an element of a level; see element_of() and element_basis(). */
typedef struct {
  Size element;
  Barycentric lambda;
} ElementPoint;

/** Builds the tree, in linear time. A point counts as inside if it is no further outside a cell than
 * `tolerance` times that cell's height. The mesh must outlive the locator. */
/*@ requires CAN_BUILD(pool, locator) && mesh_ok(mesh) && \separated(locator, mesh);
    assigns ALLOCATION(pool), *locator;
    ensures \result ==> locator->mesh == mesh && \valid_read(locator->hull + (0 .. mesh->cell_count - 1)); */
bool locator_build(Pool *pool, const Mesh *mesh, double tolerance, Locator *locator);

/** Finds a point, and moves it onto the boundary if it is just outside. Threads may share a
 * locator. */
/*@ requires locator: \valid_read(locator) && mesh_ok(locator->mesh);
    requires tree: \valid_read(locator->hull + (0 .. locator->mesh->cell_count - 1));
    assigns \nothing;
    ensures NO_INDEX <= \result.cell < locator->mesh->cell_count; */
Location locator_find(const Locator *locator, Position point);

/** The element that holds a point of the mesh, on a level. */
/*@ requires level: is_dimension(dim) && 0 <= level;
    requires inside: 0 <= location.cell < CELL_LIMIT;
    assigns \nothing; */
ElementPoint location_on_level(int dim, int level, Location location);

#endif
