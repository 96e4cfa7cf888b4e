/** @file
 * The elements that can lie around a row's point: each of Kuhn's elements, with each of its own
 * points in that role. */
#ifndef SPACE_ASSEMBLY_NEIGHBOURS_H
#define SPACE_ASSEMBLY_NEIGHBOURS_H

#include "space/assembly/kind.h"

/** A tetrahedron has 35 points in the lattice of DEGREE_LIMIT subdivisions. */
enum { POINT_LIMIT = 35, NEIGHBOUR_LIMIT = PATH_LIMIT * POINT_LIMIT };

/** An element next to a point. */
typedef struct {
  int path;    /**< Which of Kuhn's elements it is. */
  Point node;  /**< The row point, in the element's own lattice. */
  int place;   /**< That of the point; see kind.h. */
  int support; /**< The weights that fall within the element: they must be positive at the point. */
} Neighbour;

/** What the stencils of a form are summed from: all neighbours, and an element's column points. */
typedef struct {
  Form form;
  int count, column_count;
  Neighbour element[NEIGHBOUR_LIMIT];
  Point column[POINT_LIMIT];
} Neighbours;

#ifdef __FRAMAC__
#include "verify/space/assembly/neighbours.acsl"
#endif

/** Lists the neighbours and the column points of a form. */
/*@ requires form_ok(form) && \valid(around);
    assigns *around;
    ensures neighbours_ok(around); */
void neighbours_list(Form form, Neighbours *around);

/** From one point of an element to another, as a StencilEntry holds it. */
/*@ requires form_ok(form) && 0 <= path < PATH_LIMIT && point_within(row, DEGREE_LIMIT) && point_within(column, DEGREE_LIMIT);
    assigns \nothing; */
Point neighbour_shift(Form form, int path, Point row, Point column);

#endif
