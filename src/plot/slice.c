#include "plot/slice.h"

#include "plot/quadratic.h"
#include <math.h>

/** The cut lies this share of the box beyond its nominal depth, clear of the mesh's own planes. */
static const double nudge = 1e-6;
/** How far a straight piece may stray from the boundary, in boxes. */
static const double stray = 5e-5;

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

/** Where a coarse cell has the middle between two of its corners, which may be the same. */
static Position middle_of(const Slice *slice, Index cell, int a, int b) {
  const Numbering *nodes = &slice->space->nodes;
  Point point = {{0}};
  point.weight[a] += nodes->subdivisions / 2;
  point.weight[b] += nodes->subdivisions / 2;
  return slice_map(slice, space_node_position(slice->space, numbering_find(nodes, cell, point)));
}

static Quadratic facet_of(const Slice *slice, Index face) {
  const int dim = slice->space->nodes.dim - 1;
  int corner[4] = {0};
  for (int k = 0, found = 0; k < 4; k++)
    if (support_has(face % SUPPORTS, k))
      corner[found++] = k;
  Position node[6];
  for (int k = 0; k < quadratic_node_count(dim); k++) {
    const int *end = k <= dim ? (const int[]){k, k} : QUADRATIC_EDGE[k - dim - 1];
    node[k] = middle_of(slice, face / SUPPORTS, corner[end[0]], corner[end[1]]);
  }
  return quadratic_through(dim, node);
}

static Position grid_point(const Quadratic *facet, int n, int i, int j) {
  return quadratic_point(facet,
                         (double[4]){(double)(n - i - j) / n, (double)i / n, (double)j / n, 0});
}

/** Cuts each edge of a facet into n pieces, which stray from it 1/n^2 as far as its chord. */
static void flatten(const Quadratic *facet, PieceVisitor *visit, void *context) {
  const int n = (int)fmin(1 + sqrt(facet->bend / stray), MOST_PIECES);
  for (int j = 0; j < (facet->dim == 2 ? n : 1); j++)
    for (int i = 0; i + j < n; i++) {
      Position corner[3] = {grid_point(facet, n, i, j), grid_point(facet, n, i + 1, j),
                            grid_point(facet, n, i, j + 1)};
      visit(context, facet->dim + 1, corner);
      if (facet->dim == 2 && i + j + 1 < n) {
        corner[0] = grid_point(facet, n, i + 1, j + 1);
        visit(context, 3, corner);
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
  const Quadratic facet = facet_of(slice, face);
  const Box box = quadratic_box(&facet);
  if (box.low.x[2] <= 0 && box.high.x[2] >= 0)
    flatten(&facet, cut_piece, &(Cut){visit, context});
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
  const Slice slice = slice_across(space, &box, 2);
  Box mapped = {{{0, 0, 0}}, {{1, 1, 1}}};
  for (Index face = next_facet(&slice, 0); face != NO_INDEX; face = next_facet(&slice, face)) {
    const Quadratic facet = facet_of(&slice, face);
    flatten(&facet, enclose, &mapped);
  }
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
