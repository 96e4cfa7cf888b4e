#include "linalg/lu.h"

#include <umfpack.h>

static void set_control(double control[UMFPACK_CONTROL]) {
  umfpack_zl_defaults(control);
  control[UMFPACK_STRATEGY] = UMFPACK_STRATEGY_SYMMETRIC;
  control[UMFPACK_ORDERING] = UMFPACK_ORDERING_CHOLMOD; // Nested dissection where it pays.
  control[UMFPACK_IRSTEP] = 0;                          // The iteration around it refines.
}

static void release_factors(void *factors) {
  umfpack_zl_free_numeric(&factors);
}

static Size factor_columns(Size order, const Size *start, const Size *row, const double *value,
                           void **factors) {
  double control[UMFPACK_CONTROL];
  void *symbolic = NULL;
  set_control(control);
  Size status =
      umfpack_zl_symbolic(order, order, start, row, value, NULL, &symbolic, control, NULL);
  if (status == UMFPACK_OK)
    status = umfpack_zl_numeric(start, row, value, NULL, symbolic, factors, control, NULL);
  umfpack_zl_free_symbolic(&symbolic);
  return status;
}

static Size factor_triplets(Error *error, const Triplets *matrix, void **factors) {
  Pool temporary = {.error = error};
  Size *start = POOL_NEW(&temporary, Size, matrix->order + 1);
  Size *row = POOL_NEW(&temporary, Size, matrix->count);
  double *value = POOL_NEW(&temporary, double, 2 * matrix->count);
  Size status = UMFPACK_ERROR_out_of_memory;
  if (value)
    status = umfpack_zl_triplet_to_col(matrix->order, matrix->order, matrix->count, matrix->row,
                                       matrix->column, matrix->value, NULL, start, row, value, NULL,
                                       NULL);
  if (status == UMFPACK_OK)
    status = factor_columns(matrix->order, start, row, value, factors);
  pool_free(&temporary);
  return status;
}

bool lu_factor(Pool *pool, const Triplets *matrix, Lu *lu) {
  *lu = (Lu){.order = matrix->order};
  const Size status = factor_triplets(pool->error, matrix, &lu->factors);
  if (status == UMFPACK_ERROR_out_of_memory || status == UMFPACK_ERROR_ordering_failed)
    error_set(pool->error, STOKESMG_NO_MEMORY, "out of memory in the sparse direct solver");
  else if (status != UMFPACK_OK)
    error_set(pool->error, STOKESMG_FAILED, "the sparse direct solver failed (UMFPACK status %d%s)",
              (int)status, status == UMFPACK_WARNING_singular_matrix ? ": singular matrix" : "");
  lu->index_work = POOL_NEW(pool, Size, lu->order);
  lu->work = POOL_NEW(pool, double, 4 * lu->order);
  return pool_adopt(pool, lu->factors, release_factors);
}

void lu_solve(const Lu *lu, const double *b, double *x) {
  double control[UMFPACK_CONTROL];
  set_control(control);
  // With regular factors and its own workspace this cannot fail.
  (void)umfpack_zl_wsolve(UMFPACK_A, NULL, NULL, NULL, NULL, x, NULL, b, NULL, lu->factors, control,
                          NULL, lu->index_work, lu->work);
}
