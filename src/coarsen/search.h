/** @file
 * A breadth-first search of a matrix's graph. A front is the points at one distance from the first
 * of their piece. */
#ifndef COARSEN_SEARCH_H
#define COARSEN_SEARCH_H

#include "base/pool.h"
#include "linalg/sparse.h"

/** Whether the search has reached a point. */
enum { UNSEEN, SEEN };

/** Its numbers are unlike any Index in type, so that writing them provably changes no matrix. */
typedef struct {
  uint8_t *state;  /**< For each point. */
  uint32_t *queue; /**< The points, front after front. */
  Size count;
  double band_work; /**< The sum of the cubes of the fronts' sizes: the cost of a band solver. */
} Search;

/*@
predicate can_search(Sparse *A, Search *search) =
  sparse_ok(A) && A->rows == A->columns && \valid(search) && 0 <= search->count <= A->rows &&
  \valid(search->state + (0 .. A->rows - 1)) && \valid(search->queue + (0 .. A->rows - 1)) &&
  \forall integer k; 0 <= k < search->count ==> search->queue[k] < A->rows;
*/

/** Searches all pieces of a square matrix. */
/*@ requires room: CAN_BUILD(pool, search) && \separated(search, matrix);
    requires matrix: sparse_ok(matrix) && matrix->rows == matrix->columns;
    assigns ALLOCATION(pool), *search;
    ensures outcome: STAYS_FAILED(pool) && (\result <==> !has_failed(pool));
    ensures found: \result ==> can_search(matrix, search) && NEW(search->state) && NEW(search->queue) &&
      search->band_work >= 0; */
bool search_run(Pool *pool, const Sparse *matrix, Search *search);

#endif
