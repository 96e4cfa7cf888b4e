/** @file
 * The elements around a lattice point: each of Kuhn's elements, seen from each row point. */
#ifndef SPACE_ASSEMBLY_NEIGHBOURS_H
#define SPACE_ASSEMBLY_NEIGHBOURS_H

#include "space/assembly/stencil.h"

/** An element has at most 35 points, in the lattice of 4 subdivisions, and one of 6 paths. */
enum { POINT_LIMIT = 35, SIGHT_LIMIT = 6 * POINT_LIMIT };

/** An element as one of its row points sees it. */
typedef struct {
  int path;
  Point node;  /**< The row point, in the element's own lattice. */
  int place;   /**< That part of its kind which is not the support. */
  int support; /**< The weights that fall within the element: they must be positive at the point. */
} Sight;

/** What the rows of a form are summed from. */
typedef struct {
  Form form;
  int sight_count, column_count;
  Sight sight[SIGHT_LIMIT];
  Point column[POINT_LIMIT];
} Survey;

#ifdef __FRAMAC__
#include "verify/space/assembly/neighbours.acsl"
#endif

/** Lists the sights and the column points of a form. */
/*@ requires form_ok(form) && \valid(survey);
    assigns *survey;
    ensures survey_ok(survey); */
void survey_elements(Form form, Survey *survey);

/** From one point of an element to another, as a StencilEntry holds it. */
/*@ requires form_ok(form) && 0 <= path < 6 && point_within(row, 4) && point_within(column, 4);
    assigns \nothing; */
Point survey_shift(Form form, int path, Point row, Point column);

#endif
