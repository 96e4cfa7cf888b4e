#include "linalg/lu.h"

#include <umfpack.h>

/** In the real form of a complex number the diagonal may be tiny beside the rest of its pair. A pivot
 * from elsewhere would ruin the ordering, so one this small beside its column is still taken. */
#define PAIR_PIVOT 1e-9

/** A matrix by columns, as UMFPACK takes it. */
typedef struct {
  Size *start, *row;
  double *value;
} Columns;

#ifdef __FRAMAC__
#include "verify/linalg/umfpack.acsl"
#endif

/** UMFPACK's other orderings call METIS, which replaces signal handlers and seeds rand(). */
/*@ requires writable(control, UMFPACK_CONTROL);
    assigns control[0 .. UMFPACK_CONTROL - 1]; */
static void set_control(double control[UMFPACK_CONTROL]) {
  umfpack_zl_defaults(control);
  control[UMFPACK_STRATEGY] = UMFPACK_STRATEGY_SYMMETRIC;
  control[UMFPACK_ORDERING] = UMFPACK_ORDERING_AMD;
  control[UMFPACK_IRSTEP] = 0; // The iteration around it refines.
}

/*@ assigns \nothing; */
static void release_real(void *factors) {
  umfpack_dl_free_numeric(&factors);
}

/*@ assigns \nothing; */
static void release_complex(void *factors) {
  umfpack_zl_free_numeric(&factors);
}

/*@ requires can_factor(matrix, a, control, factors) && matrix->is_real;
    assigns FACTORED(a); */
static Size factor_real(const Triplets *matrix, Columns a, const double *control, void **factors) {
  const Size n = matrix->order;
  void *symbolic = NULL;
  Size status = umfpack_dl_triplet_to_col(n, n, matrix->count, matrix->row, matrix->column,
                                          matrix->value, a.start, a.row, a.value, NULL);
  if (status == UMFPACK_OK)
    status = umfpack_dl_symbolic(n, n, a.start, a.row, a.value, &symbolic, control, NULL);
  if (status == UMFPACK_OK)
    status = umfpack_dl_numeric(a.start, a.row, a.value, symbolic, factors, control, NULL);
  umfpack_dl_free_symbolic(&symbolic);
  return status;
}

/*@ requires can_factor(matrix, a, control, factors) && !matrix->is_real;
    assigns FACTORED(a); */
static Size factor_complex(const Triplets *matrix, Columns a, const double *control,
                           void **factors) {
  const Size n = matrix->order;
  void *symbolic = NULL;
  Size status = umfpack_zl_triplet_to_col(n, n, matrix->count, matrix->row, matrix->column,
                                          matrix->value, NULL, a.start, a.row, a.value, NULL, NULL);
  if (status == UMFPACK_OK)
    status = umfpack_zl_symbolic(n, n, a.start, a.row, a.value, NULL, &symbolic, control, NULL);
  if (status == UMFPACK_OK)
    status = umfpack_zl_numeric(a.start, a.row, a.value, NULL, symbolic, factors, control, NULL);
  umfpack_zl_free_symbolic(&symbolic);
  return status;
}

/*@ requires \valid(error) && triplets_ok(matrix) && \valid(lu) && \separated(lu, matrix);
    assigns pool_clock, *error, NEW_BLOCKS, lu->factors;
    ensures pool_clock >= \old(pool_clock); */
static Size factor(Error *error, const Triplets *matrix, Lu *lu) {
  Pool temporary = {.error = error};
  Columns columns;
  columns.start = POOL_NEW(&temporary, Size, matrix->order + 1);
  columns.row = POOL_NEW(&temporary, Size, matrix->count);
  columns.value = POOL_NEW(&temporary, double, (matrix->is_real ? 1 : 2) * matrix->count);
  double control[UMFPACK_CONTROL];
  set_control(control);
  if (matrix->is_real)
    control[UMFPACK_SYM_PIVOT_TOLERANCE] = PAIR_PIVOT;
  const Size status = !columns.value    ? UMFPACK_ERROR_out_of_memory
                      : matrix->is_real ? factor_real(matrix, columns, control, &lu->factors)
                                        : factor_complex(matrix, columns, control, &lu->factors);
  pool_free(&temporary);
  return status;
}

bool lu_factor(Pool *pool, const Triplets *matrix, Lu *lu) {
  *lu = (Lu){matrix->order, .size = (matrix->is_real ? 1 : 2) * matrix->order};
  const Size status = factor(pool->error, matrix, lu);
  if (status == UMFPACK_ERROR_out_of_memory || status == UMFPACK_ERROR_ordering_failed)
    error_set(pool->error, STOKESMG_NO_MEMORY, "out of memory in the sparse direct solver");
  else if (status != UMFPACK_OK)
    error_set(pool->error, STOKESMG_FAILED,
              "the sparse direct solver failed (UMFPACK status %lld%s)", (long long)status,
              status == UMFPACK_WARNING_singular_matrix ? ": singular matrix" : "");
  lu->index_work = POOL_NEW(pool, Size, lu->order);
  lu->work = POOL_NEW(pool, double, 2 * lu->size);
  return pool_adopt(pool, lu->factors, matrix->is_real ? release_real : release_complex);
}

/* With regular factors and its own workspace UMFPACK cannot fail. */
void lu_solve(const Lu *lu, const double *b, double *x) {
  double control[UMFPACK_CONTROL];
  set_control(control);
  if (lu->size == lu->order)
    (void)umfpack_dl_wsolve(UMFPACK_A, NULL, NULL, NULL, x, b, lu->factors, control, NULL,
                            lu->index_work, lu->work);
  else
    (void)umfpack_zl_wsolve(UMFPACK_A, NULL, NULL, NULL, NULL, x, NULL, b, NULL, lu->factors,
                            control, NULL, lu->index_work, lu->work);
}
