#include "inspect/mesh_cracks.h"

#include "inspect/mesh_frame.h"
#include "inspect/search/point_tree.h"
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

/** A point touches a cell if no barycentric coordinate is further below zero than this. */
#define TOUCHING 1e-6

/** A cell is thin if it fills less than this part of its box. */
#define THIN 0.01

/** Whose a point of the boundary is. */
typedef struct {
  Index cell;
  Index vertex; /**< NO_INDEX for the centre of a facet. */
} Probe;

/** The vertices of the boundary, and then the centres of its facets. */
typedef struct {
  Index vertex_count, count;
  Probe *probe;
  Position *point;
} Probes;

/** A cell in search of foreign probes. */
typedef struct {
  const Mesh *mesh;
  Index cell;
  Box box;
  double margin;   /**< What TOUCHING can add to the box. */
  CellFrame frame; /**< Zero until it is needed. */
} Query;

/** False only if the box is outside some facet of the cell; for a point, exactly then. */
static bool may_touch(Query *query, const Box *box) {
  if (query->frame.dim == 0)
    query->frame = frame_of_cell(query->mesh, query->cell);
  for (int corner = 0; corner <= query->frame.dim; corner++)
    if (frame_highest(&query->frame, corner, box) < -TOUCHING)
      return false;
  return true;
}

static bool is_own(const Query *query, Probe probe) {
  for (int corner = 0; corner <= query->mesh->dim; corner++)
    if (query->mesh->cell[query->cell].vertex[corner] == probe.vertex)
      return true;
  return probe.cell == query->cell;
}

static bool is_thin(const Query *query) {
  double room = 1;
  for (int axis = 0; axis < query->mesh->dim; axis++)
    room *= query->box.high.x[axis] - query->box.low.x[axis];
  return fabs(mesh_signed_volume(query->mesh, query->cell)) < THIN * room;
}

/** A foreign probe in the cell, or NO_INDEX. A thin, slanted cell would visit much of the tree if
 * only its box were tested against the branches. */
static Index find_intruder(const PointTree *tree, const Probe *probe, Query *query) {
  const bool thin = is_thin(query);
  for (Index b = 0; b < tree->branch_count;) {
    const Branch *branch = &tree->branch[b];
    if (!box_meets(&query->box, &branch->box, query->margin) ||
        (thin && !may_touch(query, &branch->box))) {
      b = branch->skip;
      continue;
    }
    const bool is_leaf = branch->skip == ++b;
    for (Index i = branch->first; is_leaf && i < branch->first + branch->count; i++) {
      const Box point = {tree->point[i], tree->point[i]};
      if (box_meets(&query->box, &point, query->margin) && !is_own(query, probe[tree->item[i]]) &&
          may_touch(query, &point))
        return tree->item[i];
    }
  }
  return NO_INDEX;
}

/** Names the fault by where in the cell the probe lies. */
static bool report(Error *error, MeshLabels labels, const Query *query, const Probe *probe,
                   Position point) {
  const int dim = query->frame.dim;
  int positive = 0, nearest = 0;
  for (int corner = 0; corner <= dim; corner++)
    if (frame_highest(&query->frame, corner, &(Box){point, point}) > TOUCHING) {
      positive++;
      nearest = corner;
    }
  char fault[160] = "they overlap";
  if (positive <= dim && probe->vertex == NO_INDEX)
    (void)snprintf(fault, sizeof fault, "their facets do not match, which leaves a crack");
  else if (positive == 1)
    (void)snprintf(fault, sizeof fault,
                   "the duplicate nodes %" PRIu64 " and %" PRIu64 " leave a crack",
                   mesh_label(labels.vertex, query->mesh->cell[query->cell].vertex[nearest]),
                   mesh_label(labels.vertex, probe->vertex));
  else if (positive <= dim)
    (void)snprintf(fault, sizeof fault, "the hanging node %" PRIu64 " leaves a crack",
                   mesh_label(labels.vertex, probe->vertex));
  return error_set(error, STOKESMG_BAD_INPUT,
                   "cells %" PRIu64 " and %" PRIu64 " meet at (%g, %g, %g), but %s; in Gmsh, join "
                   "the regions with Coherence or BooleanFragments",
                   mesh_label(labels.cell, query->cell), mesh_label(labels.cell, probe->cell),
                   point.x[0], point.x[1], point.x[2], fault);
}

/** Searches every cell for the first `count` probes. */
static bool check_probes(Pool *scratch, const Mesh *mesh, MeshLabels labels, const Probes *probes,
                         Index count) {
  PointTree tree;
  if (!point_tree_build(scratch, count, probes->point, &tree))
    return false;
  for (Index cell = 0; cell < mesh->cell_count; cell++) {
    Query query = {.mesh = mesh, .cell = cell, .box = frame_box(mesh, cell)};
    query.margin = 4 * TOUCHING * box_longest_side(&query.box);
    const Index found = find_intruder(&tree, probes->probe, &query);
    if (found == NO_INDEX)
      continue;
    // A vertex tells more about the cause, so one is reported if there is any.
    if (found >= probes->vertex_count)
      check_probes(scratch, mesh, labels, probes, probes->vertex_count);
    return report(scratch->error, labels, &query, &probes->probe[found], probes->point[found]);
  }
  return true;
}

static void add_vertices(const Mesh *mesh, Index side, bool *seen, Probes *probes) {
  const Simplex facet = sides_facet(mesh, side);
  for (int i = 0; i < mesh->dim; i++) {
    if (seen[facet.vertex[i]])
      continue;
    seen[facet.vertex[i]] = true;
    probes->point[probes->count] = mesh->position[facet.vertex[i]];
    probes->probe[probes->count++] = (Probe){side_cell(mesh, side), facet.vertex[i]};
  }
}

static void add_centre(const Mesh *mesh, Index side, Probes *probes) {
  const Simplex facet = sides_facet(mesh, side);
  Position centre = {{0}};
  for (int i = 0; i < mesh->dim; i++)
    centre = position_plus(centre, 1.0 / mesh->dim, mesh->position[facet.vertex[i]]);
  probes->point[probes->count] = centre;
  probes->probe[probes->count++] = (Probe){side_cell(mesh, side), NO_INDEX};
}

bool mesh_check_cracks(Pool *scratch, const Sides *sides, MeshLabels labels) {
  const Mesh *mesh = sides->mesh;
  Size most = 0;
  for (Index side = 0; side < sides->count; side++)
    most += sides->twin[side] == NO_INDEX ? mesh->dim + 1 : 0;
  Probes probes = {.probe = POOL_NEW(scratch, Probe, most),
                   .point = POOL_NEW(scratch, Position, most)};
  bool *seen = POOL_NEW(scratch, bool, mesh->vertex_count);
  if (!probes.probe || !probes.point || !seen)
    return false;
  for (Index side = 0; side < sides->count; side++)
    if (sides->twin[side] == NO_INDEX)
      add_vertices(mesh, side, seen, &probes);
  probes.vertex_count = probes.count;
  for (Index side = 0; side < sides->count; side++)
    if (sides->twin[side] == NO_INDEX)
      add_centre(mesh, side, &probes);
  return probes.count == 0 || check_probes(scratch, mesh, labels, &probes, probes.count);
}
