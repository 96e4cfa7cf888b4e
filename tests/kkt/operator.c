/** @file
 * The tuned operator against a plain one, and its symmetry and null space. */
#include "kkt/entries.h"
#include "support/plain.h"
#include "support/rig.h"

#include <complex.h>
#include <criterion/criterion.h>
#include <lapacke.h>
#include <math.h>

/** Adds one quadrature point's share of the weak form, for one component of the velocity. */
static void add_weak_form(const Rig *rig, const PlainElement *element, const PlainPoint *point,
                          int axis, const double complex *x, double complex *y) {
  const Kkt *kkt = &multigrid_top(&rig->multigrid)->kkt;
  const int dim = element->dim;
  double complex z = 0;
  double complex slope[3] = {0};
  double complex pi = 0;
  for (int i = 0; i < element->node_count; i++) {
    z += point->quadratic[i] * x[dim * element->node[i] + axis];
    for (int c = 0; c < 3; c++)
      slope[c] += point->gradient[i].x[c] * x[dim * element->node[i] + axis];
  }
  for (int i = 0; i <= dim; i++) {
    pi += point->linear[i] * x[kkt->pressures / 2 + element->vertex[i]];
    y[kkt->pressures / 2 + element->vertex[i]] += point->weight * point->linear[i] * slope[axis];
  }
  for (int i = 0; i < element->node_count; i++) {
    const double *g = point->gradient[i].x;
    y[dim * element->node[i] + axis] +=
        point->weight *
        (rig->problem.viscosity * (slope[0] * g[0] + slope[1] * g[1] + slope[2] * g[2]) +
         I / sqrt(rig->problem.alpha) * z * point->quadratic[i] + pi * g[axis]);
  }
}

static double *apply_plainly(Rig *rig, const Level *level, const double *x) {
  double *y = rig_zeros(rig, level->kkt.size);
  for (Size e = 0; e < space_element_count(&level->space); e++) {
    const PlainElement element = plain_element(&level->space, e);
    for (int q = 0; q < plain_point_count(element.dim); q++) {
      const PlainPoint point = plain_point(&element, q);
      for (int axis = 0; axis < element.dim; axis++)
        add_weak_form(rig, &element, &point, axis, (const double complex *)x, (double complex *)y);
    }
  }
  kkt_clear_fixed(&level->kkt, y);
  return y;
}

static void expect_plain_operator(int dim, unsigned seed, int k) {
  Rig *rig = rig_new(dim, seed, k, 1e-4);
  rig->problem.viscosity = 0.3;
  const Level *level = rig_build(rig, NULL);
  const Kkt *kkt = &level->kkt;
  const double *x = rig_random_vector(rig, kkt);
  kkt_apply(kkt, x, level->scratch);
  cr_expect_lt(rig_distance(kkt->size, level->scratch, apply_plainly(rig, level, x)), 1e-12,
               "dimension %d, level %d", dim, k);
  rig_free(rig);
}

Test(operator, equals_a_plainly_assembled_one) {
  for (int k = 0; k <= 5; k++)
    expect_plain_operator(2, 20U + (unsigned)k, k);
  for (int k = 0; k <= 3; k++)
    expect_plain_operator(3, 30U + (unsigned)k, k);
}

static double complex bilinear(Size size, const double *x, const double *y) {
  double complex sum = 0;
  for (Size k = 0; k < size; k += 2)
    sum += (x[k] + I * x[k + 1]) * (y[k] + I * y[k + 1]);
  return sum;
}

Test(operator, is_symmetric) {
  for (int dim = 2; dim <= 3; dim++)
    for (unsigned seed = 0; seed < 3; seed++) {
      Rig *rig = rig_new(dim, seed, 6 - dim, pow(1e-6, seed));
      const Level *level = rig_build(rig, NULL);
      const Kkt *kkt = &level->kkt;
      const double *x = rig_random_vector(rig, kkt);
      const double *y = rig_random_vector(rig, kkt);
      kkt_apply(kkt, x, level->scratch);
      const double complex y_z_x = bilinear(kkt->size, y, level->scratch);
      kkt_apply(kkt, y, level->scratch);
      cr_expect_lt(cabs(bilinear(kkt->size, x, level->scratch) / y_z_x - 1), 1e-11);
      rig_free(rig);
    }
}

/** Z, column by column, with a unit diagonal at the fixed nodes. */
static double complex *dense_operator(Rig *rig, const Kkt *kkt) {
  const Size n = kkt->size / 2;
  double *matrix = rig_zeros(rig, (n + 1) * kkt->size); // OpenBLAS 0.3.21 reads a column too far.
  double *unit = rig_zeros(rig, kkt->size);
  for (Size j = 0; j < n; j++) {
    unit[2 * j] = 1;
    if (2 * j < kkt->pressures && kkt->fixed[2 * j / kkt->width])
      matrix[j * kkt->size + 2 * j] = 1;
    else
      kkt_apply(kkt, unit, matrix + j * kkt->size);
    unit[2 * j] = 0;
  }
  return (double complex *)matrix;
}

Test(operator, null_space_is_the_two_constant_pressures) {
  for (int dim = 2; dim <= 3; dim++) {
    Rig *rig = rig_new(dim, 40, 3 - dim, 1e-2);
    const Level *level = rig_build(rig, NULL);
    const Kkt *kkt = &level->kkt;
    double *constant = rig_zeros(rig, kkt->size);
    for (Size k = kkt->pressures; k < kkt->size; k++)
      constant[k] = k % 2 ? 2 : 1;
    kkt_apply(kkt, constant, level->scratch);
    cr_expect_lt(norm_of_residual(kkt, &level->weights, level->scratch), 1e-14);

    const int n = (int)kkt->size / 2; // One complex dimension is two real ones.
    double *singular = rig_zeros(rig, n);
    cr_assert_eq(0, LAPACKE_zgesdd(LAPACK_COL_MAJOR, 'N', n, n, dense_operator(rig, kkt), n,
                                   singular, NULL, 1, NULL, 1));
    cr_expect_lt(singular[n - 1], 1e-14);
    cr_expect_gt(singular[n - 2], 1e-6);
    rig_free(rig);
  }
}

Test(operator, lists_its_own_entries) {
  for (int dim = 2; dim <= 3; dim++) {
    Rig *rig = rig_new(dim, 41, 2, 1e-3);
    const Level *level = rig_build(rig, NULL);
    const Kkt *kkt = &level->kkt;
    const double *x = rig_random_vector(rig, kkt);
    double *y = rig_zeros(rig, kkt->size);
    for (Size i = 0; i < kkt->size / 2; i++) {
      Size column[512];
      double complex value[512];
      Entries entries = {512, 0, column, (double *)value};
      kkt_row_entries(kkt, i, &entries);
      cr_assert_leq(entries.count, 512);
      for (Size k = 0; k < entries.count; k++)
        ((double complex *)y)[i] += value[k] * ((const double complex *)x)[column[k]];
    }
    kkt_apply(kkt, x, level->scratch);
    cr_expect_lt(rig_distance(kkt->size, y, level->scratch), 1e-13);
    rig_free(rig);
  }
}

Test(operator, a_level_built_alone_has_the_beta_of_its_problem) {
  Rig *rig = rig_new(2, 0, 1, 1e-4);
  rig_build(rig, NULL);
  Kkt kkt;
  cr_assert(kkt_build(&rig->pool, &rig->problem, &rig->family, 1, &kkt));
  cr_expect_float_eq(kkt.beta, 100, 1e-12);
  rig_free(rig);
}
