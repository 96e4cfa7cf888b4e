#include "coarsen/splitting.h"

/** What is known of a point while the coarse ones are chosen. */
enum { UNSEEN, WAITING, FINE, COARSE };

/** A breadth-first search. Its numbers are unlike any Index in type. */
typedef struct {
  uint8_t *state;  /**< For each point: UNSEEN, or WAITING once it is in the queue. */
  uint32_t *queue; /**< The points in the order of the search. */
  Size count;
} Search;

/*@
predicate can_search(Sparse *A, Search *search) =
  sparse_ok(A) && A->rows == A->columns && \valid(search) && 0 <= search->count <= A->rows &&
  \valid(search->state + (0 .. A->rows - 1)) && \valid(search->queue + (0 .. A->rows - 1)) &&
  \forall integer k; 0 <= k < search->count ==> search->queue[k] < A->rows;
*/
#define SEARCH search->count, search->state[0..matrix->rows - 1], search->queue[0..matrix->rows - 1]

/*@ requires can_search(matrix, search) && 0 <= point < matrix->rows;
    assigns SEARCH;
    ensures can_search(matrix, search) && search->count >= \old(search->count); */
static void enqueue(const Sparse *matrix, Search *search, Index point) {
  if (search->state[point] == UNSEEN && search->count < matrix->rows) {
    search->state[point] = WAITING;
    search->queue[search->count++] = (uint32_t)point;
  }
}

/** Orders the points by their distance from the first of their piece. A greedy choice in that order
 * moves as a front, and leaves an even pattern behind. */
/*@ requires can_search(matrix, search);
    assigns SEARCH;
    ensures can_search(matrix, search); */
static void order_points(const Sparse *matrix, Search *search) {
  Size next = 0;
  /*@ loop invariant 0 <= seed <= matrix->rows && 0 <= next && can_search(matrix, search);
      loop assigns seed, next, SEARCH;
      loop variant matrix->rows - seed; */
  for (Index seed = 0; seed < matrix->rows; seed++) {
    enqueue(matrix, search, seed);
    /*@ loop invariant 0 <= next && can_search(matrix, search);
        loop assigns next, SEARCH;
        loop variant matrix->rows - next; */
    for (; next < search->count; next++) {
      const Row row = matrix->row[search->queue[next]];
      /*@ loop invariant 0 <= j <= row.length && can_search(matrix, search);
          loop assigns j, SEARCH;
          loop variant row.length - j; */
      for (Index j = 0; j < row.length; j++)
        enqueue(matrix, search, sparse_column(matrix, row, j));
    }
  }
}

/*@ requires sparse_ok(matrix) && 0 <= i < matrix->rows;
    assigns \nothing;
    ensures math: \result >= 0 && \forall integer j; 1 <= j < matrix->row[i].length ==>
      \result >= -value_of(matrix, matrix->row[i], j, 0); */
static double strongest_in_row(const Sparse *matrix, Index i) {
  const Row row = matrix->row[i];
  double strongest = 0;
  /*@ loop invariant 1 <= j && strongest >= 0;
      loop invariant \forall integer k; 1 <= k < j ==> strongest >= -value_of(matrix, row, k, 0);
      loop assigns j, strongest;
      loop variant row.length - j; */
  for (Index j = 1; j < row.length; j++) {
    const double pull = -sparse_value(matrix, row, j, 0);
    strongest = pull > strongest ? pull : strongest;
  }
  return strongest;
}

/** A point is coarse unless one of its strong neighbours is. */
/*@ requires splitting_allocated(splitting) && can_search(splitting->matrix, search);
    assigns search->state[0 .. splitting->matrix->rows - 1]; */
static void choose_coarse(const Splitting *splitting, const Search *search) {
  const Sparse *matrix = splitting->matrix;
  /*@ loop invariant 0 <= k <= search->count;
      loop assigns k, search->state[0 .. matrix->rows - 1];
      loop variant search->count - k; */
  for (Size k = 0; k < search->count; k++) {
    const Index i = (Index)search->queue[k];
    const Row row = matrix->row[i];
    bool covered = false;
    /*@ loop invariant 1 <= j;
        loop assigns j, covered;
        loop variant row.length - j; */
    for (Index j = 1; j < row.length && !covered; j++)
      covered = search->state[sparse_column(matrix, row, j)] == COARSE &&
                splitting_is_strong(splitting, i, j);
    search->state[i] = covered ? FINE : COARSE;
  }
}

/** Numbers the coarse points, and counts them. */
/*@ requires 0 <= count && \valid_read(state + (0 .. count - 1)) && \valid(coarse + (0 .. count - 1));
    assigns coarse[0 .. count - 1];
    ensures math: \forall integer i; 0 <= i < count ==>
      (state[i] == COARSE ? 0 <= coarse[i] < \result : coarse[i] == NO_INDEX); */
static Index number_coarse(Index count, const uint8_t *state, Index *coarse) {
  Index next = 0;
  /*@ loop invariant 0 <= next <= i <= count;
      loop invariant \forall integer k; 0 <= k < i ==>
        (state[k] == COARSE ? 0 <= coarse[k] < next : coarse[k] == NO_INDEX);
      loop assigns i, next, coarse[0 .. count - 1];
      loop variant count - i; */
  for (Index i = 0; i < count; i++)
    coarse[i] = state[i] == COARSE ? next++ : NO_INDEX;
  return next;
}

bool splitting_build(Pool *pool, const Sparse *matrix, Splitting *splitting) {
  const Index rows = matrix->rows;
  Search search = {POOL_NEW(pool, uint8_t, rows), POOL_NEW(pool, uint32_t, rows), 0};
  *splitting = (Splitting){matrix, POOL_NEW(pool, double, rows), POOL_NEW(pool, Index, rows), 0};
  if (pool->error->status != STOKESMG_OK)
    return false;
  PARALLEL_FOR(rows > PARALLEL_ROWS)
  for (Index i = 0; i < rows; i++)
    splitting->strongest[i] = strongest_in_row(matrix, i);
  order_points(matrix, &search);
  choose_coarse(splitting, &search);
  splitting->coarse_count = number_coarse(rows, search.state, splitting->coarse);
  return true;
}
