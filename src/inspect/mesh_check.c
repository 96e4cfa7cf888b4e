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
  Sides sides;
} Check;

#define REFUSE(check, ...) error_set((check)->scratch.error, STOKESMG_BAD_INPUT, __VA_ARGS__)

static uint64_t cell_label(const Check *check, Index cell) {
  return mesh_label(check->labels.cell, cell);
}

/** A list of labels, to go into a message. */
typedef struct {
  char text[4 * sizeof ", 18446744073709551615"];
} NodeList;

static NodeList list_nodes(const Check *check, Simplex simplex, int corners) {
  NodeList list = {""};
  size_t length = 0;
  for (int corner = 0; corner < corners; corner++)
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
  const Box box = frame_box(mesh, cell);
  const double side = box_longest_side(&box), *x = mesh->position[mesh->cell[cell].vertex[0]].x;
  const double rounding = DBL_EPSILON * (fabs(x[0]) + fabs(x[1]) + fabs(x[2]));
  return side < 1 / LENGTH_LIMIT ||
         fabs(mesh_signed_volume(mesh, cell)) <=
             (FLAT * side + rounding) * side * (mesh->dim == 3 ? side : 1);
}

static bool check_volumes(const Check *check) {
  const Mesh *mesh = check->mesh;
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    if (is_degenerate(mesh, cell))
      return REFUSE(check, "cell %" PRIu64 " is degenerate: its nodes %s span %s of %.3g",
                    cell_label(check, cell),
                    list_nodes(check, mesh->cell[cell], mesh->dim + 1).text,
                    mesh->dim == 2 ? "an area" : "a volume", fabs(mesh_signed_volume(mesh, cell)));
  return true;
}

/** Whether the cells of two sides with the same vertices lie on the same side of them. */
static bool is_folded(const Mesh *mesh, Index side, Index twin) {
  const Simplex facet = sides_facet(mesh, side);
  const Position *x = mesh->position, origin = x[facet.vertex[0]];
  const Position normal = position_cross(
      position_minus(x[facet.vertex[1]], origin),
      mesh->dim == 2 ? (Position){{0, 0, 1}} : position_minus(x[facet.vertex[2]], origin));
  const Position a = x[mesh->cell[side_cell(mesh, side)].vertex[side_corner(mesh, side)]];
  const Position b = x[mesh->cell[side_cell(mesh, twin)].vertex[side_corner(mesh, twin)]];
  return (position_dot(normal, position_minus(a, origin)) > 0) ==
         (position_dot(normal, position_minus(b, origin)) > 0);
}

static uint64_t side_label(const Check *check, Index side) {
  return cell_label(check, side_cell(check->mesh, side));
}

static bool check_facets(const Check *check) {
  const Mesh *mesh = check->mesh;
  const Index *first = check->sides.first, *twin = check->sides.twin;
  for (Index side = 0; side < check->sides.count; side++)
    if (first[side] != side && twin[first[side]] != side)
      return REFUSE(check,
                    "the facet with nodes %s is shared by three cells: %" PRIu64 ", %" PRIu64
                    " and %" PRIu64,
                    list_nodes(check, sides_facet(mesh, first[side]), mesh->dim).text,
                    side_label(check, first[side]), side_label(check, twin[first[side]]),
                    side_label(check, side));
  for (Index side = 0; side < check->sides.count; side++)
    if (twin[side] > side && is_folded(mesh, side, twin[side]))
      return REFUSE(check,
                    "cells %" PRIu64 " and %" PRIu64
                    " overlap: they are folded onto one side of their facet with nodes %s",
                    side_label(check, side), side_label(check, twin[side]),
                    list_nodes(check, sides_facet(mesh, side), mesh->dim).text);
  return true;
}

static bool check_part_numbering(const Check *check) {
  const Mesh *mesh = check->mesh;
  for (Index p = 0; p < mesh->part_count; p++)
    for (Index i = 0; i < mesh->part[p].facet_count; i++) {
      const Index *stray = stray_vertex(mesh, &mesh->part[p].facet[i], mesh->dim);
      if (stray)
        return REFUSE(check, "facet %d of part %d uses vertex %d, but the vertices are 0 to %d", i,
                      mesh->part[p].tag, *stray, mesh->vertex_count - 1);
    }
  return true;
}

static bool check_parts(const Check *check) {
  const Mesh *mesh = check->mesh;
  const Index *first = check->sides.first + check->sides.count;
  for (Index p = 0; p < mesh->part_count; p++)
    for (Index i = 0; i < mesh->part[p].facet_count; i++)
      if (*first++ >= check->sides.count)
        return REFUSE(check, "part %d lists the nodes %s, which are not a facet of any cell",
                      mesh->part[p].tag, list_nodes(check, mesh->part[p].facet[i], mesh->dim).text);
  return true;
}

bool mesh_check(Pool *pool, const Mesh *mesh, MeshLabels labels, WarningSink warnings) {
  Check check = {.mesh = mesh, .labels = labels, .scratch = {.error = pool->error}};
  const bool sound = check_sizes(&check) && check_numbering(&check) && check_coordinates(&check) &&
                     check_volumes(&check) && check_part_numbering(&check) &&
                     sides_build(&check.scratch, mesh, &check.sides) && check_facets(&check) &&
                     mesh_check_cracks(&check.scratch, &check.sides, labels) &&
                     check_parts(&check) && mesh_advise(&check.scratch, &check.sides, warnings);
  pool_free(&check.scratch);
  return sound;
}
