/** @file
 * The norms against the paper's definitions in its real unknowns (u, p, lambda, mu). */
#include "kkt/entries.h"
#include "norm/mass_weights.h"
#include "support/rig.h"

#include <criterion/criterion.h>
#include <math.h>

/** diag(M + sqrt(alpha) K) for a velocity unknown, from the entries of Z; zero if it is fixed. */
static double paper_a(const Kkt *kkt, Size unknown) {
  Size column[1];
  double value[2] = {0, 0};
  kkt_row_entries(kkt, unknown, &(Entries){1, 0, column, value});
  return (value[0] + value[1]) / kkt->beta;
}

/** alpha diag(D A^-1 D') for a pressure unknown. */
static double paper_s(const Kkt *kkt, double alpha, Size unknown) {
  Size column[512];
  double value[1024];
  Entries row = {512, 0, column, value};
  double sum = 0;
  kkt_row_entries(kkt, unknown, &row);
  for (Size k = 0; k < row.count; k++)
    sum += value[2 * k] * value[2 * k] / paper_a(kkt, column[k]);
  return alpha * sum;
}

Test(norms, equal_the_definitions_of_section_5) {
  for (int dim = 2; dim <= 3; dim++) {
    const double alpha = dim == 2 ? 1e-5 : 1e-2;
    Rig *rig = rig_new(dim, 60, 4 - dim, alpha);
    const Level *level = rig_build(rig, NULL);
    const Kkt *kkt = &level->kkt;
    const double *e = rig_random_vector(rig, kkt);
    const double *r = level->scratch;
    double error_square = 0;
    double residual_square = 0;
    kkt_apply(kkt, e, level->scratch);
    for (Size i = 0; i < kkt->size / 2; i++) {
      const double weight = 2 * i < kkt->pressures ? paper_a(kkt, i) : paper_s(kkt, alpha, i);
      if (weight == 0)
        continue;
      // The state is the real part and the adjoint the imaginary part over beta. The equation that
      // the adjoint tests is a real part, and the one that the state tests an imaginary part over
      // beta.
      error_square += weight * (pow(e[2 * i], 2) + pow(e[2 * i + 1] / kkt->beta, 2) / alpha);
      residual_square += (pow(r[2 * i + 1] / kkt->beta, 2) + alpha * pow(r[2 * i], 2)) / weight;
    }
    cr_expect_float_eq(norm_of_error(kkt, &level->weights, e) / sqrt(error_square), 1, 1e-12);
    cr_expect_float_eq(norm_of_residual(kkt, &level->weights, r) / sqrt(residual_square), 1, 1e-12);
    rig_free(rig);
  }
}

/* If r = W e, the dual norm of r is the norm of e. */
Test(norms, of_section_3_are_dual) {
  for (int dim = 2; dim <= 3; dim++) {
    Rig *rig = rig_new(dim, 61, 5 - dim, 1e-4);
    const Level *level = rig_build(rig, NULL);
    const Kkt *kkt = &level->kkt;
    const double *e = rig_random_vector(rig, kkt);
    MassWeights weights;
    cr_assert(mass_weights_build(&rig->pool, &rig->problem, &rig->family, 5 - dim, &weights));
    const double norm = mass_norm_of_error(kkt, &weights, e, level->scratch);
    mass_weights_apply(kkt, &weights, e, level->scratch);
    // It overwrites the residual, and Criterion evaluates an argument twice.
    const double dual =
        mass_norm_of_residual(kkt, &weights, level->scratch, rig_zeros(rig, 3 * kkt->size));
    cr_expect_float_eq(dual / norm, 1, 1e-12);
    rig_free(rig);
  }
}

Test(norms, of_section_3_weigh_a_constant_pressure_as_the_paper_does) {
  const double alpha = 1e-4;
  const double h = 1.0 / 16;
  Rig *rig = rig_new(2, 0, 3, alpha);
  const Level *level = rig_build(rig, NULL);
  double *e = rig_zeros(rig, level->kkt.size);
  MassWeights weights;
  cr_assert(mass_weights_build(&rig->pool, &rig->problem, &rig->family, 3, &weights));
  for (Size k = level->kkt.pressures; k < level->kkt.size; k += 2)
    e[k] = 1;
  const double phi = 1 + sqrt(alpha) / (h * h);
  cr_expect_float_eq(pow(mass_norm_of_error(&level->kkt, &weights, e, level->scratch), 2),
                     alpha / (h * h * phi), 1e-14);
  rig_free(rig);
}
