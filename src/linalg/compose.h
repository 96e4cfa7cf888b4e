/** @file
 * Sparse matrices that are computed from others, row by row and with threads. */
#ifndef LINALG_COMPOSE_H
#define LINALG_COMPOSE_H

#include "base/pool.h"
#include "linalg/accumulator.h"

/** Sums row i of a matrix in `row`. That and `work` begin empty. */
typedef void RowRule(const void *context, Index i, Accumulator *row, Accumulator *work);

/** A matrix, given by a rule for its rows. */
typedef struct {
  Index rows, columns;
  int width;
  RowRule *rule;
  const void *context;
  Index work_columns; /**< Of the rule's `work`. */
  bool symbolic;      /**< Whether the rule can find the pattern without the values. */
} Composition;

/** Stores the matrix. The rule runs twice for each row, from several threads. */
bool sparse_compose(Pool *pool, const Composition *composition, Sparse *matrix);

/** Stores the transpose of a matrix, with the columns of each row in order. */
/*@ requires room: CAN_BUILD(pool, transpose) && \separated(transpose, matrix);
    requires matrix: sparse_ok(matrix) && \base_addr(transpose) != \base_addr(matrix->row) &&
      \base_addr(transpose) != \base_addr(matrix->offset);
    assigns ALLOCATION(pool), *transpose; */
bool sparse_transpose(Pool *pool, const Sparse *matrix, Sparse *transpose);

#endif
