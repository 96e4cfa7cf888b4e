#include "coarsen/splitting.h"

#include "coarsen/search.h"

/** What is decided of a point. */
enum { FINE = SEEN + 1, COARSE };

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

/** A point is coarse unless one of its strong neighbours is. In the order of a search this choice
 * moves as a front, and leaves an even pattern behind. */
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
    bool covered = !splitting_is_free(splitting, i);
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
      (state[i] == COARSE ? 0 <= coarse[i] < \result : coarse[i] == NO_INDEX);
    ensures count: \result >= 0; */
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

/*@ requires sparse_ok(matrix) && writable(strongest, matrix->rows);
    assigns strongest[0 .. matrix->rows - 1];
    ensures math: nonnegative(strongest, matrix->rows); */
static void find_strongest(const Sparse *matrix, double *strongest) {
  PARALLEL_FOR(matrix->rows > PARALLEL_ROWS)
  /*@ loop invariant 0 <= i <= matrix->rows && nonnegative(strongest, i);
      loop assigns i, strongest[0 .. matrix->rows - 1];
      loop variant matrix->rows - i; */
  for (Index i = 0; i < matrix->rows; i++)
    strongest[i] = strongest_in_row(matrix, i);
}

bool splitting_build(Pool *pool, const Sparse *matrix, const bool *fixed, Splitting *splitting) {
  const Index rows = matrix->rows;
  Search search;
  *splitting = (Splitting){.matrix = matrix, .fixed = fixed};
  splitting->strongest = POOL_NEW(pool, double, rows);
  splitting->coarse = POOL_NEW(pool, Index, rows);
  if (!search_run(pool, matrix, &search))
    return false;
  find_strongest(matrix, splitting->strongest);
  choose_coarse(splitting, &search);
  splitting->coarse_count = number_coarse(rows, search.state, splitting->coarse);
  return true;
}
