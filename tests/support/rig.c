#include "support/rig.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>

double rig_random(Rig *rig) {
  rig->random = rig->random * 6364136223846793005U + 1442695040888963407U; // Knuth's MMIX.
  return ((double)(rig->random >> 12U) + 0.5) / 0x1p51 - 1;
}

static Index random_below(Rig *rig, Index count) {
  return (Index)((rig_random(rig) + 1) / 2 * count);
}

static void move_vertices(Rig *rig) {
  for (Index vertex = 0; vertex < rig->mesh.vertex_count; vertex++)
    for (int c = 0; c < rig->mesh.dim; c++)
      if (rig->mesh.position[vertex].x[c] == 0.5)
        rig->mesh.position[vertex].x[c] += 0.1 * rig_random(rig);
}

static void shuffle_cells(Rig *rig) {
  Simplex *cell = rig->mesh.cell;
  for (Index c = 0; c < rig->mesh.cell_count; c++) {
    Simplex simplex = cell[c];
    for (int i = 1; i <= rig->mesh.dim; i++) {
      const Index j = random_below(rig, i + 1);
      const Index vertex = simplex.vertex[i];
      simplex.vertex[i] = simplex.vertex[j];
      simplex.vertex[j] = vertex;
    }
    const Index other = random_below(rig, c + 1);
    cell[c] = cell[other];
    cell[other] = simplex;
  }
}

void rig_use_mesh(Rig *rig, Mesh mesh) {
  rig->mesh = mesh;
  cr_assert(topology_build(&rig->pool, &rig->mesh, &rig->topology) &&
                domain_build(&rig->pool, &rig->topology, NULL, &rig->domain),
            "%s", rig->error.message);
}

Rig *rig_new(int dim, unsigned seed, int level, double alpha) {
  Rig *rig = calloc(1, sizeof *rig);
  if (!rig)
    abort();
  rig->pool.error = &rig->error;
  rig->random = seed;
  cr_assert(mesh_unit_box(&rig->pool, dim, &rig->mesh));
  if (seed != 0) {
    move_vertices(rig);
    shuffle_cells(rig);
  }
  rig_use_mesh(rig, rig->mesh);
  rig->problem = problem_model(&rig->domain, level, alpha);
  return rig;
}

const Level *rig_build(Rig *rig, const CycleOptions *options) {
  const Problem *problem = &rig->problem;
  bool done = family_build(&rig->pool, &rig->topology, problem->level, &rig->family);
  if (done && options)
    done = multigrid_build(&rig->pool, problem, &rig->family, options,
                           multigrid_coarsest(options->shape, problem->level), &rig->multigrid);
  else if (done)
    done = multigrid_build_levels(&rig->pool, problem, &rig->family, 0, &rig->multigrid) &&
           multigrid_weigh(&rig->pool, problem_beta(problem), &rig->multigrid);
  cr_assert(done, "%s", rig->error.message);
  return multigrid_top(&rig->multigrid);
}

Solution rig_solve(Rig *rig, const char *preset, double tolerance) {
  Method method;
  Solution solution;
  cr_assert(method_preset(preset, &method));
  method.tolerance = tolerance;
  cr_assert(solve_problem(&rig->pool, &rig->problem, &method, &solution), "%s", rig->error.message);
  return solution;
}

double *rig_zeros(Rig *rig, Size count) {
  double *zeros = POOL_NEW(&rig->pool, double, count);
  cr_assert(zeros, "%s", rig->error.message);
  return zeros;
}

double *rig_random_vector(Rig *rig, const Kkt *kkt) {
  double *x = rig_zeros(rig, kkt->size);
  for (Size k = 0; k < kkt->size; k++)
    x[k] = rig_random(rig);
  kkt_clear_fixed(kkt, x);
  return x;
}

double rig_distance(Size count, const double *x, const double *reference) {
  double difference = 0;
  double size = 0;
  for (Size k = 0; k < count; k++) {
    if (isnan(x[k] - reference[k]))
      return INFINITY;
    difference = fmax(difference, fabs(x[k] - reference[k]));
    size = fmax(size, fabs(reference[k]));
  }
  return difference == 0 ? 0 : difference / size;
}

void rig_free(Rig *rig) {
  pool_free(&rig->pool);
  free(rig);
}
