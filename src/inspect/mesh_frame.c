#include "inspect/mesh_frame.h"

#include "mesh/geometry.h"
#include <math.h>

CellFrame frame_of_cell(const Mesh *mesh, Index cell) {
  Position corner[4] = {0};
  for (int i = 0; i <= mesh->dim; i++)
    corner[i] = mesh->position[mesh->cell[cell].vertex[i]];
  CellFrame frame = {
      .dim = mesh->dim, .box = box_around(mesh->dim + 1, corner), .origin = corner[0]};
  Geometry geometry;
  if (!geometry_of_cell(mesh, cell, &geometry))
    return frame;
  /* The barycentric coordinates are the differences of the lattice coordinates. */
  for (int a = 0; a < mesh->dim; a++)
    for (int axis = 0; axis < 3; axis++) {
      frame.gradient[a].x[axis] += geometry.gradient[a].x[axis];
      frame.gradient[a + 1].x[axis] -= geometry.gradient[a].x[axis];
    }
  return frame;
}

double frame_highest(const CellFrame *frame, int corner, const Box *box) {
  double value = corner == 0;
  for (int axis = 0; axis < frame->dim; axis++) {
    const double slope = frame->gradient[corner].x[axis];
    value += slope * ((slope > 0 ? box->high : box->low).x[axis] - frame->origin.x[axis]);
  }
  return value;
}

double frame_angle(const CellFrame *frame, int first, int second) {
  const Position a = frame->gradient[first], b = frame->gradient[second],
                 normal = position_cross(a, b);
  return atan2(sqrt(position_dot(normal, normal)), -position_dot(a, b));
}
