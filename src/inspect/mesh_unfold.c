#include "inspect/mesh_unfold.h"

#include "mesh/refine.h"
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

/** A bend below this share of its chord is the mesher's rounding. */
#define NEGLIGIBLE_BEND 1e-7
/** A cell counts as folded where its Jacobian falls below this share of the straight cell's. */
#define LEAST_JACOBIAN 1e-3

/** How often a doubtful cell is subdivided, and how many folded cells the warning names. */
enum { SUBDIVISIONS = 4, NAMED_CELLS = 8 };

static double length_of(Position v) {
  return hypot(hypot(v.x[0], v.x[1]), v.x[2]);
}

/** False if a bend is not finite. */
static bool drop_rounding(const Mesh *mesh, Index cell) {
  const SimplexMap map = mesh_map(mesh, cell);
  for (int e = 0; e < edge_count(mesh->dim); e++) {
    const Position from = map.corner[edge_lower(e)], to = map.corner[edge_upper(e)];
    const double bend = length_of(map.bend.edge[e]);
    if (!isfinite(bend))
      return false;
    if (bend <= NEGLIGIBLE_BEND * length_of(position_minus(to, from)) +
                    8 * DBL_EPSILON * (length_of(from) + length_of(to)))
      mesh->bend[cell].edge[e] = (Position){{0, 0, 0}};
  }
  return true;
}

static int edge_support(int edge) {
  return support_of_corner(edge_lower(edge)) + support_of_corner(edge_upper(edge));
}

static Position *bend_of_view(const Mesh *mesh, Index view) {
  int edge = 0;
  while (edge_support(edge) != view % SUPPORTS)
    edge++;
  return &mesh->bend[view / SUPPORTS].edge[edge];
}

/** The Jacobian is affine, so its determinant is a cubic form of the barycentric coordinates. This
 * is the form's Bernstein coefficient for three corners, given the Jacobians there. */
static double coefficient(int dim, const Jacobian *a, const Jacobian *b, const Jacobian *c) {
  const Jacobian *at[3] = {a, b, c};
  double sum = 0;
  for (int order = 0; order < PATH_LIMIT; order++) {
    Jacobian mixed;
    for (int axis = 0; axis < 3; axis++)
      mixed.column[axis] = at[lattice_path_axis(order, axis)]->column[axis];
    sum += jacobian_volume(dim, mixed);
  }
  return sum / PATH_LIMIT;
}

/** Whether a cell folds within an element of its lattice with n subdivisions. The determinant there
 * is a weighted mean of the coefficients. If they leave doubt, the element's children decide. */
// NOLINTNEXTLINE(misc-no-recursion): at most SUBDIVISIONS deep.
static bool folds(const SimplexMap *map, double straight_volume, Index n, Element element) {
  const int dim = map->dim;
  Jacobian at[4];
  for (int i = 0; i <= dim; i++) {
    at[i] = map_jacobian(map, lattice_barycentric(n, element.corner[i]));
    if (!(jacobian_volume(dim, at[i]) / straight_volume > LEAST_JACOBIAN))
      return true;
  }
  bool doubt = false;
  for (int i = 0; i <= dim; i++)
    for (int j = i; j <= dim; j++)
      for (int k = j; k <= dim; k++)
        doubt |= !(coefficient(dim, &at[i], &at[j], &at[k]) / straight_volume > 0);
  for (int child = 0; doubt && child < 1 << dim; child++)
    if (n == 1 << SUBDIVISIONS ||
        folds(map, straight_volume, 2 * n, refine_child(dim, &element, child)))
      return true;
  return false;
}

static bool cell_folds(const Mesh *mesh, Index cell) {
  const SimplexMap map = mesh_map(mesh, cell);
  return folds(&map, mesh_signed_volume(mesh, cell), 1, refine_element(mesh->dim, 1, 0));
}

/** The cells that are still to be examined, and those that have been straightened. */
typedef struct {
  Topology topology;
  Index *waiting, waiting_count;
  bool *is_waiting;
  Index named[NAMED_CELLS], folded_count;
} Repair;

static void examine_later(Repair *repair, Index cell) {
  if (!repair->is_waiting[cell])
    repair->waiting[repair->waiting_count++] = cell;
  repair->is_waiting[cell] = true;
}

/** A neighbour that loses a bend may fold in turn. */
static void straighten(Repair *repair, Index cell) {
  const Topology *topology = &repair->topology;
  if (repair->folded_count < NAMED_CELLS)
    repair->named[repair->folded_count] = cell;
  repair->folded_count++;
  for (int e = 0; e < edge_count(topology->mesh->dim); e++) {
    if (!(length_of(topology->mesh->bend[cell].edge[e]) > 0))
      continue;
    for (Index view = topology->owner[SUPPORTS * cell + edge_support(e)]; view != NO_INDEX;
         view = topology->next[view]) {
      *bend_of_view(topology->mesh, view) = (Position){{0, 0, 0}};
      examine_later(repair, view / SUPPORTS);
    }
  }
}

static bool repair_folds(Pool *scratch, const Mesh *mesh, Repair *repair) {
  repair->waiting = POOL_NEW(scratch, Index, mesh->cell_count);
  repair->is_waiting = POOL_NEW(scratch, bool, mesh->cell_count);
  if (!repair->is_waiting || !topology_build(scratch, mesh, &repair->topology))
    return false;
  for (Index cell = mesh->cell_count - 1; cell >= 0; cell--) {
    for (int e = 0; e < edge_count(mesh->dim); e++)
      mesh->bend[cell].edge[e] =
          *bend_of_view(mesh, repair->topology.owner[SUPPORTS * cell + edge_support(e)]);
    examine_later(repair, cell);
  }
  while (repair->waiting_count > 0) {
    const Index cell = repair->waiting[--repair->waiting_count];
    if (mesh_is_curved(mesh, cell) && cell_folds(mesh, cell))
      straighten(repair, cell);
    repair->is_waiting[cell] = false;
  }
  return true;
}

static void warn_of_folds(const Repair *repair, MeshLabels labels, WarningSink warnings) {
  const Index count = repair->folded_count;
  char names[NAMED_CELLS * 24 + 32] = "";
  int used = 0;
  for (Index k = 0; k < count && k < NAMED_CELLS; k++)
    used += snprintf(names + used, sizeof names - (size_t)used, "%s%" PRIu64, k > 0 ? ", " : "",
                     mesh_label(labels.cell, repair->named[k]));
  if (count > NAMED_CELLS)
    (void)snprintf(names + used, sizeof names - (size_t)used, " and %d more", count - NAMED_CELLS);
  const Mesh *mesh = repair->topology.mesh;
  const Position near = mesh->position[mesh->cell[repair->named[0]].vertex[0]];
  warning_send(warnings,
               "curved %s %s %s straightened, %s (%g, %g, %g); refine the mesh there, or make it "
               "with gmsh -optimize_ho",
               count > 1 ? "cells" : "cell", names,
               count > 1 ? "fold over and are" : "folds over and is",
               count > 1 ? "the first near" : "near", near.x[0], near.x[1], near.x[2]);
}

static void forget_if_straight(Mesh *mesh) {
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    if (mesh_is_curved(mesh, cell))
      return;
  mesh->bend = NULL;
}

bool mesh_unfold(Pool *pool, Mesh *mesh, MeshLabels labels, WarningSink warnings) {
  for (Index cell = 0; mesh->bend && cell < mesh->cell_count; cell++)
    if (!drop_rounding(mesh, cell))
      return error_set(pool->error, STOKESMG_BAD_INPUT,
                       "cell %" PRIu64 " has a node on an edge that is not finite",
                       mesh_label(labels.cell, cell));
  forget_if_straight(mesh);
  if (!mesh->bend)
    return true;
  Pool scratch = {.error = pool->error};
  Repair repair = {0};
  const bool done = repair_folds(&scratch, mesh, &repair);
  if (repair.folded_count > 0)
    warn_of_folds(&repair, labels, warnings);
  pool_free(&scratch);
  forget_if_straight(mesh);
  return done;
}
