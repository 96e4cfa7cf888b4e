/** @file
 * The nodes of a bundle at once against one at a time. */
#include "smoother/parts/bundle.h"
#include "support/bent.h"

#include <criterion/criterion.h>

static const CycleOptions PROJECTION = {&projection_smoother, CYCLE_V, 2, 2, 0};

/** What x becomes if each node of the bundle is relaxed from the same x. It leaves x as it was. */
static void relax_singly(const Level *level, Index first, const double *b, double *x,
                         double *result) {
  const int width = level->kkt.width;
  for (Index node = first; node < first + bundle_nodes(width); node++) {
    double *own = &x[width * (Size)node], before[WIDTH_3D];
    vector_copy(width, own, before);
    relax_node(&level->kkt, width, level->data, node, b, x);
    vector_copy(width, own, &result[width * (Size)node]);
    vector_copy(width, before, own);
  }
}

/** Relaxes the bundles among the visits in x, and their nodes singly in `expected`. Returns their count. */
static Index relax_both_ways(const Level *level, const Visits *visits, const double *b, double *x,
                             double *expected) {
  Index bundles = 0;
  for (Index place = 0; place < visits->count; place++)
    if (visit_is_joint(visits->visit[place])) {
      relax_singly(level, visits->visit[place].begin, b, x, expected);
      relax_bundle(&level->kkt, level->data, visits->visit[place].begin, b, x);
      bundles++;
    }
  return bundles;
}

/** Compares the two ways on the rig's finest level, and returns the share of its nodes in bundles. */
static double compare_relaxations(Rig *rig) {
  const Level *level = rig_build(rig, &PROJECTION);
  const Kkt *kkt = &level->kkt;
  const double *b = rig_random_vector(rig, kkt);
  double *x = rig_random_vector(rig, kkt), *expected = rig_zeros(rig, kkt->size);
  vector_copy(kkt->size, x, expected);
  const Index bundles = relax_both_ways(level, &level->tour.corners, b, x, expected) +
                        relax_both_ways(level, &level->tour.midpoints, b, x, expected);
  cr_expect_lt(rig_distance(kkt->pressures, x, expected), 1e-14, "width %d", kkt->width);
  cr_expect_lt(rig_distance(kkt->size, x, expected), 1e-14, "width %d", kkt->width);
  const double share = (double)bundles * bundle_nodes(kkt->width) / kkt->nodes;
  rig_free(rig);
  return share;
}

Test(bundle, gives_what_its_nodes_give_singly) {
  cr_expect_gt(compare_relaxations(rig_new(2, 92, 5, 1e-8)), 1.0 / 3);
  cr_expect_gt(compare_relaxations(rig_new(3, 92, 3, 1e-8)), 1.0 / 3);
}

/* In a curved cell, rows with one pattern have different values. */
Test(bundle, takes_in_no_rows_of_curved_cells_that_differ) {
  cr_expect_gt(compare_relaxations(bent_box(2, 95, 5, 1e-4)), 0);
  cr_expect_gt(compare_relaxations(bent_box(3, 95, 3, 1e-4)), 0);
}

Test(bundle, a_curved_disc_converges_on_every_level) {
  for (int level = 1; level <= 5; level++) {
    Rig *rig = bent_ball(2, 1, true, level);
    const History history = rig_solve(rig, "fast", 1e-8).history;
    cr_expect(history.outcome == CONVERGED && history.iterations <= 6, "level %d: %u iterations",
              level, history.iterations);
    rig_free(rig);
  }
}
