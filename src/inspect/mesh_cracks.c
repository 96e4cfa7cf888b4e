#include "inspect/mesh_cracks.h"

#include "inspect/keyed.h"
#include "inspect/mesh_frame.h"
#include <inttypes.h>
#include <stdio.h>

/** A point touches a cell if no barycentric coordinate is further below zero than this. */
#define TOUCHING 1e-6

/** The search goes through so few probes one by one. */
enum { LEAF = 8 };

/** A point of the boundary, and whose it is. */
typedef struct {
  Position point;
  Index cell;
  Index vertex; /**< NO_INDEX for the centre of a facet. */
} Probe;

/** Probes along a space-filling curve, halved again and again. The halves of branch b are the
 * branches 2b and 2b + 1, and branch 1 holds them all. */
typedef struct {
  Index count;
  Probe *probe;
  Position *point;
  Box *box; /**< For each branch. */
} Tree;

/** A range of a tree's probes. */
typedef struct {
  Index number, first, count;
} Branch;

static Branch half(Branch branch, int side) {
  const Index left = branch.count / 2;
  return side == 0 ? (Branch){2 * branch.number, branch.first, left}
                   : (Branch){2 * branch.number + 1, branch.first + left, branch.count - left};
}

static void enclose(Tree *tree, Branch branch) {
  tree->box[branch.number] = box_around(branch.count, tree->point + branch.first);
  for (int side = 0; side < 2 && branch.count > LEAF; side++)
    enclose(tree, half(branch, side));
}

static bool plant(Pool *pool, Index count, const Probe *probe, Tree *tree) {
  *tree = (Tree){count, POOL_NEW(pool, Probe, count), POOL_NEW(pool, Position, count),
                 POOL_NEW(pool, Box, 4 * ((Size)count / LEAF + 1))};
  if (!tree->probe || !tree->point || !tree->box)
    return false;
  for (Index i = 0; i < count; i++)
    tree->point[i] = probe[i].point;
  const Keyed *order = keyed_along_curve(pool, count, tree->point);
  if (!order)
    return false;
  for (Index i = 0; i < count; i++) {
    tree->probe[i] = probe[order[i].item];
    tree->point[i] = tree->probe[i].point;
  }
  enclose(tree, (Branch){1, 0, count});
  return true;
}

/** A cell in search of foreign probes. */
typedef struct {
  Index cell;
  Simplex corners;
  CellFrame frame;
  double margin; /**< What TOUCHING can add to the cell's box. */
} Query;

/** False only if the box is clear of the cell; for a single point, exactly then. Testing against
 * the facets as well keeps long, thin, slanted cells from visiting the whole tree. */
static bool may_touch(const Query *query, const Box *box) {
  if (!box_meets(&query->frame.box, box, query->margin))
    return false;
  for (int corner = 0; corner <= query->frame.dim; corner++)
    if (frame_highest(&query->frame, corner, box) < -TOUCHING)
      return false;
  return true;
}

static bool is_own(const Query *query, const Probe *probe) {
  for (int corner = 0; corner <= query->frame.dim; corner++)
    if (query->corners.vertex[corner] == probe->vertex)
      return true;
  return probe->cell == query->cell;
}

static const Probe *find_intruder(const Tree *tree, const Query *query, Branch branch) {
  if (!may_touch(query, &tree->box[branch.number]))
    return NULL;
  if (branch.count > LEAF) {
    const Probe *found = find_intruder(tree, query, half(branch, 0));
    return found ? found : find_intruder(tree, query, half(branch, 1));
  }
  for (Index i = branch.first; i < branch.first + branch.count; i++)
    if (!is_own(query, &tree->probe[i]) && may_touch(query, &(Box){tree->point[i], tree->point[i]}))
      return &tree->probe[i];
  return NULL;
}

/** Names the fault by where in the cell the probe lies. */
static bool report(Error *error, MeshLabels labels, const Query *query, const Probe *probe) {
  const int dim = query->frame.dim;
  int positive = 0, nearest = 0;
  for (int corner = 0; corner <= dim; corner++)
    if (frame_highest(&query->frame, corner, &(Box){probe->point, probe->point}) > TOUCHING) {
      positive++;
      nearest = corner;
    }
  char fault[160] = "they overlap";
  if (positive <= dim && probe->vertex == NO_INDEX)
    (void)snprintf(fault, sizeof fault, "their facets do not match, which leaves a crack");
  else if (positive == 1)
    (void)snprintf(fault, sizeof fault,
                   "the duplicate nodes %" PRIu64 " and %" PRIu64 " leave a crack",
                   mesh_label(labels.vertex, query->corners.vertex[nearest]),
                   mesh_label(labels.vertex, probe->vertex));
  else if (positive <= dim)
    (void)snprintf(fault, sizeof fault, "the hanging node %" PRIu64 " leaves a crack",
                   mesh_label(labels.vertex, probe->vertex));
  return error_set(error, STOKESMG_BAD_INPUT,
                   "cells %" PRIu64 " and %" PRIu64 " meet at (%g, %g, %g), but %s; in Gmsh, join "
                   "the regions with Coherence or BooleanFragments",
                   mesh_label(labels.cell, query->cell), mesh_label(labels.cell, probe->cell),
                   probe->point.x[0], probe->point.x[1], probe->point.x[2], fault);
}

static bool check_probes(Pool *scratch, const Mesh *mesh, MeshLabels labels, Index count,
                         const Probe *probe) {
  Tree tree;
  if (!plant(scratch, count, probe, &tree))
    return false;
  for (Index cell = 0; cell < mesh->cell_count; cell++) {
    Query query = {cell, mesh->cell[cell], frame_of_cell(mesh, cell), 0};
    query.margin = 4 * TOUCHING * box_longest_side(&query.frame.box);
    const Probe *intruder = find_intruder(&tree, &query, (Branch){1, 0, tree.count});
    if (intruder)
      return report(scratch->error, labels, &query, intruder);
  }
  return true;
}

/** The probes of the boundary, as they are collected. */
typedef struct {
  Index vertex_count, centre_count;
  Probe *vertex, *centre;
  bool *seen; /**< For each vertex of the mesh. */
} Boundary;

static void add_facet(Boundary *boundary, const Mesh *mesh, Index cell, int opposite) {
  Probe centre = {.cell = cell, .vertex = NO_INDEX};
  for (int corner = 0; corner <= mesh->dim; corner++) {
    const Index vertex = mesh->cell[cell].vertex[corner];
    if (corner == opposite)
      continue;
    if (!boundary->seen[vertex])
      boundary->vertex[boundary->vertex_count++] = (Probe){mesh->position[vertex], cell, vertex};
    boundary->seen[vertex] = true;
    for (int axis = 0; axis < 3; axis++)
      centre.point.x[axis] += mesh->position[vertex].x[axis] / mesh->dim;
  }
  boundary->centre[boundary->centre_count++] = centre;
}

bool mesh_check_cracks(Pool *scratch, const Topology *topology, MeshLabels labels) {
  const Mesh *mesh = topology->mesh;
  Boundary boundary = {.vertex = POOL_NEW(scratch, Probe, mesh->vertex_count),
                       .centre = POOL_NEW(scratch, Probe, (Size)mesh->cell_count * (mesh->dim + 1)),
                       .seen = POOL_NEW(scratch, bool, mesh->vertex_count)};
  if (!boundary.vertex || !boundary.centre || !boundary.seen)
    return false;
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    for (int corner = 0; corner <= mesh->dim; corner++)
      if (topology_is_unshared(topology, topology_facet(topology, cell, corner)))
        add_facet(&boundary, mesh, cell, corner);
  /* The vertices go first, since they tell more about the cause. */
  return check_probes(scratch, mesh, labels, boundary.vertex_count, boundary.vertex) &&
         check_probes(scratch, mesh, labels, boundary.centre_count, boundary.centre);
}
