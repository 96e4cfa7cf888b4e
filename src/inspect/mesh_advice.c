#include "inspect/mesh_advice.h"

#include "inspect/mesh_frame.h"
#include "inspect/search/repeats.h"
#include <math.h>

/** An angle may exceed pi by this much and count as straight. */
#define STRAIGHT 1e-5

#define TOUCHING                                                                                   \
  "; no fluid can pass there, but the discrete flow does: open a passage, or part the regions"

/** `count` sets of one member each, as a forest; NULL on failure. */
static Index *forest_new(Pool *pool, Index count) {
  Index *parent = POOL_NEW(pool, Index, count);
  for (Index i = 0; parent && i < count; i++)
    parent[i] = i;
  return parent;
}

static Index forest_root(Index *parent, Index i) {
  for (; parent[i] != i; i = parent[i])
    parent[i] = parent[parent[i]];
  return i;
}

static void forest_unite(Index *parent, Index i, Index j) {
  const Index a = forest_root(parent, i), b = forest_root(parent, j);
  parent[a < b ? b : a] = a < b ? a : b;
}

static void advise_on_exposure(const Sides *sides, WarningSink warnings) {
  const Mesh *mesh = sides->mesh;
  Index exposed = 0;
  for (Index cell = 0; cell < mesh->cell_count; cell++) {
    int outer = 0;
    for (int corner = 0; corner <= mesh->dim; corner++)
      outer += sides->on_boundary[mesh->cell[cell].vertex[corner]];
    exposed += outer > mesh->dim;
  }
  if (exposed > 0)
    warning_send(warnings,
                 "%d of %d cells %s no interior vertex; the convergence theory assumes one, and "
                 "the pressure there may be less accurate or undetermined",
                 exposed, mesh->cell_count, exposed == 1 ? "has" : "have");
}

static bool advise_on_pieces(Pool *scratch, const Mesh *mesh, WarningSink warnings) {
  Index *parent = forest_new(scratch, mesh->vertex_count), pieces = 0;
  if (!parent)
    return false;
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    for (int corner = 1; corner <= mesh->dim; corner++)
      forest_unite(parent, mesh->cell[cell].vertex[0], mesh->cell[cell].vertex[corner]);
  for (Index vertex = 0; vertex < mesh->vertex_count; vertex++)
    pieces += parent[vertex] == vertex;
  if (pieces > 1)
    warning_send(warnings,
                 "the mesh has %d disconnected pieces; each has its own pressure constant", pieces);
  return true;
}

/** Joins the corners that the cells of a side and of its twin have at one vertex of the boundary.
 * Corners are numbered like the sides opposite to them. */
static void join_corners(const Sides *sides, Index side, Index *parent) {
  const Mesh *mesh = sides->mesh;
  const Index a = side_cell(mesh, side), b = side_cell(mesh, sides->twin[side]);
  for (int i = 0; i <= mesh->dim; i++)
    for (int j = 0; j <= mesh->dim && sides->on_boundary[mesh->cell[a].vertex[i]]; j++)
      if (mesh->cell[a].vertex[i] == mesh->cell[b].vertex[j])
        forest_unite(parent, (mesh->dim + 1) * a + i, (mesh->dim + 1) * b + j);
}

/** Warns of a vertex whose cells cannot all be reached from each other through its facets. */
static bool advise_on_vertices(Pool *scratch, const Sides *sides, WarningSink warnings) {
  const Mesh *mesh = sides->mesh;
  Index *parent = forest_new(scratch, sides->count);
  bool *seen = POOL_NEW(scratch, bool, mesh->vertex_count);
  if (!parent || !seen)
    return false;
  for (Index side = 0; side < sides->count; side++)
    if (sides->twin[side] > side)
      join_corners(sides, side, parent);
  for (Index corner = 0; corner < sides->count; corner++) {
    const Index vertex = mesh->cell[side_cell(mesh, corner)].vertex[side_corner(mesh, corner)];
    if (!sides->on_boundary[vertex] || parent[corner] != corner)
      continue;
    if (seen[vertex]) {
      const double *x = mesh->position[vertex].x;
      warning_send(warnings, "two regions touch in only the vertex (%g, %g, %g)" TOUCHING, x[0],
                   x[1], x[2]);
      break;
    }
    seen[vertex] = true;
  }
  return true;
}

/** A ridge is where two facets of a cell meet: a vertex in 2D, an edge in 3D. */
typedef struct {
  double angle; /**< Between the two. */
  int walls;    /**< How many of them are on the boundary. */
} Ridge;

/** The cells' ridges that have all their vertices on the boundary. */
typedef struct {
  Index count;
  Simplex *ends;
  Ridge *ridge;
} Ridges;

static void add_ridges(const Sides *sides, Index cell, Ridges *ridges) {
  const Mesh *mesh = sides->mesh;
  const Index *vertex = mesh->cell[cell].vertex, *twin = sides->twin + (Size)(mesh->dim + 1) * cell;
  CellFrame frame = {0};
  for (int i = 0; i <= mesh->dim; i++)
    for (int j = 0; j < i; j++) {
      Simplex ends = {{0}};
      int outer = 0;
      for (int k = 0; k <= mesh->dim; k++)
        if (k != i && k != j && sides->on_boundary[vertex[k]])
          ends.vertex[outer++] = vertex[k];
      if (outer < mesh->dim - 1)
        continue;
      if (frame.dim == 0)
        frame = frame_of_cell(mesh, cell);
      ridges->ends[ridges->count] = ends;
      ridges->ridge[ridges->count++] =
          (Ridge){frame_angle(&frame, i, j), (twin[i] == NO_INDEX) + (twin[j] == NO_INDEX)};
    }
}

/** Lists the ridges, and sums each one's angles and walls in its first place. */
static bool sum_ridges(Pool *scratch, const Sides *sides, Ridges *ridges) {
  const Mesh *mesh = sides->mesh;
  const Size most = (Size)edge_count(mesh->dim) * mesh->cell_count;
  *ridges = (Ridges){0, POOL_NEW(scratch, Simplex, most), POOL_NEW(scratch, Ridge, most)};
  if (!ridges->ends || !ridges->ridge)
    return false;
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    add_ridges(sides, cell, ridges);
  const Index *first =
      repeats_find(scratch, ridges->count, ridges->ends, mesh->dim - 1, mesh->vertex_count);
  for (Index i = 0; first && i < ridges->count; i++)
    if (first[i] != i) {
      ridges->ridge[first[i]].angle += ridges->ridge[i].angle;
      ridges->ridge[first[i]].walls += ridges->ridge[i].walls;
    }
  return first != NULL;
}

/** Where more than two walls meet, the domain is pinched. A connected domain is convex if it is so
 * around each point of its boundary (Tietze and Nakajima): if no ridge is pinched or re-entrant. */
static bool advise_on_ridges(Pool *scratch, const Sides *sides, WarningSink warnings) {
  const Position *position = sides->mesh->position;
  Ridges all;
  if (!sum_ridges(scratch, sides, &all))
    return false;
  const Index *pinched = NULL, *concave = NULL;
  for (Index i = all.count - 1; i >= 0; i--) {
    if (all.ridge[i].walls > 2)
      pinched = all.ends[i].vertex;
    if (all.ridge[i].walls > 2 || (all.ridge[i].walls > 0 && all.ridge[i].angle > M_PI + STRAIGHT))
      concave = all.ends[i].vertex;
  }
  if (concave)
    warning_send(warnings,
                 "the domain is not convex, for instance at (%g, %g, %g); the convergence theory "
                 "assumes that it is",
                 position[*concave].x[0], position[*concave].x[1], position[*concave].x[2]);
  if (!pinched || sides->mesh->dim == 2)
    return advise_on_vertices(scratch, sides, warnings);
  const double *a = position[pinched[0]].x, *b = position[pinched[1]].x;
  warning_send(warnings,
               "two regions touch in only the edge from (%g, %g, %g) to (%g, %g, %g)" TOUCHING,
               a[0], a[1], a[2], b[0], b[1], b[2]);
  return true;
}

bool mesh_advise(Pool *scratch, const Sides *sides, WarningSink warnings) {
  advise_on_exposure(sides, warnings);
  return advise_on_pieces(scratch, sides->mesh, warnings) &&
         advise_on_ridges(scratch, sides, warnings);
}
