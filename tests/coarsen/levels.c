/** @file
 * What the theory asks of the algebraic levels. */
#include "coarsen/galerkin.h"
#include "support/fine_mesh.h"

#include <criterion/criterion.h>
#include <lapacke.h>
#include <math.h>
#include <omp.h>

/** M, weighed with another random factor in each row and slot. The pattern is that of K. */
static Sparse random_masses(Rig *rig, const Kkt *kkt) {
  const Sparse *m = &kkt->velocity;
  Sparse masses = *m;
  masses.width = kkt->width;
  masses.entry_count = 0;
  masses.row = POOL_NEW(&rig->pool, Row, m->rows);
  for (Index i = 0; i < m->rows; i++) {
    masses.row[i] = m->row[i];
    masses.row[i].first_entry = masses.entry_count;
    masses.row[i].length = i < m->rows / 2 ? m->row[i].length : 0;
    masses.entry_count += masses.row[i].length;
  }
  masses.value = rig_zeros(rig, (Size)masses.width * masses.entry_count);
  for (Index i = 0; i < m->rows; i++)
    for (int c = 0; c < masses.width; c++) {
      const double factor = 1 + rig_random(rig) / 2;
      for (Index j = 0; j < masses.row[i].length; j++)
        masses.value[masses.width * (masses.row[i].first_entry + j) + c] =
            factor * sparse_value(m, m->row[i], j, MASS);
    }
  return masses;
}

static void expect_galerkin(Rig *rig, int k) {
  const Grid *grid = &rig->multigrid.grid[k];
  const Kkt *fine = &grid->level.kkt, *coarse = &grid[-1].level.kkt;
  const double *x = rig_random_vector(rig, coarse);
  double *embedded = rig_zeros(rig, fine->size), *image = rig_zeros(rig, fine->size);
  double *restricted = rig_zeros(rig, coarse->size), *direct = rig_zeros(rig, coarse->size);
  transfer_embed(&grid->transfer, coarse, fine, x, embedded);
  kkt_apply(fine, embedded, image);
  transfer_restrict(&grid->transfer, coarse, fine, image, restricted);
  kkt_apply(coarse, x, direct);
  const Size p = coarse->pressures;
  cr_expect_lt(rig_distance(p, restricted, direct), 1e-12, "level %d", k);
  cr_expect_lt(rig_distance(coarse->size - p, restricted + p, direct + p), 1e-12, "level %d", k);
}

Test(coarsen, each_operator_is_the_galerkin_product_of_the_one_above) {
  for (int dim = 2; dim <= 3; dim++) {
    Rig *rig = fine_mesh_rig(dim, 31, dim == 2 ? 4 : 2, 1e-6);
    const Sparse masses = random_masses(rig, &fine_mesh_build(rig, NULL)->kkt);
    cr_assert_geq(rig->multigrid.finest, 4 - dim);
    for (int k = 1; k <= rig->multigrid.finest; k++)
      expect_galerkin(rig, k);
    fine_mesh_build(rig, &masses);
    for (int k = 1; k <= rig->multigrid.finest; k++)
      expect_galerkin(rig, k);
    rig_free(rig);
  }
}

Test(coarsen, constant_pressures_are_in_the_range_of_each_transfer) {
  for (int dim = 2; dim <= 3; dim++) {
    Rig *rig = fine_mesh_rig(dim, 32, dim == 2 ? 5 : 2, 1);
    fine_mesh_distort(rig, 0, 1.5, 1.2);
    fine_mesh_build(rig, NULL);
    cr_assert_geq(rig->multigrid.finest, 2);
    for (int k = 1; k <= rig->multigrid.finest; k++) {
      const Sparse *embed = &rig->multigrid.grid[k].transfer.embed_pressure;
      double *ones = rig_zeros(rig, 2 * (Size)embed->rows),
             *x = rig_zeros(rig, 2 * (Size)embed->rows);
      for (Index i = 0; i < 2 * embed->rows; i++)
        ones[i] = 1;
      sparse_multiply(embed, 0, 2, ones, x);
      cr_expect_lt(rig_distance(2 * (Size)embed->rows, x, ones), 1e-12, "%dD, level %d", dim, k);
    }
    rig_free(rig);
  }
}

static double *dense(Rig *rig, const Sparse *matrix, int slot) {
  double *a = rig_zeros(rig, (Size)matrix->rows * matrix->columns);
  for (Index i = 0; i < matrix->rows; i++)
    for (Index j = 0; j < matrix->row[i].length; j++)
      a[i + (Size)matrix->rows * sparse_column(matrix, matrix->row[i], j)] =
          sparse_value(matrix, matrix->row[i], j, slot);
  return a;
}

/** The root of the second eigenvalue of D K^-1 D^T against the pressures' mass matrix. */
static double inf_sup(Rig *rig, const Kkt *kkt, const Sparse *pressure) {
  const int n = kkt->nodes, m = kkt->vertices;
  double *factor = dense(rig, &kkt->velocity, STIFFNESS), *schur = rig_zeros(rig, (Size)m * m);
  double *eigenvalue = rig_zeros(rig, m);
  cr_assert_eq(LAPACKE_dpotrf(LAPACK_COL_MAJOR, 'L', n, factor, n), 0);
  for (int c = 0; c < kkt->width; c += 2) {
    double *g = dense(rig, &kkt->gradient, c);
    cr_assert_eq(LAPACKE_dpotrs(LAPACK_COL_MAJOR, 'L', n, m, factor, n, g, n), 0);
    for (Index i = 0; i < m; i++)
      for (Index j = 0; j < kkt->divergence.row[i].length; j++) {
        const Row row = kkt->divergence.row[i];
        for (Size k = 0; k < m; k++)
          schur[k + (Size)m * i] += sparse_value(&kkt->divergence, row, j, c) *
                                    g[sparse_column(&kkt->divergence, row, j) + n * k];
      }
  }
  cr_assert_eq(LAPACKE_dsygv(LAPACK_COL_MAJOR, 1, 'N', 'L', m, schur, m, dense(rig, pressure, MASS),
                             m, eigenvalue),
               0);
  cr_expect_lt(fabs(eigenvalue[0]), 1e-10, "the constant is a null vector");
  return sqrt(eigenvalue[1]);
}

Test(coarsen, the_coarse_pairs_are_stable) {
  for (int dim = 2; dim <= 3; dim++)
    for (int more = 0; more < 4 - dim; more++) {
      Rig *rig = fine_mesh_rig(dim, 33, (dim == 2 ? 4 : 2) + more, 1);
      Sparse pressure;
      int measured = 0;
      fine_mesh_build(rig, NULL);
      cr_assert(family_matrix(&rig->pool, &rig->family, MATRIX_PRESSURE, 0, &pressure));
      for (int k = rig->multigrid.finest; k > 0; k--) {
        const Grid *grid = &rig->multigrid.grid[k];
        const Sparse fine = pressure;
        cr_assert(galerkin_product(&rig->pool,
                                   (Galerkin){&grid->transfer.restrict_pressure, &fine,
                                              &grid->transfer.embed_pressure, true},
                                   &pressure));
        if (grid[-1].level.kkt.nodes > 1000)
          continue;
        const double constant = inf_sup(rig, &grid[-1].level.kkt, &pressure);
        cr_expect_gt(constant, dim == 2 ? 0.35 : 0.2, "%dD, level %d", dim, k - 1);
        measured++;
      }
      cr_expect_gt(measured, 0);
      rig_free(rig);
    }
}

Test(coarsen, iterations_do_not_grow_with_the_mesh) {
  for (int dim = 2; dim <= 3; dim++)
    for (int refinements = dim == 2 ? 4 : 2; refinements <= (dim == 2 ? 5 : 3); refinements++)
      for (int e = 0; e <= (refinements == 3 ? 0 : 12); e += 12) {
        Rig *rig = fine_mesh_rig(dim, 34, refinements, pow(10, -e));
        const unsigned iterations = rig_solve(rig, "fast", 1e-6).history.iterations;
        cr_expect(1 < iterations && iterations <= 9, "%dD, %d, 1e-%d: %u", dim, refinements, e,
                  iterations);
        rig_free(rig);
      }
}

Test(coarsen, refined_levels_sit_on_top_and_give_the_direct_answer) {
  Rig *rig = fine_mesh_rig(2, 35, 3, 1e-5);
  rig->problem.level = 1;
  fine_mesh_build(rig, NULL);
  cr_assert_gt(rig->multigrid.finest, 1);
  const double exact = rig_solve(rig, "direct", 1e-12).objective.value;
  cr_expect_float_eq(rig_solve(rig, "fast", 1e-11).objective.value, exact, 1e-9 * exact);
  rig_free(rig);
}

Test(coarsen, quadratic_velocities_are_coarsened_where_few_vertices_are_free) {
  Rig *rig = fine_mesh_rig(3, 0, 2, 1e-3);
  Mesh slab = rig->mesh; // One layer of cells, whose vertices all lie on walls.
  slab.cell_count = slab.part_count = 0;
  for (Index cell = 0; cell < rig->mesh.cell_count; cell++) {
    bool low = true;
    for (int i = 0; i < 4; i++)
      low = low && slab.position[slab.cell[cell].vertex[i]].x[2] < 0.2;
    if (low)
      slab.cell[slab.cell_count++] = slab.cell[cell];
  }
  Index *number = POOL_NEW(&rig->pool, Index, slab.vertex_count);
  slab.vertex_count = 0;
  for (Index vertex = 0; vertex < rig->mesh.vertex_count; vertex++)
    if (slab.position[vertex].x[2] < 0.2)
      slab.position[number[vertex] = slab.vertex_count++] = slab.position[vertex];
  for (Index k = 0; k < 4 * slab.cell_count; k++)
    slab.cell[k / 4].vertex[k % 4] = number[slab.cell[k / 4].vertex[k % 4]];
  rig_use_mesh(rig, slab);
  rig->problem.level = 1;
  fine_mesh_build(rig, NULL);
  cr_assert_gt(rig->multigrid.finest, 1);
  expect_galerkin(rig, rig->multigrid.finest - 1);
  cr_expect_leq(rig_solve(rig, "fast", 1e-6).history.iterations, 12);
  rig_free(rig);
}

Test(coarsen, the_answer_does_not_depend_on_the_threads) {
  Rig *rig = fine_mesh_rig(2, 36, 4, 1e-4);
  fine_mesh_distort(rig, 1, 1, 2);
  double objective[2];
  for (int k = 0; k < 2; k++) {
    omp_set_num_threads(1 + 2 * k);
    objective[k] = rig_solve(rig, "fast", 1e-4).objective.value;
  }
  cr_expect_eq(objective[0], objective[1]);
  rig_free(rig);
}
