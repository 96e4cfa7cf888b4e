/** @file
 * A whole line of vertices at once against one at a time. */
#include "smoother/line/line.h"
#include "smoother/parts/sweep.h"
#include "support/bent.h"

#include <criterion/criterion.h>

static const CycleOptions PROJECTION = {&projection_smoother, CYCLE_V, 2, 2, 0};

static void project_red_and_black(const Level *level, Visit visit, const double *b, double *x) {
  for (Index colour = 0; colour < 2; colour++)
    for (Index vertex = visit.begin + colour; vertex < visit.end; vertex += 2)
      project_vertex(&level->kkt, 4, level->data, level->tau, vertex, b, x);
}

/** Projects all lines of a level both ways, and returns the share of its vertices that they hold. */
static double compare_projections(Rig *rig, const Level *level) {
  const Kkt *kkt = &level->kkt;
  const double *b = rig_random_vector(rig, kkt);
  double *x = rig_random_vector(rig, kkt), *expected = rig_zeros(rig, kkt->size), share = 0;
  vector_copy(kkt->size, x, expected);
  for (Index place = 0; place < level->tour.vertices.count; place++) {
    const Visit visit = level->tour.vertices.visit[place];
    if (!visit_is_joint(visit))
      continue;
    cr_assert_leq(visit.end - visit.begin, LINE_LIMIT);
    project_red_and_black(level, visit, b, expected);
    project_line(kkt, level->data, level->tau, visit, place % 2 == 0 ? 1 : -1, b, x);
    share += (double)(visit.end - visit.begin) / kkt->vertices;
  }
  cr_expect_lt(rig_distance(kkt->pressures, x, expected), 1e-12);
  cr_expect_lt(rig_distance(kkt->size, x, expected), 1e-12);
  return share;
}

Test(line, gives_what_its_vertices_give_in_turn) {
  for (int k = 0; k < 3; k++) {
    Rig *rig = rig_new(2, 93 + (unsigned)k, 5, (double[]){1, 1e-7, 1e-12}[k]);
    cr_expect_gt(compare_projections(rig, rig_build(rig, &PROJECTION)), 0.5);
    rig_free(rig);
  }
}

/* A straight cell beside a curved one has other diagonals at their common nodes. */
Test(line, keeps_clear_of_curved_cells) {
  Rig *rig = bent_box(2, 95, 5, 1e-4);
  cr_expect_gt(compare_projections(rig, rig_build(rig, &PROJECTION)), 0);
  rig_free(rig);
}

/* That is how the patches on flat cells take vertices out of the sweep. */
Test(line, passes_over_vertices_with_no_factor) {
  Rig *rig = rig_new(2, 96, 5, 1e-6);
  const Level *level = rig_build(rig, &PROJECTION);
  for (Index vertex = 0; vertex < level->kkt.vertices; vertex++)
    if (rig_random(rig) > 0)
      vector_zero(2, &level->data[2 * ((Size)level->kkt.nodes + vertex)]);
  cr_expect_gt(compare_projections(rig, level), 0.5);
  rig_free(rig);
}

/* One triangle on level 9 has lines of twice the limit, and blocks so thick that the nodes are
 * relaxed in one pass. */
Test(line, long_ones_are_cut_and_thick_blocks_relax_every_node) {
  Rig *rig = rig_new(2, 97, 9, 1e-6);
  rig_use_mesh(rig, (Mesh){2, 3, 1, .position = (Position[]){{{0, 0}}, {{1, 0}}, {{0.4, 0.9}}},
                           .cell = &(Simplex){{0, 1, 2}}});
  const Level *level = rig_build(rig, &PROJECTION);
  const Kkt *kkt = &level->kkt;
  cr_expect_gt(compare_projections(rig, level), 0.95);
  double *x = rig_zeros(rig, kkt->size);
  sweep(level, &level->tour, NODES, FORWARD, rig_random_vector(rig, kkt), x);
  Index wrong = 0;
  for (Index node = 0; node < kkt->nodes; node++)
    wrong += kkt->fixed[node] != (x[4 * (Size)node] == 0);
  cr_expect_eq(wrong, 0);
  rig_free(rig);
}
