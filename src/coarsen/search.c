#include "coarsen/search.h"

#define SEARCH search->count, search->state[0..matrix->rows - 1], search->queue[0..matrix->rows - 1]

/*@ requires can_search(matrix, search) && 0 <= point < matrix->rows;
    assigns SEARCH;
    ensures can_search(matrix, search) && search->count >= \old(search->count); */
static void enqueue(const Sparse *matrix, Search *search, Index point) {
  if (search->state[point] == UNSEEN && search->count < matrix->rows) {
    search->state[point] = SEEN;
    search->queue[search->count++] = (uint32_t)point;
  }
}

/** Appends the neighbours of the points from `begin` on: the next front. */
/*@ requires can_search(matrix, search) && 0 <= begin;
    assigns SEARCH;
    ensures can_search(matrix, search) && search->count >= \old(search->count); */
static void advance(const Sparse *matrix, Search *search, Size begin) {
  const Size end = search->count;
  /*@ loop invariant 0 <= next && end <= search->count && can_search(matrix, search);
      loop assigns next, SEARCH;
      loop variant end - next; */
  for (Size next = begin; next < end; next++) {
    const Row row = matrix->row[search->queue[next]];
    /*@ loop invariant 0 <= j <= row.length && end <= search->count && can_search(matrix, search);
        loop assigns j, SEARCH;
        loop variant row.length - j; */
    for (Index j = 0; j < row.length; j++)
      enqueue(matrix, search, sparse_column(matrix, row, j));
  }
}

/** Returns the sum of the cubes of the fronts' sizes. */
/*@ requires can_search(matrix, search);
    assigns SEARCH;
    ensures can_search(matrix, search) && \result >= 0; */
static double order_points(const Sparse *matrix, Search *search) {
  double work = 0;
  Size begin = 0;
  /*@ loop invariant 0 <= seed <= matrix->rows && 0 <= begin && work >= 0 && can_search(matrix, search);
      loop assigns seed, begin, work, SEARCH;
      loop variant matrix->rows - seed; */
  for (Index seed = 0; seed < matrix->rows; seed++) {
    enqueue(matrix, search, seed);
    /*@ loop invariant 0 <= begin && work >= 0 && can_search(matrix, search);
        loop assigns begin, work, SEARCH;
        loop variant matrix->rows - begin; */
    while (begin < search->count) {
      const Size end = search->count;
      const double front = (double)(end - begin);
      work += front * front * front;
      //@ assert work == \at(work, LoopCurrent) + front * front * front;
      advance(matrix, search, begin);
      begin = end;
    }
  }
  return work;
}

bool search_run(Pool *pool, const Sparse *matrix, Search *search) {
  *search =
      (Search){POOL_NEW(pool, uint8_t, matrix->rows), POOL_NEW(pool, uint32_t, matrix->rows), 0, 0};
  if (pool->error->status != STOKESMG_OK)
    return false;
  search->band_work = order_points(matrix, search);
  return true;
}
