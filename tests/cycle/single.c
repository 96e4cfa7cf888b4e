/** @file
 * The cycle in single precision against the cycle in double. */
#include "cycle/single/single.h"
#include "support/fine_mesh.h"

#include <criterion/criterion.h>
#include <math.h>

static void expect_same_cycle(Rig *rig, double scale) {
  const Level *top = fine_mesh_build(rig, NULL);
  const Kkt *kkt = &top->kkt;
  const Single *single = single_new(&rig->pool, &rig->multigrid);
  single_give_back(single);
  double *b = rig_zeros(rig, kkt->size), *rounded = rig_zeros(rig, kkt->size);
  kkt_apply(kkt, rig_random_vector(rig, kkt), b);
  vector_scale(kkt->size, scale, b);
  for (int full = 0; full < 2; full++) {
    double *exact = rig_zeros(rig, kkt->size);
    if (full)
      multigrid_start(&rig->multigrid, b, exact);
    else
      multigrid_cycle(&rig->multigrid, rig->multigrid.finest, b, exact);
    single_cycle(single, full, sqrt(norm_inner(kkt, &top->weights, b, b).re), b, rounded);
    const double distance = rig_distance(kkt->pressures, rounded, exact);
    cr_expect(1e-9 < distance && distance < 1e-4, "width %d: %g", kkt->width, distance);
  }
  rig_free(rig);
}

Test(single, gives_the_same_correction_to_four_digits_at_any_scale) {
  expect_same_cycle(rig_new(2, 41, 4, 1e-6), 1e100);
  expect_same_cycle(rig_new(3, 42, 2, 1), 1e-100);
  Rig *flat = fine_mesh_rig(3, 43, 2, 1e-4); // With patches and algebraic levels.
  fine_mesh_distort(flat, 2, 1, 2);
  expect_same_cycle(flat, 1);
}

static bool suits(int level, double alpha, double stretch, double viscosity) {
  Rig *rig = rig_new(2, 0, level, alpha);
  rig->problem.viscosity = viscosity;
  fine_mesh_distort(rig, 0, stretch, 1);
  fine_mesh_build(rig, NULL);
  const bool verdict = single_suits(&rig->multigrid);
  rig_free(rig);
  return verdict;
}

Test(single, is_refused_where_it_is_not_enough_or_does_not_pay) {
  cr_expect(suits(5, 1e-12, 1, 1));
  cr_expect_not(suits(3, 1e-6, 1, 1));
  cr_expect_not(suits(5, 1e-80, 1, 1));
  cr_expect_not(suits(5, 1, 1, 1e30));
  cr_expect_not(suits(5, 1, 20, 1));
}

/** The inverse diagonals of this level fill some huge pages, which the system takes back. */
Test(single, gives_the_inverse_diagonals_back) {
  Rig *rig = rig_new(2, 44, 7, 1e-6);
  const Level *top = fine_mesh_build(rig, NULL);
  const Size count = 2 * ((Size)top->kkt.nodes + top->kkt.vertices);
  double *before = rig_zeros(rig, count);
  vector_copy(count, top->data, before);
  single_give_back(single_new(&rig->pool, &rig->multigrid));
  Size wrong = 0;
  for (Size k = 0; k < count; k++)
    wrong += top->data[k] != (float)before[k];
  cr_expect_eq(wrong, 0);
  rig_free(rig);
}
