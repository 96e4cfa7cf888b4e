#include "kkt/kkt.h"

static void mark_fixed(const Domain *domain, const Numbering *nodes, bool *fixed) {
  PARALLEL_FOR(nodes->count > PARALLEL_ROWS)
  for (Index node = 0; node < nodes->count; node++)
    fixed[node] = domain->condition[numbering_face(nodes, node)] != UNCONSTRAINED;
}

static void scale_stiffness(const Sparse *velocity, double viscosity) {
  for (Size entry = 0; entry < velocity->entry_count; entry++)
    velocity->value[2 * entry + STIFFNESS] *= viscosity;
}

static bool fits(const Sparse *matrix, Index rows, Index columns, int width) {
  return matrix->rows == rows && matrix->columns == columns && matrix->width == width &&
         sparse_is_valid(matrix);
}

static bool has_no_empty_row(const Sparse *matrix) {
  for (Index i = 0; i < matrix->rows; i++)
    if (matrix->row[i].length <= 0)
      return false;
  return true;
}

bool kkt_is_valid(const Kkt *kkt) {
  return (kkt->width == 4 || kkt->width == 6) && fits(&kkt->velocity, kkt->nodes, kkt->nodes, 2) &&
         has_no_empty_row(&kkt->velocity) &&
         fits(&kkt->divergence, kkt->vertices, kkt->nodes, kkt->width) &&
         fits(&kkt->gradient, kkt->nodes, kkt->vertices, kkt->width) &&
         kkt->pressures == (Size)kkt->width * kkt->nodes &&
         kkt->size == kkt->pressures + 2 * (Size)kkt->vertices;
}

bool kkt_build(Pool *pool, const Problem *problem, const Family *family, int level, Kkt *kkt) {
  const Numbering *nodes = &family->lattice[level + 1];
  *kkt = (Kkt){.width = 2 * nodes->dim, nodes->count, family->lattice[level].count};
  kkt->pressures = (Size)kkt->width * kkt->nodes;
  kkt->size = kkt->pressures + 2 * (Size)kkt->vertices;
  kkt->beta = problem_beta(problem);
  kkt->node_halo = family->halo[level + 1];
  kkt->vertex_halo = family->halo[level];
  kkt->fixed = POOL_NEW(pool, bool, kkt->nodes);
  if (!family_matrix(pool, family, MATRIX_VELOCITY, level, &kkt->velocity) ||
      !family_matrix(pool, family, MATRIX_DIVERGENCE, level, &kkt->divergence) ||
      !family_matrix(pool, family, MATRIX_GRADIENT, level, &kkt->gradient))
    return false;
  scale_stiffness(&kkt->velocity, problem->viscosity);
  mark_fixed(problem->domain, nodes, kkt->fixed);
  return true;
}
