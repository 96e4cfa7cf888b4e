/** @file
 * Which points of a Laplacian stay on the level below.
 *
 * An edge is strong if \f$-a_{ij}\f$ is at least a quarter of the largest \f$-a\f$ in row i or in
 * row j. Smooth errors vary little along strong edges. The coarse points are a maximal set with no
 * strong edge between any two, so every other point has a strong coarse neighbour. */
#ifndef COARSEN_SPLITTING_H
#define COARSEN_SPLITTING_H

#include "linalg/compose.h"

/** A Laplacian, in slot 0 of a matrix whose rows have their diagonal first, and its split. */
typedef struct {
  const Sparse *matrix;
  const bool *fixed; /**< The points that are no unknowns, or NULL. They count for nothing. */
  double *strongest; /**< For each row, its largest \f$-a_{ij}\f$. */
  Index *coarse;     /**< For each point, its number on the level below, or NO_INDEX. */
  Index coarse_count;
} Splitting;

/** The share of the strongest coupling that makes an edge strong. */
#define STRONG_SHARE 0.25

#ifdef __FRAMAC__
#include "verify/coarsen/splitting.acsl"
#endif

/** Whether a point is an unknown. */
/*@ requires splitting_allocated(splitting) && 0 <= i < splitting->matrix->rows;
    assigns \nothing;
    ensures \result <==> is_free(splitting, i); */
static inline bool splitting_is_free(const Splitting *splitting, Index i) {
  return !splitting->fixed || !splitting->fixed[i];
}

/** Whether entry j of row i is a strong edge. */
/*@ requires row: splitting_allocated(splitting) && 0 <= i < splitting->matrix->rows;
    requires entry: 0 <= j < splitting->matrix->row[i].length;
    assigns \nothing;
    ensures math: \result <==> is_strong(splitting, i, j); */
static inline bool splitting_is_strong(const Splitting *splitting, Index i, Index j) {
  const Sparse *matrix = splitting->matrix;
  const double pull = -sparse_value(matrix, matrix->row[i], j, 0);
  return pull > 0 &&
         (pull >= STRONG_SHARE * splitting->strongest[i] ||
          pull >= STRONG_SHARE * splitting->strongest[sparse_column(matrix, matrix->row[i], j)]);
}

/** Splits the points of a matrix. The coarse ones keep their order, and with it their locality. */
/*@ requires room: CAN_BUILD(pool, splitting) && \separated(splitting, matrix) &&
      \base_addr(splitting) != \base_addr(matrix->row) && \base_addr(splitting) != \base_addr(matrix->offset);
    requires matrix: sparse_ok(matrix) && matrix->rows == matrix->columns && has_diagonal(matrix);
    requires fixed: fixed == \null || \valid_read(fixed + (0 .. matrix->rows - 1));
    assigns ALLOCATION(pool), *splitting;
    ensures \result ==> \forall integer i; 0 <= i < \old(matrix->rows) ==>
      NO_INDEX <= splitting->coarse[i] < splitting->coarse_count; */
bool splitting_build(Pool *pool, const Sparse *matrix, const bool *fixed, Splitting *splitting);

#endif
