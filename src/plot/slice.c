#include "plot/slice.h"

#include "inspect/box.h"
#include <math.h>

/** The cut lies this share of the box beyond its nominal depth, clear of the mesh's own planes. */
static const double nudge = 1e-6;
/** How far a straight piece may stray from the boundary, in boxes. */
static const double stray = 1e-4;

enum { MOST_PIECES = 64 }; /**< Along the edge of a facet. */

/** Receives a straight segment or triangle of the boundary. */
typedef void PieceVisitor(void *context, int corners, const Position corner[3]);

Position slice_map(const Slice *slice, Position point) {
  Position mapped = {{0}};
  for (int k = 0; k < 2; k++)
    mapped.x[k] = (point.x[slice->axis[k]] - slice->low[k]) / slice->size[k];
  if (slice->space->nodes.dim == 3)
    mapped.x[2] = (point.x[slice->axis[2]] - slice->depth) / slice->size[2] - nudge;
  return mapped;
}

Position slice_point(const Slice *slice, double x, double y) {
  Position point;
  point.x[slice->axis[0]] = slice->low[0] + x * slice->size[0];
  point.x[slice->axis[1]] = slice->low[1] + y * slice->size[1];
  point.x[slice->axis[2]] = slice->depth + nudge * slice->size[2];
  return point;
}

/** A facet of the coarse mesh, with each edge cut into n pieces. */
typedef struct {
  SimplexMap cell;
  int corner[4]; /**< Those of the cell that it has. */
  int n;
} Grid;

/** A piece strays from the facet 1/n^2 as far as its chord. */
static Grid grid_of(const Slice *slice, Index face) {
  Grid grid = {.cell = mesh_map(slice->space->topology->mesh, face / SUPPORTS)};
  for (int k = 0, found = 0; k < 4; k++)
    if (support_has(face % SUPPORTS, k))
      grid.corner[found++] = k;
  double bend = 0;
  for (int e = 0; e < edge_count(grid.cell.dim); e++)
    for (int k = 0; k < grid.cell.dim; k++)
      bend = fmax(bend, fabs(grid.cell.bend.edge[e].x[slice->axis[k]]) / slice->size[k]);
  grid.n = (int)fmin(1 + sqrt(bend / stray), MOST_PIECES);
  return grid;
}

static Position grid_point(const Slice *slice, const Grid *grid, int i, int j) {
  Barycentric lambda = {{0}};
  lambda.of[grid->corner[0]] += (double)(grid->n - i - j) / grid->n;
  lambda.of[grid->corner[1]] += (double)i / grid->n;
  lambda.of[grid->corner[2]] += (double)j / grid->n;
  return slice_map(slice, map_position(&grid->cell, lambda));
}

/** Visits the straight pieces of a facet, in the coordinates of slice_map(). */
static void flatten(const Slice *slice, Index face, PieceVisitor *visit, void *context) {
  const Grid grid = grid_of(slice, face);
  const int dim = grid.cell.dim;
  for (int j = 0; j < (dim == 3 ? grid.n : 1); j++)
    for (int i = 0; i + j < grid.n; i++) {
      Position corner[3] = {grid_point(slice, &grid, i, j), grid_point(slice, &grid, i + 1, j),
                            grid_point(slice, &grid, i, j + 1)};
      visit(context, dim, corner);
      if (dim == 3 && i + j + 1 < grid.n) {
        corner[0] = grid_point(slice, &grid, i + 1, j + 1);
        visit(context, dim, corner);
      }
    }
}

/** The first boundary facet after a face number, or NO_INDEX. */
static Index next_facet(const Slice *slice, Index face) {
  const Topology *topology = slice->space->topology;
  while (++face < SUPPORTS * topology->mesh->cell_count)
    if (face % SUPPORTS < support_of_cell(topology->mesh->dim) &&
        support_size(face % SUPPORTS) == topology->mesh->dim &&
        topology_is_unshared(topology, face))
      return face;
  return NO_INDEX;
}

/** Where the segments of a cut go. */
typedef struct {
  SegmentVisitor *visit;
  void *context;
} Cut;

static void cut_piece(void *context, int corners, const Position corner[3]) {
  const Cut *cut = context;
  Position end[3] = {corner[0], corner[1]};
  int ends = corners == 2 ? 2 : 0;
  for (int k = 0; k < 3 && corners == 3; k++) {
    const double *a = corner[k].x;
    const double *b = corner[(k + 1) % 3].x;
    if ((a[2] > 0) == (b[2] > 0))
      continue;
    const double t = a[2] / (a[2] - b[2]);
    end[ends++] = (Position){{a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1]), 0}};
  }
  if (ends == 2)
    cut->visit(cut->context, end[0], end[1]);
}

void slice_trace_facet(const Slice *slice, Index face, SegmentVisitor *visit, void *context) {
  flatten(slice, face, cut_piece, &(Cut){visit, context});
}

void slice_trace_outline(const Slice *slice, SegmentVisitor *visit, void *context) {
  for (Index face = next_facet(slice, 0); face != NO_INDEX; face = next_facet(slice, face))
    slice_trace_facet(slice, face, visit, context);
}

static void enclose(void *context, int corners, const Position *corner) {
  Box *box = context;
  for (int k = 0; k < corners; k++)
    for (int c = 0; c < 3; c++) {
      box->low.x[c] = fmin(box->low.x[c], corner[k].x[c]);
      box->high.x[c] = fmax(box->high.x[c], corner[k].x[c]);
    }
}

static Slice slice_across(const Space *space, const Box *box, int across) {
  Slice slice = {.space = space, .axis = {across == 0, across == 2 ? 1 : 2, across}};
  for (int k = 0; k < 3; k++) {
    slice.low[k] = box->low.x[slice.axis[k]];
    slice.size[k] = box->high.x[slice.axis[k]] - slice.low[k];
  }
  slice.depth = slice.low[2];
  return slice;
}

/** The box of the vertices, widened by what curved facets bulge out of it. */
static Box domain_box(const Space *space) {
  const Mesh *mesh = space->topology->mesh;
  Box box = box_around(mesh->vertex_count, mesh->position);
  if (!mesh->bend)
    return box;
  const Slice slice = slice_across(space, &box, 2);
  Box mapped = {{{0, 0, 0}}, {{1, 1, 1}}};
  for (Index face = next_facet(&slice, 0); face != NO_INDEX; face = next_facet(&slice, face))
    flatten(&slice, face, enclose, &mapped);
  for (int c = 0; c < 3; c++) {
    box.low.x[c] += mapped.low.x[c] < -stray ? mapped.low.x[c] * slice.size[c] : 0;
    box.high.x[c] += mapped.high.x[c] > 1 + stray ? (mapped.high.x[c] - 1) * slice.size[c] : 0;
  }
  return box;
}

static Box controlled_box(const Solution *solution) {
  Box box = box_around(0, NULL);
  for (Index node = 0; node < solution->space.nodes.count; node++)
    if (solution->controlled.node[node])
      enclose(&box, 1, (Position[]){space_node_position(&solution->space, node)});
  return box;
}

static double depth_that_meets_domain(const Slice *slice) {
  const Mesh *mesh = slice->space->topology->mesh;
  double nearest = INFINITY;
  for (Index cell = 0; cell < mesh->cell_count; cell++) {
    double centroid = 0;
    int above = 0;
    for (int k = 0; k < 4; k++) {
      const Position corner = mesh->position[mesh->cell[cell].vertex[k]];
      centroid += corner.x[slice->axis[2]] / 4;
      above += slice_map(slice, corner).x[2] > 0;
    }
    if (above > 0 && above < 4)
      return slice->depth;
    if (fabs(centroid - slice->depth) < fabs(nearest - slice->depth))
      nearest = centroid;
  }
  return nearest;
}

Slice slice_choose(const Solution *solution) {
  const Box box = domain_box(&solution->space);
  if (solution->space.nodes.dim == 2)
    return slice_across(&solution->space, &box, 2);
  const Box focus = solution->controlled.node ? controlled_box(solution) : box;
  int across = 2;
  double shortest = INFINITY;
  for (int k = 2; k >= 0; k--) {
    const double size = box.high.x[k] - box.low.x[k];
    /* A round pipe's polygon is a little shorter one way; that counts as a tie. */
    if (focus.high.x[k] - focus.low.x[k] > nudge * size && size < 0.98 * shortest) {
      across = k;
      shortest = size;
    }
  }
  Slice slice = slice_across(&solution->space, &box, across);
  slice.depth = focus.low.x[across] / 2 + focus.high.x[across] / 2;
  slice.depth = depth_that_meets_domain(&slice);
  return slice;
}
