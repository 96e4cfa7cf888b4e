/** @file
 * The barycentric coordinates of a cell, in which all the geometric checks are put. */
#ifndef INSPECT_MESH_FRAME_H
#define INSPECT_MESH_FRAME_H

#include "inspect/box.h"

/** Coordinate i is one at corner i and zero on the opposite facet. */
typedef struct {
  int dim;
  Position origin;      /**< Corner 0. */
  Position gradient[4]; /**< Of each coordinate: an inward normal of its facet. */
} CellFrame;

/** The box around the corners of a cell. */
Box frame_box(const Mesh *mesh, Index cell);

/** The frame of a cell that is not degenerate, as if it were straight. */
CellFrame frame_of_cell(const Mesh *mesh, Index cell);

/** The largest value in a box of the coordinate of `corner`. */
double frame_highest(const CellFrame *frame, int corner, const Box *box);

/** The inner angle between the facets opposite to two corners. */
double frame_angle(const CellFrame *frame, int first, int second);

#endif
