/** @file
 * Four nodes or vertices at once against one at a time. */
#include "smoother/parts/vertex_bundle.h"
#include "support/rig.h"

#include <criterion/criterion.h>

/** What x becomes if each node of the bundle is relaxed from the same x. */
static void relax_singly(const Level *level, Index first, const double *b, const double *x,
                         double *result) {
  double *trial = level->scratch;
  vector_copy(level->kkt.size, x, result);
  for (Index node = first; node <= first + BUNDLE_SPAN; node += 2) {
    vector_copy(level->kkt.size, x, trial);
    relax_node(&level->kkt, 4, level->data, node, b, trial);
    vector_copy(4, &trial[4 * (Size)node], &result[4 * (Size)node]);
  }
}

Test(bundle, gives_what_its_nodes_give_singly) {
  Rig *rig = rig_new(2, 92, 4, 1e-8);
  const Level *level = rig_build(rig, &(CycleOptions){&projection_smoother, CYCLE_V, 2, 2, 0});
  const Kkt *kkt = &level->kkt;
  const double *b = rig_random_vector(rig, kkt);
  double *x = rig_random_vector(rig, kkt);
  double *expected = rig_zeros(rig, kkt->size);
  Index bundles = 0;
  for (Index node = -1; node <= kkt->nodes; node++)
    if (is_bundle(kkt, node)) {
      relax_singly(level, node, b, x, expected);
      relax_bundle(kkt, level->data, node, b, x);
      cr_assert_lt(rig_distance(kkt->size, x, expected), 1e-14, "node %d", node);
      bundles++;
    }
  cr_expect_gt(bundles, kkt->nodes / 4);
  rig_free(rig);
}

/* The vertices of a bundle move different nodes, so one after the other gives the same. */
Test(bundle, gives_what_its_vertices_give_in_turn) {
  Rig *rig = rig_new(2, 93, 5, 1e-8);
  const Level *level = rig_build(rig, &(CycleOptions){&projection_smoother, CYCLE_V, 2, 2, 0});
  const Kkt *kkt = &level->kkt;
  const double *b = rig_random_vector(rig, kkt);
  double *x = rig_random_vector(rig, kkt), *expected = rig_zeros(rig, kkt->size);
  vector_copy(kkt->size, x, expected);
  Index bundles = 0;
  for (Index first = -1; first <= kkt->vertices; first++)
    if (is_vertex_bundle(kkt, first)) {
      for (Index vertex = first; vertex <= first + BUNDLE_SPAN; vertex += 2)
        project_vertex(kkt, 4, level->data, 0.7, vertex, b, expected);
      project_bundle(kkt, level->data, 0.7, first, b, x);
      bundles++;
    }
  cr_expect_lt(rig_distance(kkt->pressures, x, expected), 1e-13);
  cr_expect_lt(rig_distance(kkt->size, x, expected), 1e-13);
  cr_expect_gt(bundles, kkt->vertices / 3);
  rig_free(rig);
}
