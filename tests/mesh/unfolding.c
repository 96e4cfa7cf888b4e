/** @file
 * What becomes of the bends of a second-order mesh before it is used. */
#include "inspect/mesh_arrange.h"
#include "inspect/mesh_unfold.h"
#include "space/locator.h"
#include "support/bent.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { WARNING_SIZE = 400 };

static void keep(const char *message, void *context) {
  (void)snprintf(context, WARNING_SIZE, "%s", message);
}

/** Unfolds two triangles, labelled 70 and 71, that share the edge from (1, 0) to (0, 1). */
static Mesh unfold_pair(Bend bend[2], char warning[WARNING_SIZE], Error *error) {
  static Position position[4] = {{{0, 0, 0}}, {{1, 0, 0}}, {{0, 1, 0}}, {{1, 1, 0}}};
  static Simplex cell[2] = {{{0, 1, 2}}, {{3, 2, 1}}};
  static const uint64_t label[2] = {70, 71};
  Mesh mesh = {2, 4, 2, .position = position, .cell = cell, .bend = bend};
  Pool pool = {.error = error};
  const bool done =
      mesh_unfold(&pool, &mesh, (MeshLabels){.cell = label}, (WarningSink){keep, warning});
  cr_expect_eq(done, error->status == STOKESMG_OK);
  return mesh;
}

Test(unfolding, rounding_leaves_a_straight_mesh_and_nan_is_refused) {
  char warning[WARNING_SIZE] = "";
  Error error = {0};
  Bend bend[2] = {{{{{1e-10, 0, 0}}}}};
  cr_expect_null(unfold_pair(bend, warning, &error).bend);
  cr_expect_str_empty(warning);
  bend[1].edge[2].x[0] = NAN;
  unfold_pair(bend, warning, &error);
  cr_expect(strstr(error.message, "cell 71"));
}

/** The Jacobian at (1, 0) is 1 - 4 b for a bend b of the lower edge towards the cell. */
Test(unfolding, a_cell_is_straightened_just_when_it_folds) {
  for (int folded = 0; folded <= 1; folded++) {
    char warning[WARNING_SIZE] = "";
    Error error = {0};
    Bend bend[2] = {0};
    bend[0].edge[0].x[1] = folded ? 0.251 : 0.249;
    bend[1].edge[0].x[1] = 0.1;
    const Mesh mesh = unfold_pair(bend, warning, &error);
    cr_expect_eq(mesh_is_curved(&mesh, 0), !folded);
    cr_expect(mesh_is_curved(&mesh, 1));
    cr_expect_eq(strstr(warning, "cell 70 folds over") != NULL, folded);
  }
}

/** The second cell folds, and the first was valid only while their common edge gave way. */
Test(unfolding, straightening_spreads_to_a_neighbour_that_needed_the_bend) {
  char warning[WARNING_SIZE] = "";
  Error error = {0};
  Bend bend[2] = {0};
  bend[0].edge[0].x[1] = 0.3;
  bend[0].edge[1] = (Position){{0.3, 0.3, 0}};
  cr_expect_null(unfold_pair(bend, warning, &error).bend);
  cr_expect(strstr(warning, "cells 71, 70 fold over"), "%s", warning);
}

static void expect_invertible(const Locator *locator, Index cell) {
  const int dim = locator->mesh->dim, n = dim == 2 ? 7 : 3;
  const SimplexMap map = mesh_map(locator->mesh, cell);
  Point point = lattice_first(dim, n);
  for (Size p = 0; p < lattice_size(dim, n); p++, point = lattice_successor(point)) {
    const Barycentric lambda = lattice_barycentric(n, point);
    const double volume = jacobian_volume(dim, map_jacobian(&map, lambda));
    if (volume / mesh_signed_volume(locator->mesh, cell) <= 0)
      cr_assert_fail("cell %d folds", cell);
    if (locator_find(locator, map_position(&map, lambda)).cell == NO_INDEX)
      cr_assert_fail("point %d of cell %d is lost", (int)p, cell);
  }
}

/** Whatever the bends were, the Jacobian afterwards keeps its sign, and the map can be inverted,
 * also far from the origin. */
Test(unfolding, no_fold_survives) {
  for (int dim = 2; dim <= 3; dim++) {
    Rig *rig = bent_ball(dim, dim == 2 ? 3 : 1, true, 0);
    Mesh *mesh = &rig->mesh;
    char warning[WARNING_SIZE] = "";
    for (int k = 0; k < mesh->cell_count * edge_count(dim) * dim; k++)
      mesh->bend[k / dim / edge_count(dim)].edge[k / dim % edge_count(dim)].x[k % dim] +=
          (dim == 2 ? 0.02 : 0.04) * rig_random(rig);
    cr_assert(mesh_unfold(&rig->pool, mesh, (MeshLabels){0}, (WarningSink){keep, warning}));
    cr_assert(mesh->bend && strstr(warning, " more fold over"), "%s", warning);
    for (Index v = 0; v < mesh->vertex_count; v++)
      mesh->position[v].x[0] += 1e9;
    Locator locator;
    cr_assert(locator_build(&rig->pool, mesh, 1e-3, &locator));
    for (Index cell = 0; cell < mesh->cell_count; cell++)
      expect_invertible(&locator, cell);
    rig_free(rig);
  }
}

static Position curved_centre(const Mesh *mesh, Index cell) {
  return lattice_position(mesh, cell, 4, (Point){{1, 1, 1, 1}});
}

Test(unfolding, arranging_carries_bends_and_groups_along) {
  Rig *rig = bent_box(3, 2, 0, 1);
  Mesh *mesh = &rig->mesh;
  Index member[48];
  Position centre[48];
  CellGroup all = {1, "all", 48, member};
  mesh->group = &all;
  mesh->group_count = 1;
  for (Index cell = 0; cell < 48; cell++) {
    member[cell] = cell;
    centre[cell] = curved_centre(mesh, cell);
  }
  const double measure = mesh_measure(mesh);
  cr_assert(mesh_arrange(&rig->pool, mesh));
  cr_expect_float_eq(mesh_measure(mesh), measure, 1e-14);
  for (Index k = 0; k < 48; k++)
    cr_expect_lt(rig_distance(3, curved_centre(mesh, member[k]).x, centre[k].x), 1e-14);
  rig_free(rig);
}
