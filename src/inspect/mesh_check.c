#include "inspect/mesh_check.h"

#include "inspect/mesh_advice.h"
#include "inspect/mesh_cracks.h"
#include "inspect/mesh_frame.h"
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

/** Coordinates stay below this and cells above its inverse, so that no power of a length which the
 * solver forms can overflow. */
#define LENGTH_LIMIT 1e20

/** A cell is degenerate if it fills less than this part of the cube on its longest extent. */
#define FLAT 1e-13

/** What each check works with. */
typedef struct {
  const Mesh *mesh;
  MeshLabels labels;
  Pool scratch;
  Topology topology;
} Check;

#define REFUSE(check, ...) error_set((check)->scratch.error, STOKESMG_BAD_INPUT, __VA_ARGS__)

static uint64_t cell_label(const Check *check, Index cell) {
  return mesh_label(check->labels.cell, cell);
}

/** A list of labels, to go into a message. */
typedef struct {
  char text[4 * sizeof ", 18446744073709551615"];
} NodeList;

/** The labels of those vertices of a simplex that are in `support`. */
static NodeList list_nodes(const Check *check, Simplex simplex, int support) {
  NodeList list = {""};
  size_t length = 0;
  for (int corner = 0; corner < 4; corner++)
    if (support_has(support, corner))
      length += (size_t)snprintf(list.text + length, sizeof list.text - length, "%s%" PRIu64,
                                 length ? ", " : "",
                                 mesh_label(check->labels.vertex, simplex.vertex[corner]));
  return list;
}

/** The first of `corners` vertices that is out of range, or NULL. */
static const Index *stray_vertex(const Mesh *mesh, const Simplex *simplex, int corners) {
  for (int i = 0; i < corners; i++)
    if (simplex->vertex[i] < 0 || simplex->vertex[i] >= mesh->vertex_count)
      return &simplex->vertex[i];
  return NULL;
}

static bool check_sizes(const Check *check) {
  const Mesh *mesh = check->mesh;
  if (mesh->dim != 2 && mesh->dim != 3)
    return REFUSE(check, "the dimension of a mesh must be 2 or 3, not %d", mesh->dim);
  if (mesh->cell_count < 1 || mesh->vertex_count < 1)
    return REFUSE(check, "the mesh is empty: it has %d cells and %d vertices", mesh->cell_count,
                  mesh->vertex_count);
  if (mesh->cell_count > CELL_LIMIT)
    return error_set(check->scratch.error, STOKESMG_TOO_LARGE,
                     "the mesh has %d cells; the limit is %d", mesh->cell_count, CELL_LIMIT);
  return true;
}

static bool check_numbering(Check *check) {
  const Mesh *mesh = check->mesh;
  bool *used = POOL_NEW(&check->scratch, bool, mesh->vertex_count);
  if (!used)
    return false;
  for (Index cell = 0; cell < mesh->cell_count; cell++) {
    const Index *stray = stray_vertex(mesh, &mesh->cell[cell], mesh->dim + 1);
    if (stray)
      return REFUSE(check, "cell %" PRIu64 " uses vertex %d, but the vertices are 0 to %d",
                    cell_label(check, cell), *stray, mesh->vertex_count - 1);
    for (int corner = 0; corner <= mesh->dim; corner++)
      used[mesh->cell[cell].vertex[corner]] = true;
  }
  for (Index vertex = 0; vertex < mesh->vertex_count; vertex++)
    if (!used[vertex])
      return REFUSE(check, "vertex %" PRIu64 " belongs to no cell",
                    mesh_label(check->labels.vertex, vertex));
  return true;
}

static bool check_coordinates(const Check *check) {
  for (Index vertex = 0; vertex < check->mesh->vertex_count; vertex++)
    for (int axis = 0; axis < 3; axis++) {
      const double x = check->mesh->position[vertex].x[axis];
      if (!isfinite(x) || fabs(x) > LENGTH_LIMIT)
        return REFUSE(check,
                      "node %" PRIu64
                      " has %c = %g; coordinates must be finite and at most %g in size",
                      mesh_label(check->labels.vertex, vertex), "xyz"[axis], x, LENGTH_LIMIT);
    }
  return true;
}

/** Whether a cell is flat, or so nearly that the rounding of its coordinates could make it so. */
static bool is_degenerate(const Mesh *mesh, Index cell) {
  const CellFrame frame = frame_of_cell(mesh, cell);
  const double side = box_longest_side(&frame.box), *x = frame.origin.x;
  const double rounding = DBL_EPSILON * (fabs(x[0]) + fabs(x[1]) + fabs(x[2]));
  return side < 1 / LENGTH_LIMIT || fabs(mesh_signed_volume(mesh, cell)) <=
                                        (FLAT * side + rounding) * pow(side, mesh->dim - 1);
}

static bool check_volumes(const Check *check) {
  const Mesh *mesh = check->mesh;
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    if (is_degenerate(mesh, cell))
      return REFUSE(check, "cell %" PRIu64 " is degenerate: its nodes %s span %s of %.3g",
                    cell_label(check, cell),
                    list_nodes(check, mesh->cell[cell], support_of_cell(mesh->dim)).text,
                    mesh->dim == 2 ? "an area" : "a volume", fabs(mesh_signed_volume(mesh, cell)));
  return true;
}

/** The corner that a facet leaves out. */
static int opposite_corner(Index face) {
  return __builtin_ctz(~(unsigned)face);
}

/** Whether two views of a facet have their cells on the same side of it. */
static bool is_folded(const Mesh *mesh, Index face, Index twin) {
  const CellFrame frame = frame_of_cell(mesh, face / SUPPORTS);
  const Position apex = mesh->position[mesh->cell[twin / SUPPORTS].vertex[opposite_corner(twin)]];
  return frame_highest(&frame, opposite_corner(face), &(Box){apex, apex}) > 0;
}

static bool check_facet(const Check *check, Index face) {
  const Index second = check->topology.next[face];
  if (second == NO_INDEX)
    return true;
  const Index third = check->topology.next[second];
  if (third == NO_INDEX && !is_folded(check->mesh, face, second))
    return true;
  const uint64_t a = cell_label(check, face / SUPPORTS), b = cell_label(check, second / SUPPORTS);
  const NodeList nodes = list_nodes(check, check->mesh->cell[face / SUPPORTS], face % SUPPORTS);
  if (third != NO_INDEX)
    return REFUSE(check,
                  "the facet with nodes %s is shared by three cells: %" PRIu64 ", %" PRIu64
                  " and %" PRIu64,
                  nodes.text, a, b, cell_label(check, third / SUPPORTS));
  return REFUSE(check,
                "cells %" PRIu64 " and %" PRIu64
                " overlap: they are folded onto one side of their facet with nodes %s",
                a, b, nodes.text);
}

static bool check_facets(const Check *check) {
  for (Index cell = 0; cell < check->mesh->cell_count; cell++)
    for (int corner = 0; corner <= check->mesh->dim; corner++)
      if (!check_facet(check, topology_facet(&check->topology, cell, corner)))
        return false;
  return true;
}

/** The facets of all parts in one list, so that one search finds them; NULL on failure. */
static Simplex *gather_part_facets(Check *check, Index *count) {
  const Mesh *mesh = check->mesh;
  Size total = 0;
  for (Index p = 0; p < mesh->part_count; p++)
    total += mesh->part[p].facet_count;
  if (total > INDEX_LIMIT)
    error_set(check->scratch.error, STOKESMG_TOO_LARGE, "the parts have too many facets");
  Simplex *facet = POOL_NEW(&check->scratch, Simplex, total);
  for (Index p = 0; facet && p < mesh->part_count; p++)
    for (Index i = 0; i < mesh->part[p].facet_count; i++) {
      const Index *stray = stray_vertex(mesh, &mesh->part[p].facet[i], mesh->dim);
      if (stray) {
        REFUSE(check, "facet %d of part %d uses vertex %d, but the vertices are 0 to %d", i,
               mesh->part[p].tag, *stray, mesh->vertex_count - 1);
        return NULL;
      }
      facet[(*count)++] = mesh->part[p].facet[i];
    }
  return facet;
}

static bool check_parts(Check *check) {
  const Mesh *mesh = check->mesh;
  Index count = 0;
  const Simplex *facet = gather_part_facets(check, &count);
  Index *face = POOL_NEW(&check->scratch, Index, count);
  if (!facet || !face ||
      !topology_find_facets(&check->scratch, &check->topology, count, facet, face))
    return false;
  for (Index p = 0; p < mesh->part_count; p++)
    for (Index i = 0; i < mesh->part[p].facet_count; i++)
      if (*face++ == NO_INDEX)
        return REFUSE(
            check, "part %d lists the nodes %s, which are not a facet of any cell",
            mesh->part[p].tag,
            list_nodes(check, mesh->part[p].facet[i], support_of_cell(mesh->dim - 1)).text);
  return true;
}

bool mesh_check(Pool *pool, const Mesh *mesh, MeshLabels labels, WarningSink warnings) {
  Check check = {.mesh = mesh, .labels = labels, .scratch = {.error = pool->error}};
  const bool sound =
      check_sizes(&check) && check_numbering(&check) && check_coordinates(&check) &&
      check_volumes(&check) && topology_build(&check.scratch, mesh, &check.topology) &&
      check_facets(&check) && mesh_check_cracks(&check.scratch, &check.topology, labels) &&
      check_parts(&check) && mesh_advise(&check.scratch, &check.topology, warnings);
  pool_free(&check.scratch);
  return sound;
}
