#include "io/mesh_frame.h"

#include <math.h>

static double dot(Position a, Position b) {
  return a.x[0] * b.x[0] + a.x[1] * b.x[1] + a.x[2] * b.x[2];
}

static Position cross(Position a, Position b) {
  return (Position){{a.x[1] * b.x[2] - a.x[2] * b.x[1], a.x[2] * b.x[0] - a.x[0] * b.x[2],
                     a.x[0] * b.x[1] - a.x[1] * b.x[0]}};
}

CellFrame frame_of_cell(const Mesh *mesh, Index cell) {
  Position corner[4] = {0}, edge[3] = {[2] = {{0, 0, 1}}}; /* A triangle gets a unit height. */
  for (int i = 0; i <= mesh->dim; i++)
    corner[i] = mesh->position[mesh->cell[cell].vertex[i]];
  for (int i = 0; i < mesh->dim; i++)
    for (int axis = 0; axis < 3; axis++)
      edge[i].x[axis] = corner[i + 1].x[axis] - corner[0].x[axis];
  CellFrame frame = {
      .dim = mesh->dim, .box = box_around(mesh->dim + 1, corner), .origin = corner[0]};
  /* Cramer's rule inverts the matrix of edges, and the coordinates sum to one. */
  const double determinant = dot(edge[0], cross(edge[1], edge[2]));
  for (int i = 0; determinant != 0 && i < mesh->dim; i++) {
    const Position normal = cross(edge[(i + 1) % 3], edge[(i + 2) % 3]);
    for (int axis = 0; axis < 3; axis++) {
      frame.gradient[i + 1].x[axis] = normal.x[axis] / determinant;
      frame.gradient[0].x[axis] -= normal.x[axis] / determinant;
    }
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
  const Position a = frame->gradient[first], b = frame->gradient[second], normal = cross(a, b);
  return atan2(sqrt(dot(normal, normal)), -dot(a, b));
}
