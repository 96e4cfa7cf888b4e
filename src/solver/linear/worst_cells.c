#include "solver/linear/worst_cells.h"

#include "smoother/exact/flatness.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { SHOWN = 3 };

typedef struct {
  Position centre;
  double longest, shortest; /**< Of its edges. */
  double aspect;            /**< As in flatness.h. */
} Shape;

static double aspect_of(const Mesh *mesh, Index cell) {
  const SimplexMap map = mesh_map(mesh, cell);
  return flatness_of(&map).aspect;
}

static Shape shape_of(const Mesh *mesh, Index cell) {
  const SimplexMap map = mesh_map(mesh, cell);
  const Proportions proportions = flatness_of(&map);
  Shape shape = {
      .longest = proportions.longest, .shortest = INFINITY, .aspect = proportions.aspect};
  for (int edge = 0; edge < edge_count(mesh->dim); edge++)
    shape.shortest = fmin(shape.shortest, flatness_edge(&map, edge));
  for (int corner = 0; corner <= mesh->dim; corner++)
    for (int c = 0; c < 3; c++)
      shape.centre.x[c] += map.corner[corner].x[c] / (mesh->dim + 1);
  return shape;
}

double worst_cells_aspect(const Mesh *mesh) {
  double worst = 0;
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    worst = fmax(worst, aspect_of(mesh, cell));
  return worst;
}

double worst_cells_share(const Mesh *mesh, int reach) {
  const Thresholds thresholds = flatness_thresholds(mesh->dim, reach);
  double members = 0;
  bool has_seed = false;
  for (Index cell = 0; cell < mesh->cell_count; cell++) {
    const double aspect = aspect_of(mesh, cell);
    members += aspect > thresholds.member;
    has_seed = has_seed || aspect > thresholds.seed;
  }
  return has_seed ? members / mesh->cell_count : 0;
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
    count += shape.aspect > flatness_thresholds(mesh->dim, 0).seed;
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
