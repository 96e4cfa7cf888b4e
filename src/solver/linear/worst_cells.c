#include "solver/linear/worst_cells.h"

#include "mesh/geometry.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/** A cell is flat if its longest edge is this many times its least height. */
#define FLAT 6
enum { SHOWN = 3 };

typedef struct {
  Position centre;
  double longest, shortest; /**< Of its edges. */
  double aspect;            /**< The longest edge over the least height. */
} Shape;

static double length_of(Position v) {
  return sqrt(position_dot(v, v));
}

/** The height over a facet is the inverse length of the opposite corner's gradient. */
static Shape shape_of(const Mesh *mesh, Index cell) {
  Shape shape = {.shortest = INFINITY};
  Geometry geometry;
  (void)geometry_of_cell(mesh, cell, &geometry);
  double steepest = 0;
  for (int i = 0; i <= mesh->dim; i++) {
    const Position corner = mesh->position[mesh->cell[cell].vertex[i]];
    steepest = fmax(steepest, length_of(geometry_lambda_gradient(mesh->dim, &geometry, i)));
    for (int c = 0; c < 3; c++)
      shape.centre.x[c] += corner.x[c] / (mesh->dim + 1);
    for (int j = 0; j < i; j++) {
      const double edge =
          length_of(position_minus(corner, mesh->position[mesh->cell[cell].vertex[j]]));
      shape.longest = fmax(shape.longest, edge);
      shape.shortest = fmin(shape.shortest, edge);
    }
  }
  shape.aspect = shape.longest * steepest;
  return shape;
}

/** Keeps the flattest, in order. */
static void rank(Shape shape, Shape worst[SHOWN]) {
  for (int i = 0; i < SHOWN; i++)
    if (shape.aspect > worst[i].aspect) {
      const Shape displaced = worst[i];
      worst[i] = shape;
      shape = displaced;
    }
}

static void append_shape(int dim, Shape shape, size_t size, char *text) {
  const double *x = shape.centre.x;
  char z[32] = "";
  if (dim == 3)
    (void)snprintf(z, sizeof z, ", %.4g", x[2]);
  const size_t used = strlen(text);
  (void)snprintf(text + used, size - used,
                 "%s at (%.4g, %.4g%s), %.3g times as long as high, with edges of %.3g to %.3g",
                 text[used - 1] == ':' ? "" : ";", x[0], x[1], z, shape.aspect, shape.shortest,
                 shape.longest);
}

bool worst_cells_describe(const Mesh *mesh, size_t size, char *text) {
  Shape worst[SHOWN] = {0};
  Index count = 0;
  for (Index cell = 0; cell < mesh->cell_count; cell++) {
    const Shape shape = shape_of(mesh, cell);
    count += shape.aspect >= FLAT;
    rank(shape, worst);
  }
  text[0] = '\0';
  if (count == 0)
    return false;
  (void)snprintf(text, size, "%d of the mesh's %d cells %s flat, most of all:", count,
                 mesh->cell_count, count == 1 ? "is" : "are");
  for (int i = 0; i < SHOWN && i < count; i++)
    append_shape(mesh->dim, worst[i], size, text);
  return true;
}
