#include "plot/slice.h"

#include "inspect/box.h"
#include <math.h>

/** The cut lies this share of the box beyond its nominal depth, clear of the mesh's own planes. */
static const double nudge = 1e-6;
/** How far outside an element, in barycentric coordinates, a pixel may lie and belong to it. */
static const double slack = 1e-7;

/** An element, in the coordinates of to_box(). */
typedef struct {
  int dim;
  Index node[10];
  Position corner[4];
} BoxElement;

/** Maps the bounding box of the slice to the unit square; `x[2]` is the height over the plane. */
static Position to_box(const Slice *slice, Position point) {
  Position mapped = {{0}};
  for (int k = 0; k < 2; k++)
    mapped.x[k] = (point.x[slice->axis[k]] - slice->low[k]) / slice->size[k];
  if (slice->topology->mesh->dim == 3)
    mapped.x[2] = (point.x[slice->axis[2]] - slice->depth) / slice->size[2] - nudge;
  return mapped;
}

static void cell_corners(const Slice *slice, Index cell, Position corner[4]) {
  const Mesh *mesh = slice->topology->mesh;
  for (int k = 0; k <= mesh->dim; k++)
    corner[k] = to_box(slice, mesh->position[mesh->cell[cell].vertex[k]]);
}

static bool meets_cell(const Slice *slice, Index cell) {
  if (slice->topology->mesh->dim == 2)
    return true;
  Position corner[4] = {0};
  cell_corners(slice, cell, corner);
  int above = 0;
  for (int k = 0; k < 4; k++)
    above += corner[k].x[2] > 0;
  return above > 0 && above < 4;
}

static double depth_that_meets_domain(const Slice *slice) {
  const Mesh *mesh = slice->topology->mesh;
  double nearest = INFINITY;
  for (Index cell = 0; cell < mesh->cell_count; cell++) {
    if (meets_cell(slice, cell))
      return slice->depth;
    double centroid = 0;
    for (int k = 0; k < 4; k++)
      centroid += mesh->position[mesh->cell[cell].vertex[k]].x[slice->axis[2]] / 4;
    if (fabs(centroid - slice->depth) < fabs(nearest - slice->depth))
      nearest = centroid;
  }
  return nearest;
}

Slice slice_choose(const Topology *topology) {
  const Mesh *mesh = topology->mesh;
  const Box box = box_around(mesh->vertex_count, mesh->position);
  double size[3];
  for (int k = 0; k < 3; k++)
    size[k] = box.high.x[k] - box.low.x[k];
  int across = 2;
  for (int k = 1; k >= 0 && mesh->dim == 3; k--)
    if (size[k] < (1 - nudge) * size[across])
      across = k;
  Slice slice = {.topology = topology, .axis = {across == 0, across == 2 ? 1 : 2, across}};
  for (int k = 0; k < 3; k++) {
    slice.low[k] = box.low.x[slice.axis[k]];
    slice.size[k] = size[slice.axis[k]];
  }
  slice.depth = slice.low[2] + slice.size[2] / 2;
  slice.depth = depth_that_meets_domain(&slice);
  return slice;
}

bool slice_outline(const Slice *slice, Index cell, int corner, double end[2][2]) {
  const Topology *topology = slice->topology;
  const int dim = topology->mesh->dim;
  if (!topology_is_unshared(topology, topology_facet(topology, cell, corner)))
    return false;
  Position vertex[4];
  cell_corners(slice, cell, vertex);
  vertex[corner] = vertex[dim];
  int ends = 0;
  for (int k = 0; k < dim && ends < 2; k++) {
    const double *a = vertex[k].x;
    const double *b = vertex[(k + 1) % dim].x;
    if (dim == 3 && (a[2] > 0) == (b[2] > 0))
      continue;
    const double t = dim == 3 ? a[2] / (a[2] - b[2]) : 0;
    end[ends][0] = a[0] + t * (b[0] - a[0]);
    end[ends++][1] = a[1] + t * (b[1] - a[1]);
  }
  return ends == 2;
}

/** Each barycentric coordinate is a ratio of volumes. False if the point is outside. */
static bool barycentric(const BoxElement *element, Position point, double lambda[4]) {
  Position position[5] = {[4] = point};
  for (int k = 0; k <= element->dim; k++)
    position[k] = element->corner[k];
  Simplex cell[5] = {
      {{4, 1, 2, 3}}, {{0, 4, 2, 3}}, {{0, 1, 4, 3}}, {{0, 1, 2, 4}}, {{0, 1, 2, 3}}};
  const Mesh pieces = {.dim = element->dim, .position = position, .cell = cell};
  const double whole = mesh_signed_volume(&pieces, 4);
  for (int k = 0; k <= element->dim; k++) {
    lambda[k] = mesh_signed_volume(&pieces, k) / whole;
    if (!(lambda[k] >= -slack))
      return false;
  }
  return true;
}

static Sample evaluate(const Slice *slice, const Solution *solution, Quantity quantity,
                       const BoxElement *element, const double lambda[4]) {
  static const int edge[6][2] = {{0, 1}, {1, 2}, {0, 2}, {0, 3}, {1, 3}, {2, 3}};
  const int corners = element->dim + 1;
  double sum[3] = {0};
  for (int k = 0; k < corners * (corners + 1) / 2; k++) {
    const double shape = k < corners
                             ? lambda[k] * (2 * lambda[k] - 1)
                             : 4 * lambda[edge[k - corners][0]] * lambda[edge[k - corners][1]];
    double value[3];
    solution_at(solution, quantity, element->node[k], value);
    for (int c = 0; c < 3; c++)
      sum[c] += shape * value[c];
  }
  const double x = sum[slice->axis[0]];
  const double y = sum[slice->axis[1]];
  const double speed = hypot(x, y);
  const double magnitude = hypot(speed, sum[slice->axis[2]]);
  if (!isfinite(magnitude))
    return (Sample){{0, 0}, 0, 0};
  return (Sample){{x / slice->size[0], y / slice->size[1]}, speed, magnitude};
}

/** The first and last of `count` pixels along an axis whose centres lie in a box. */
static void pixel_range(const Box *box, int axis, int count, int range[2]) {
  range[0] = (int)fmax(0, ceil((box->low.x[axis] - slack) * count - 0.5));
  range[1] = (int)fmin(count - 1, floor((box->high.x[axis] + slack) * count - 0.5));
}

static void sample_element(const Slice *slice, const Solution *solution, Size number, int count,
                           Raster *raster) {
  BoxElement element = {.dim = slice->topology->mesh->dim};
  space_element_nodes(&solution->space, number, element.node);
  for (int k = 0; k <= element.dim; k++)
    element.corner[k] = to_box(slice, space_node_position(&solution->space, element.node[k]));
  const Box box = box_around(element.dim + 1, element.corner);
  if (box.low.x[2] > 0 || box.high.x[2] < 0)
    return;
  int column[2];
  int row[2];
  pixel_range(&box, 0, raster->columns, column);
  pixel_range(&box, 1, raster->rows, row);
  for (int j = row[0]; j <= row[1]; j++)
    for (int i = column[0]; i <= column[1]; i++) {
      const Position centre = {{(i + 0.5) / raster->columns, (j + 0.5) / raster->rows, 0}};
      double lambda[4] = {0};
      if (!barycentric(&element, centre, lambda))
        continue;
      for (Raster *r = raster; r < raster + count; r++) {
        const Sample sample = evaluate(slice, solution, r->quantity, &element, lambda);
        r->sample[j * r->columns + i] = sample;
        r->peak = fmax(r->peak, sample.magnitude);
      }
    }
}

bool slice_sample(Pool *pool, const Slice *slice, const Solution *solution, int count,
                  Raster *raster) {
  const int pixels = raster->columns * raster->rows;
  for (Raster *r = raster; r < raster + count; r++) {
    r->peak = 0;
    r->sample = POOL_NEW(pool, Sample, pixels);
    if (!r->sample)
      return false;
    for (int i = 0; i < pixels; i++)
      r->sample[i].magnitude = -1;
  }
  const Index cells = slice->topology->mesh->cell_count;
  const Size per_cell = space_element_count(&solution->space) / cells;
  for (Index cell = 0; cell < cells; cell++)
    if (meets_cell(slice, cell))
      for (Size k = 0; k < per_cell; k++)
        sample_element(slice, solution, cell * per_cell + k, count, raster);
  return true;
}
