/** @file
 * The masses are \f$B^TWB\f$, however their rows are shared. */
#include "control/masses.h"
#include "solver/control/points.h"
#include "support/bent.h"

#include <criterion/criterion.h>
#include <math.h>

/** The elements of most coarse cells, and one boundary facet. */
static Measure some_region(Rig *rig, const Space *space) {
  const Size count = space_element_count(space);
  static Index face;
  Extent extent = {.element = POOL_NEW(&rig->pool, bool, count), .boundary = {1, &face}};
  for (Size e = 0; e < count; e++)
    extent.element[e] = e > count / 3;
  for (int corner = 0; corner <= rig->mesh.dim; corner++)
    if (topology_is_unshared(&rig->topology, topology_facet(&rig->topology, 0, corner)))
      face = topology_facet(&rig->topology, 0, corner);
  Measure measure;
  cr_assert(points_of_extent(&rig->pool, space, &extent, &measure));
  return measure;
}

static Index expect_products(Rig *rig) {
  const Level *top = rig_build(rig, NULL);
  const Kkt *kkt = &top->kkt;
  const Measure measure = some_region(rig, &top->space);
  const Index points = measure.basis.rows;
  double *share = rig_zeros(rig, points);
  for (Index q = 0; q < points; q++)
    share[q] = q < points / 2 ? 1 : q < points / 2 + 50 ? fabs(rig_random(rig)) : 0;
  const Terms terms[6] = {{&measure, NULL}, {&measure, share}};
  Sparse masses;
  cr_assert(masses_build(&rig->pool, kkt, terms, &masses) && sparse_is_valid(&masses));
  const double *x = rig_random_vector(rig, kkt);
  for (int slot = 0; slot < 3; slot++) {
    double *product = rig_zeros(rig, kkt->size);
    double *expected = rig_zeros(rig, kkt->size);
    double *v = rig_zeros(rig, points);
    sparse_multiply(&masses, slot, kkt->width, x, product);
    for (Lane lane = {kkt->width, 0}; lane.index < kkt->width && slot < 2; lane.index++) {
      measure_evaluate(&measure, lane, 1, x, v);
      for (Index q = 0; q < points && slot == 1; q++)
        v[q] *= share[q];
      measure_load(&measure, lane, v, expected);
    }
    if (slot == 2)
      sparse_multiply(&kkt->velocity, MASS, kkt->width, x, expected);
    cr_expect_lt(rig_distance(kkt->pressures, product, expected), 1e-12, "slot %d", slot);
  }
  rig_free(rig);
  return masses.entry_count;
}

Test(masses, are_sums_over_their_points_on_curved_meshes) {
  expect_products(bent_box(2, 3, 3, 1));
  expect_products(bent_box(3, 4, 1, 1));
}

Test(masses, grow_like_the_rim_of_their_region) {
  const double growth =
      (double)expect_products(rig_new(2, 0, 5, 1)) / expect_products(rig_new(2, 0, 4, 1));
  cr_expect_lt(growth, 2.2);
}
