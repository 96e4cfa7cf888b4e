/** @file
 * Where the projection smoother takes further steps, and what they gain. */
#include "smoother/exact/rim.h"
#include "support/fine_mesh.h"

#include <criterion/criterion.h>
#include <math.h>

static const CycleOptions PROJECTION = {&projection_smoother, CYCLE_V, 2, 2, 0};

/** Shears the mesh, which makes its angles obtuse. */
static Rig *sheared_rig(int dim, int level, double shear) {
  Rig *rig = rig_new(dim, 0, level, 1);
  Mesh mesh = rig->mesh;
  for (Index vertex = 0; vertex < mesh.vertex_count; vertex++)
    mesh.position[vertex].x[0] -= shear * mesh.position[vertex].x[1];
  rig_use_mesh(rig, mesh);
  return rig;
}

Test(hard_spots, the_square_and_the_cube_have_none) {
  for (int dim = 2; dim <= 3; dim++) {
    Rig *rig = sheared_rig(dim, 3, 0);
    cr_expect_null(rig_build(rig, &PROJECTION)->hard_spots.vertices.visit, "%dD", dim);
    rig_free(rig);
  }
}

static Rig *stretched_rig(int dim, int level, double stretch) {
  Rig *rig = rig_new(dim, 0, level, 1);
  fine_mesh_distort(rig, 0, stretch, 1);
  return rig;
}

/* Without the further steps, a stretch of 2.4 takes 16 iterations and one of 2.8 takes 51. */
Test(hard_spots, triangles_too_mild_for_patches_converge_fast) {
  for (int k = 0; k < 3; k++) {
    Rig *rig = stretched_rig(2, 6, 2 + 0.4 * k);
    const History history = rig_solve(rig, "fast", 1e-6).history;
    cr_expect(history.outcome == CONVERGED && history.iterations <= 8, "%d: %u iterations", k,
              history.iterations);
    rig_free(rig);
  }
}

Test(hard_spots, triangles_that_are_barely_flat_get_steps_and_no_patches) {
  Rig *rig = stretched_rig(2, 3, 3.3);
  const Level *level = rig_build(rig, &PROJECTION);
  cr_expect_eq(level->patches.count, 0);
  cr_expect_eq(level->hard_spots.vertices.count, level->tour.vertices.count);
  rig_free(rig);
}

/** The left half is flat, and the right one stretched by 2.7. */
static Rig *half_flat_rig(int level) {
  Rig *rig = stretched_rig(2, level, 2.7);
  Mesh mesh = rig->mesh;
  for (Index vertex = 0; vertex < mesh.vertex_count; vertex++)
    mesh.position[vertex].x[0] -= mesh.position[vertex].x[0] == 0 ? 20 : 0;
  rig_use_mesh(rig, mesh);
  return rig;
}

/* Of the 17 lines of vertices, 9 are patches. Their nodes reach to the tenth, which the eleventh touches. */
Test(hard_spots, in_the_plane_they_keep_clear_of_the_patches) {
  Rig *rig = half_flat_rig(3);
  const Level *level = rig_build(rig, &PROJECTION);
  Index clear = 0;
  for (Index vertex = 0; vertex < level->kkt.vertices; vertex++)
    clear += rim_share(&level->patches, &level->kkt, vertex) == 0;
  cr_expect_eq(level->patches.count, 9);
  cr_expect(6 * 17 <= clear && clear < 7 * 17, "%d", clear);
  cr_expect_eq(level->hard_spots.vertices.count, clear);
  rig_free(rig);
}

/* Without the further steps the first two take 15 and 21 iterations. The last needs their restraint too. */
Test(hard_spots, tetrahedra_too_mild_for_patches_converge_fast) {
  for (int stretch = 3; stretch <= 5; stretch++) {
    Rig *rig = stretched_rig(3, 3, stretch);
    const History history = rig_solve(rig, "fast", 1e-6).history;
    cr_expect(history.outcome == CONVERGED && history.iterations <= 9, "%d: %u iterations", stretch,
              history.iterations);
    rig_free(rig);
  }
}

/** The share of its step that the pressure takes in the further steps on stretched tetrahedra. */
static double pressure_share(double alpha) {
  Rig *rig = stretched_rig(3, 2, 4);
  rig->problem.alpha = alpha;
  const Level *level = rig_build(rig, &PROJECTION);
  const double share = 1 - level->hard_spots.restraint;
  cr_expect_eq(level->tour.restraint, 0);
  rig_free(rig);
  return share;
}

Test(hard_spots, stretched_tetrahedra_move_the_pressure_as_far_as_the_mass_counts) {
  const double stiff = pressure_share(1), tenfold = pressure_share(1e-2);
  cr_expect(0 < stiff && stiff < 0.02, "%g", stiff);
  cr_expect_float_eq(tenfold / stiff, 10, 1e-9);
  cr_expect_eq(pressure_share(1e-9), 1);
}

Test(hard_spots, tetrahedra_count_as_stretched_between_good_and_flat) {
  const double stretch[] = {1, 2, 3, 5, 12};
  for (int k = 0; k < 5; k++) {
    Rig *rig = stretched_rig(3, 1, stretch[k]);
    const Level *level = rig_build(rig, &PROJECTION);
    cr_expect_eq(level->further_steps, k == 2 || k == 3 ? 3 : 1, "%g", stretch[k]);
    rig_free(rig);
  }
}

Test(hard_spots, obtuse_tetrahedra_have_some) {
  Rig *rig = sheared_rig(3, 3, 0.5);
  const Level *level = rig_build(rig, &PROJECTION);
  const Tour *all = &level->tour, *some = &level->hard_spots;
  const Kkt *kkt = &level->kkt;
  cr_assert_not_null(some->vertices.visit);
  const Index vertices = some->vertices.count;
  const Index midpoints = some->midpoints.count;
  cr_expect(0 < vertices && vertices < kkt->vertices, "%d of %d", vertices, kkt->vertices);
  cr_expect(vertices < midpoints && midpoints < all->midpoints.count);
  rig_free(rig);
}

/** The largest velocity that five cycles leave of a random error. */
static double error_after_cycles(Rig *rig) {
  const Kkt *kkt = &multigrid_top(&rig->multigrid)->kkt;
  rig->random = 94;
  double *x = rig_random_vector(rig, kkt), largest = 0;
  const double *zero = rig_zeros(rig, kkt->size);
  for (int cycle = 0; cycle < 5; cycle++)
    multigrid_cycle(&rig->multigrid, rig->multigrid.finest, zero, x);
  for (Size k = 0; k < kkt->pressures; k++)
    largest = fmax(largest, fabs(x[k]));
  return largest;
}

Test(hard_spots, the_second_step_speeds_up_the_cycle) {
  Rig *rig = sheared_rig(3, 3, 0.5);
  rig_build(rig, &PROJECTION);
  const double with = error_after_cycles(rig);
  for (int k = 0; k <= rig->multigrid.finest; k++)
    rig->multigrid.grid[k].level.hard_spots = (Tour){0};
  const double without = error_after_cycles(rig);
  cr_expect_lt(with, without / 10, "%g against %g", with, without);
  rig_free(rig);
}
