/** @file
 * The exact solves on flat cells. */
#include "smoother/exact/flatness.h"
#include "support/fine_mesh.h"

#include <criterion/criterion.h>
#include <math.h>

Test(patches, the_aspect_is_the_longest_edge_over_the_least_height) {
  const SimplexMap triangle = {2, .corner = {{{0, 0, 0}}, {{8, 0, 0}}, {{3, 0.5, 0}}}};
  const SimplexMap kuhn = {3, .corner = {{{0, 0, 0}}, {{1, 0, 0}}, {{1, 1, 0}}, {{1, 1, 1}}}};
  cr_expect_float_eq(flatness_of(&triangle).aspect, 16, 1e-12);
  cr_expect_float_eq(flatness_of(&kuhn).aspect, sqrt(6), 1e-12);
  cr_expect_float_eq(flatness_of(&kuhn).longest, sqrt(3), 1e-12);
}

Test(patches, a_good_mesh_has_none) {
  for (int dim = 2; dim <= 3; dim++) {
    Rig *rig = rig_new(dim, 0, 2, 1);
    cr_expect_eq(fine_mesh_build(rig, NULL)->patches.count, 0);
    rig_free(rig);
  }
}

Test(patches, a_stretched_grid_has_one_for_each_line_across_it) {
  Rig *rig = rig_new(2, 0, 3, 1);
  fine_mesh_distort(rig, 0, 50, 1);
  const Patches *patches = &fine_mesh_build(rig, NULL)->patches;
  cr_assert_eq(patches->count, 17);
  for (Index i = 0; i < patches->count; i++)
    cr_expect_eq(patches->patch[i].vertices, 17);
  rig_free(rig);
}

/** No patch reads a node that another of its colour writes. */
static void expect_apart(Rig *rig, const Kkt *kkt, const Patch *begin, const Patch *end) {
  const Patch **writer = POOL_NEW(&rig->pool, const Patch *, kkt->nodes);
  int clashes = 0;
  for (const Patch *patch = begin; patch < end; patch++)
    for (Index k = 0; k < patch->nodes; k++)
      writer[patch->point[k]] = patch;
  for (const Patch *patch = begin; patch < end; patch++)
    for (Index k = 0; k < patch->nodes; k++) {
      const Row row = kkt->velocity.row[patch->point[k]];
      for (Index j = 0; j < row.length; j++) {
        const Patch *other = writer[sparse_column(&kkt->velocity, row, j)];
        clashes += other && other != patch;
      }
    }
  cr_expect_eq(clashes, 0);
}

Test(patches, those_of_one_colour_are_apart_and_each_is_solved_exactly) {
  for (int dim = 2; dim <= 3; dim++) {
    Rig *rig = rig_new(dim, 0, 5 - dim, 1e-4);
    fine_mesh_distort(rig, 1, 0.05, 1);
    const Level *level = fine_mesh_build(rig, NULL);
    const Patches *patches = &level->patches;
    const Kkt *kkt = &level->kkt;
    for (int c = 0; c < PATCH_COLOURS - 1; c++)
      expect_apart(rig, kkt, patches->patch + patches->start[c],
                   patches->patch + patches->start[c + 1]);
    const double *b = rig_random_vector(rig, kkt);
    double *x = rig_zeros(rig, kkt->size), *r = level->scratch;
    const Patches first = {1, .patch = patches->patch, .start[PATCH_COLOURS] = 1};
    patches_solve(&first, kkt, false, b, x);
    vector_scale(kkt->size, 1 / PATCH_DAMPING, x);
    kkt_residual(kkt, b, x, r);
    const Patch *last = patches->patch;
    const double size = rig_distance(kkt->size, r, b); // Of the residual elsewhere.
    cr_assert_gt(last->nodes, 0);
    for (Index k = 0; k < last->nodes + last->vertices; k++) {
      const Size at = k < last->nodes ? (Size)kkt->width * last->point[k]
                                      : kkt->pressures + 2 * (Size)last->point[k];
      cr_assert_lt(hypot(r[at], r[at + 1]), 1e-4 * size, "%dD, point %d", dim, k);
    }
    rig_free(rig);
  }
}

static void expect_quick(Rig *rig, unsigned most, const char *what) {
  for (int e = 0; e <= 12; e += 6) {
    rig->problem.alpha = pow(10, -e);
    const unsigned iterations = rig_solve(rig, "fast", 1e-6).history.iterations;
    cr_expect_leq(iterations, most, "%s, alpha 1e-%d: %u", what, e, iterations);
  }
  rig_free(rig);
}

Test(patches, stretched_grids_converge_as_square_ones_do) {
  const double aspect[] = {3, 10, 1000};
  for (int k = 0; k < 3; k++) {
    Rig *rig = rig_new(2, 0, 3, 1);
    fine_mesh_distort(rig, 0, aspect[k], 1);
    expect_quick(rig, 9, "stretched");
  }
}

/* With a damping of 0.85 this takes 6 iterations, and more on each finer level. */
Test(patches, barely_flat_cells_converge_on_a_fine_level) {
  Rig *rig = rig_new(2, 0, 5, 1);
  fine_mesh_distort(rig, 0, 4, 1);
  const History history = rig_solve(rig, "fast", 1e-8).history;
  cr_expect(history.outcome == CONVERGED && history.iterations <= 5, "%u", history.iterations);
  rig_free(rig);
}

Test(patches, a_boundary_layer_converges_on_algebraic_levels) {
  Rig *rig = fine_mesh_rig(2, 0, 4, 1);
  fine_mesh_distort(rig, 1, 1, 3);
  expect_quick(rig, 25, "layer");
}

Test(patches, a_fine_stretched_grid_converges_on_algebraic_levels) {
  Rig *rig = fine_mesh_rig(2, 0, 4, 1);
  fine_mesh_distort(rig, 0, 5, 1);
  fine_mesh_build(rig, NULL);
  cr_expect_gt(rig->multigrid.grid[rig->multigrid.finest - 1].level.patches.count, 0);
  expect_quick(rig, 12, "fine and stretched");
}

Test(patches, thin_layers_of_tetrahedra_converge) {
  Rig *rig = rig_new(3, 0, 1, 1);
  fine_mesh_distort(rig, 2, 0.02, 1);
  expect_quick(rig, 20, "layered");
}

Test(patches, a_cap_with_no_short_edge_joins_its_corners) {
  Rig *rig = rig_new(2, 0, 3, 1);
  Position position[] = {{{0, 0, 0}}, {{1, 0, 0}}, {{1, 1, 0}}, {{0, 1, 0}}, {{0.5, 0.02, 0}}};
  Simplex cell[] = {{{0, 1, 4}}, {{1, 2, 4}}, {{2, 3, 4}}, {{3, 0, 4}}};
  rig_use_mesh(rig,
               (Mesh){2, .vertex_count = 5, .cell_count = 4, .position = position, .cell = cell});
  const Patches *patches = &fine_mesh_build(rig, NULL)->patches;
  cr_assert_eq(patches->count, 1);
  cr_expect_eq(patches->patch->vertices, 45);
  expect_quick(rig, 12, "cap");
}
