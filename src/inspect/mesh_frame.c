#include "inspect/mesh_frame.h"

#include "mesh/geometry.h"
#include <math.h>

Box frame_box(const Mesh *mesh, Index cell) {
  Position corner[4];
  for (int i = 0; i <= mesh->dim; i++)
    corner[i] = mesh->position[mesh->cell[cell].vertex[i]];
  return box_around(mesh->dim + 1, corner);
}

CellFrame frame_of_cell(const Mesh *mesh, Index cell) {
  CellFrame frame = {.dim = mesh->dim, .origin = mesh->position[mesh->cell[cell].vertex[0]]};
  const Geometry geometry = geometry_of_jacobian(mesh->dim, mesh_chords(mesh, cell));
  for (int i = 0; i <= mesh->dim; i++)
    frame.gradient[i] = geometry_lambda_gradient(mesh->dim, &geometry, i);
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
