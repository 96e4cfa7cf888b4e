#include "linalg/runs.h"

/*@ requires sparse_allocated(matrix) && 0 <= first <= i < matrix->rows;
    assigns \nothing;
    ensures \result <==> is_like(matrix, width, first, i); */
ROW_KERNEL bool row_is_like(const Sparse *matrix, int width, Index first, Index i) {
  const Row model = matrix->row[first], row = matrix->row[i];
  return row.first_entry == model.first_entry && row.length == model.length &&
         (width != 4 || (row.first_offset == model.first_offset &&
                         (Size)row.base - model.base == (Size)i - first));
}

/** Backwards, so that each row lengthens the run of the next. */
/*@ requires matrices: sparse_allocated(one) && sparse_allocated(other) && one->rows == other->rows;
    requires bars: barred == \null || \valid_read(barred + (0 .. one->rows - 1));
    requires room: \valid(run + (0 .. one->rows - 1)) && range_within(block, one->rows);
    assigns run[block.begin .. block.end - 1]; */
static void find_in_block(const Sparse *one, const Sparse *other, int width, const bool *barred,
                          Range block, RunLength *run) {
  int length = 0;
  /*@ loop invariant block.begin - 1 <= i < block.end && 0 <= length <= INT16_MAX && length < block.end - i;
      loop assigns i, length, run[block.begin .. block.end - 1];
      loop variant i + 1; */
  for (Index i = block.end - 1; i >= block.begin; i--) {
    const bool joins = 0 < length && length < INT16_MAX && row_is_like(one, width, i, i + 1) &&
                       row_is_like(other, width, i, i + 1);
    length = barred && barred[i] ? 0 : joins ? length + 1 : 1;
    run[i] = (RunLength)length;
  }
}

void runs_find(const Sparse *one, const Sparse *other, int width, const bool *barred,
               RunLength *run) {
  const int blocks = block_count(one->rows);
  PARALLEL_FOR(one->rows > PARALLEL_ROWS)
  /*@ loop invariant 0 <= block <= blocks;
      loop assigns block, run[0 .. one->rows - 1];
      loop variant blocks - block; */
  for (int block = 0; block < blocks; block++)
    find_in_block(one, other, width, barred, block_range(one->rows, block), run);
}

/** Whether a checker has yet to look at the run of a row: it has several, and is no part of the one before. */
/*@ requires 0 <= i && \valid_read(run + (0 .. i));
    assigns \nothing;
    ensures \result <==> run[i] > 1 && (i == 0 || run[i - 1] <= run[i]); */
static bool is_new(const RunLength *run, Index i) {
  return run[i] > 1 && (i == 0 || run[i - 1] <= run[i]);
}

/*@ requires sparse_allocated(matrix) && 0 <= first < end <= matrix->rows;
    assigns \nothing;
    ensures \result <==> are_like(matrix, width, first, end); */
static bool rows_are_like(const Sparse *matrix, int width, Index first, Index end) {
  /*@ loop invariant first <= i <= end && are_like(matrix, width, first, i);
      loop assigns i;
      loop variant end - i; */
  for (Index i = first; i < end; i++)
    if (!row_is_like(matrix, width, first, i))
      return false;
  return true;
}

bool runs_are_valid(const Sparse *matrix, int width, const RunLength *run) {
  /*@ loop invariant 0 <= i <= matrix->rows && (run == \null || runs_alike(matrix, width, run, i));
      loop assigns i;
      loop variant matrix->rows - i; */
  for (Index i = 0; run && i < matrix->rows; i++) {
    if (is_new(run, i) &&
        (i + run[i] > matrix->rows || !rows_are_like(matrix, width, i, i + run[i])))
      return false;
    //@ assert i > 0 && run[i - 1] > 1 ==> is_like(matrix, width, i - 1, i);
    //@ assert run[i] > 1 ==> i + run[i] <= matrix->rows && are_like(matrix, width, i, i + run[i]);
  }
  return true;
}

/*@ requires 0 <= first <= end && \valid_read(barred + (0 .. end - 1));
    assigns \nothing;
    ensures \result <==> are_unbarred(barred, first, end); */
static bool rows_are_unbarred(const bool *barred, Index first, Index end) {
  /*@ loop invariant first <= i <= end && are_unbarred(barred, first, i);
      loop assigns i;
      loop variant end - i; */
  for (Index i = first; i < end; i++)
    if (barred[i])
      return false;
  return true;
}

bool runs_are_clear(const RunLength *run, Index rows, const bool *barred) {
  /*@ loop invariant 0 <= i <= rows && runs_clear(run, i, barred);
      loop assigns i;
      loop variant rows - i; */
  for (Index i = 0; run && i < rows; i++) {
    if (is_new(run, i) && !rows_are_unbarred(barred, i, i + run[i]))
      return false;
    //@ assert run[i] > 1 ==> are_unbarred(barred, i, i + run[i]);
  }
  return true;
}
