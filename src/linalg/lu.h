/** @file
 * Sparse LU factors of a real or complex matrix, by UMFPACK. Threads may work on different ones. */
#ifndef LINALG_LU_H
#define LINALG_LU_H

#include "base/pool.h"

/** A square matrix with a symmetric pattern, as a list of entries. Repeated ones add up. */
typedef struct {
  Size order, count;
  Size *row, *column;
  double *value; /**< Real and imaginary part of each entry, or one number if it is real. */
  bool is_real;
} Triplets;

/** The factors and the workspace of a solve. */
typedef struct {
  Size order;
  Size size; /**< Doubles in a vector: `order` if the matrix is real, else twice that. */
  void *factors;
  Size *index_work; /**< `order` items. */
  double *work;     /**< `2 * size` items. */
} Lu;

/*@ predicate triplets_ok(Triplets *A) =
      \valid_read(A) && 0 <= A->order <= INT64_MAX / 4 && 0 <= A->count <= INT64_MAX / 2 &&
      \valid_read(A->row + (0 .. A->count - 1)) && \valid_read(A->column + (0 .. A->count - 1)) &&
      readable(A->value, A->is_real ? A->count : 2 * A->count); */

/** Factorises a regular matrix. */
/*@ requires CAN_BUILD(pool, lu) && triplets_ok(matrix) && \separated(lu, matrix);
    assigns ALLOCATION(pool), *lu;
    ensures lu->size == \old(matrix->is_real ? matrix->order : 2 * matrix->order); */
bool lu_factor(Pool *pool, const Triplets *matrix, Lu *lu);

/** \f$x \gets A^{-1}b\f$; allocates nothing. */
/*@ requires buffers: \valid_read(lu) && readable(b, lu->size) && writable(x, lu->size);
    requires apart: disjoint(b, lu->size, x, lu->size);
    assigns x[0 .. lu->size - 1];
    ensures zero: \old(all_zero(b, lu->size)) ==> all_zero(x, lu->size); */
void lu_solve(const Lu *lu, const double *b, double *x);

#endif
