/** @file
 * The spaces are nested, and the transfers are the embedding and its transpose. */
#include "support/plain.h"
#include "support/rig.h"

#include <criterion/criterion.h>
#include <math.h>

/** The integrals of v, v^2 and x v, for the first velocity component and for the pressure. */
static void integrate_moments(const Level *level, const double *x, double moment[6]) {
  for (Size e = 0; e < space_element_count(&level->space); e++) {
    const PlainElement element = plain_element(&level->space, e);
    for (int q = 0; q < plain_point_count(element.dim); q++) {
      const PlainPoint point = plain_point(&element, q);
      double value[2] = {0, 0};
      for (int i = 0; i < element.node_count; i++)
        value[0] += point.quadratic[i] * x[(Size)level->kkt.width * element.node[i]];
      for (int i = 0; i <= element.dim; i++)
        value[1] += point.linear[i] * x[level->kkt.pressures + 2 * (Size)element.vertex[i]];
      for (int k = 0; k < 2; k++) {
        moment[k] += point.weight * value[k];
        moment[2 + k] += point.weight * value[k] * value[k];
        moment[4 + k] += point.weight * value[k] * point.position.x[0];
      }
    }
  }
}

Test(embedding, a_random_function_keeps_its_moments) {
  for (int dim = 2; dim <= 3; dim++) {
    const int k = dim == 2 ? 4 : 2;
    Rig *rig = rig_new(dim, 11, k, 1);
    const Level *fine = rig_build(rig, NULL);
    const Level *coarse = &rig->multigrid.grid[k - 1].level;
    const double *coarse_x = rig_random_vector(rig, &coarse->kkt);
    double *x = rig_zeros(rig, fine->kkt.size);
    double before[6] = {0};
    double after[6] = {0};
    transfer_embed(&rig->multigrid.grid[k].transfer, &coarse->kkt, &fine->kkt, coarse_x, x);
    integrate_moments(coarse, coarse_x, before);
    integrate_moments(fine, x, after);
    cr_expect_lt(rig_distance(6, after, before), 1e-12);
    rig_free(rig);
  }
}

/** A quadratic velocity and a linear pressure, from ten coefficients. */
static double *polynomials(Rig *rig, const Level *level, const double *a) {
  double *x = rig_zeros(rig, level->kkt.size);
  for (Size k = 0; k < level->kkt.size; k++) {
    const bool velocity = k < level->kkt.pressures;
    const Position p =
        velocity
            ? numbering_position(&level->space.nodes, (Index)(k / level->kkt.width))
            : numbering_position(&level->space.vertices, (Index)((k - level->kkt.pressures) / 2));
    x[k] = a[9];
    for (int c = 0; c < 3; c++)
      x[k] += p.x[c] * (a[c] + (velocity ? a[3 + c] * p.x[c] + a[6 + c] * p.x[(c + 1) % 3] : 0));
  }
  return x;
}

Test(embedding, reproduces_polynomials) {
  for (int dim = 2; dim <= 3; dim++) {
    Rig *rig = rig_new(dim, 12, dim == 2 ? 5 : 4, 1);
    const double *a = rig_random_vector(rig, &rig_build(rig, NULL)->kkt) +
                      rig->multigrid.grid[rig->problem.level].level.kkt.pressures;
    for (int k = 1; k <= rig->problem.level; k++) {
      const Grid *grid = &rig->multigrid.grid[k];
      const Level *coarse = &grid[-1].level;
      double *x = rig_zeros(rig, grid->level.kkt.size);
      transfer_embed(&grid->transfer, &coarse->kkt, &grid->level.kkt, polynomials(rig, coarse, a),
                     x);
      cr_expect_lt(rig_distance(grid->level.kkt.size, x, polynomials(rig, &grid->level, a)), 1e-14);
    }
    rig_free(rig);
  }
}

Test(embedding, galerkin_identity) {
  for (int dim = 2; dim <= 3; dim++)
    for (unsigned seed = 0; seed < 2; seed++) {
      Rig *rig = rig_new(dim, seed, dim == 2 ? 5 : 4, seed ? 1e-9 : 1);
      rig_build(rig, NULL);
      for (int k = 1; k <= rig->problem.level; k++) {
        const Grid *grid = &rig->multigrid.grid[k];
        const Kkt *fine = &grid->level.kkt;
        const Kkt *coarse = &grid[-1].level.kkt;
        const double *x = rig_random_vector(rig, coarse);
        double *embedded = rig_zeros(rig, fine->size);
        transfer_embed(&grid->transfer, coarse, fine, x, embedded);
        kkt_apply(fine, embedded, grid->level.scratch);
        transfer_restrict(&grid->transfer, coarse, fine, grid->level.scratch, grid[-1].b);
        kkt_apply(coarse, x, grid[-1].x);
        cr_expect_lt(rig_distance(coarse->pressures, grid[-1].b, grid[-1].x), 1e-12);
        cr_expect_lt(rig_distance(coarse->size - coarse->pressures, grid[-1].b + coarse->pressures,
                                  grid[-1].x + coarse->pressures),
                     1e-12);
      }
      rig_free(rig);
    }
}

Test(embedding, fine_levels_add_no_matrix_values) {
  Rig *rig = rig_new(2, 13, 6, 1);
  rig_build(rig, NULL);
  for (MatrixName name = 0; name < MATRIX_COUNT; name++) {
    Sparse low;
    Sparse high;
    cr_assert(family_matrix(&rig->pool, &rig->family, name, 3, &low));
    cr_assert(family_matrix(&rig->pool, &rig->family, name, 6, &high));
    cr_expect_eq(high.entry_count, low.entry_count);
    cr_expect(sparse_is_valid(&low) && sparse_is_valid(&high));
  }
  rig_free(rig);
}
