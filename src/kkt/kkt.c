#include "kkt/kkt.h"

/*@ requires nodes: domain_ok(domain) && numbering_ok(nodes) &&
      MESH_OF(nodes) == domain->topology.mesh;
    requires room: \valid(fixed + (0 .. nodes->count - 1));
    assigns fixed[0 .. nodes->count - 1]; */
static void mark_fixed(const Domain *domain, const Numbering *nodes, bool *fixed) {
  PARALLEL_FOR(nodes->count > PARALLEL_ROWS)
  /*@ loop invariant 0 <= node <= nodes->count;
      loop assigns node, fixed[0 .. nodes->count - 1];
      loop variant nodes->count - node; */
  for (Index node = 0; node < nodes->count; node++)
    fixed[node] = domain->condition[numbering_face(nodes, node)] != UNCONSTRAINED;
}

/*@ requires sparse_allocated(velocity) && writable(velocity->value, 2 * velocity->entry_count);
    assigns velocity->value[0 .. 2 * velocity->entry_count - 1];
    ensures math: \forall integer k; 0 <= k < 2 * velocity->entry_count ==>
      velocity->value[k] == \old(k % 2 == STIFFNESS ? velocity->value[k] * viscosity : velocity->value[k]); */
static void scale_stiffness(const Sparse *velocity, double viscosity) {
  /*@ loop invariant 0 <= entry <= velocity->entry_count;
      loop invariant \forall integer k; 0 <= k < 2 * velocity->entry_count ==> velocity->value[k] ==
        (k % 2 == STIFFNESS && k < 2 * entry ? \at(velocity->value[k], Pre) * viscosity : \at(velocity->value[k], Pre));
      loop assigns entry, velocity->value[0 .. 2 * velocity->entry_count - 1];
      loop variant velocity->entry_count - entry; */
  for (Size entry = 0; entry < velocity->entry_count; entry++)
    velocity->value[2 * entry + STIFFNESS] *= viscosity;
}

/*@ requires sparse_allocated(matrix);
    assigns \nothing;
    ensures \result <==> sparse_is(matrix, rows, columns, width); */
static bool fits(const Sparse *matrix, Index rows, Index columns, int width) {
  return matrix->rows == rows && matrix->columns == columns && matrix->width == width &&
         sparse_is_valid(matrix);
}

/*@ requires sparse_allocated(matrix);
    assigns \nothing;
    ensures \result <==> has_diagonal(matrix); */
static bool has_no_empty_row(const Sparse *matrix) {
  /*@ loop invariant 0 <= i <= matrix->rows;
      loop invariant \forall integer k; 0 <= k < i ==> matrix->row[k].length > 0;
      loop assigns i;
      loop variant matrix->rows - i; */
  for (Index i = 0; i < matrix->rows; i++)
    if (matrix->row[i].length <= 0)
      return false;
  return true;
}

/*@ requires kkt_allocated(kkt) && kkt->velocity.rows == kkt->nodes && kkt->gradient.rows == kkt->nodes &&
      kkt->divergence.rows == kkt->vertices;
    assigns \nothing;
    ensures \result <==> has_runs(kkt); */
static bool has_valid_runs(const Kkt *kkt) {
  return runs_are_valid(&kkt->velocity, kkt->width, kkt->node_run) &&
         runs_are_valid(&kkt->gradient, kkt->width, kkt->node_run) &&
         runs_are_clear(kkt->node_run, kkt->nodes, kkt->fixed) &&
         runs_are_valid(&kkt->divergence, kkt->width, kkt->vertex_run);
}

bool kkt_is_valid(const Kkt *kkt) {
  return (kkt->width == 4 || kkt->width == 6) && fits(&kkt->velocity, kkt->nodes, kkt->nodes, 2) &&
         has_no_empty_row(&kkt->velocity) &&
         fits(&kkt->divergence, kkt->vertices, kkt->nodes, kkt->width) &&
         fits(&kkt->gradient, kkt->nodes, kkt->vertices, kkt->width) &&
         (kkt_is_complex(kkt) || fits(&kkt->masses, kkt->nodes, kkt->nodes, kkt->width)) &&
         kkt->pressures == (Size)kkt->width * kkt->nodes &&
         kkt->size == kkt->pressures + 2 * (Size)kkt->vertices && has_valid_runs(kkt);
}

bool kkt_build(Pool *pool, const Problem *problem, const Family *family, int level, Kkt *kkt) {
  const Numbering *nodes = &family->space[level].nodes;
  *kkt = (Kkt){.width = 2 * nodes->dim, nodes->count, family->space[level].vertices.count};
  kkt->pressures = (Size)kkt->width * kkt->nodes;
  kkt->size = kkt->pressures + 2 * (Size)kkt->vertices;
  kkt->beta = problem_beta(problem);
  kkt->node_halo = family->node_halo[level];
  kkt->vertex_halo = family->vertex_halo[level];
  kkt->fixed = POOL_NEW(pool, bool, kkt->nodes);
  kkt->node_run = POOL_NEW(pool, RunLength, kkt->nodes);
  kkt->vertex_run = POOL_NEW(pool, RunLength, kkt->vertices);
  if (!family_matrix(pool, family, MATRIX_VELOCITY, level, &kkt->velocity) ||
      !family_matrix(pool, family, MATRIX_DIVERGENCE, level, &kkt->divergence) ||
      !family_matrix(pool, family, MATRIX_GRADIENT, level, &kkt->gradient))
    return false;
  scale_stiffness(&kkt->velocity, problem->viscosity);
  mark_fixed(problem->domain, nodes, kkt->fixed);
  runs_find(&kkt->velocity, &kkt->gradient, kkt->width, kkt->fixed, kkt->node_run);
  runs_find(&kkt->divergence, &kkt->divergence, kkt->width, NULL, kkt->vertex_run);
  if ((problem->check_all || kkt->nodes <= CHECKED_NODES) && !kkt_is_valid(kkt))
    return error_set(pool->error, STOKESMG_FAILED, "the matrices of level %d do not fit together",
                     level);
  return true;
}
