/** @file
 * Runs of like rows. Rows are *alike* if they have the same values. Where a node has four numbers,
 * they must also have the same columns, shifted along. A table gives for each row the length of a
 * run that begins there, so that a kernel need not read the rows to know. */
#ifndef LINALG_RUNS_H
#define LINALG_RUNS_H

#include "linalg/blocks.h"
#include "linalg/sparse.h"

/** It is unlike any Index in type, so that writing one provably changes no run. */
typedef int16_t RunLength;

#ifdef __FRAMAC__
#include "verify/linalg/runs.acsl"
#endif

/** Where the run that begins at `first` ends; at the latest at `end`. Without a table, it is one row. */
/*@ requires 0 <= first < end && runs_allocated(run, end);
    assigns \nothing;
    ensures range: first < \result <= end;
    ensures within: \result == first + 1 || run != \null && \result <= first + run[first]; */
ROW_KERNEL Index runs_end(const RunLength *run, Index first, Index end) {
  if (!run || run[first] <= 1)
    return first + 1;
  return run[first] < end - first ? first + run[first] : end;
}

/** Fills the table with the runs that two matrices have in common. They may be the same. A run ends
 * with its block, and takes in no row that is `barred`, which may be NULL. */
/*@ requires matrices: sparse_allocated(one) && sparse_allocated(other) && one->rows == other->rows;
    requires bars: barred == \null || \valid_read(barred + (0 .. one->rows - 1));
    requires room: \valid(run + (0 .. one->rows - 1));
    assigns run[0 .. one->rows - 1]; */
void runs_find(const Sparse *one, const Sparse *other, int width, const bool *barred,
               RunLength *run);

/** Whether each run of a table lies inside the matrix, and has like rows. */
/*@ requires sparse_allocated(matrix) && runs_allocated(run, matrix->rows);
    assigns \nothing;
    ensures math: \result <==> runs_ok(matrix, width, run); */
bool runs_are_valid(const Sparse *matrix, int width, const RunLength *run);

/** Whether no run of several rows takes in one that is barred. */
/*@ requires table: 0 <= rows <= INDEX_LIMIT && runs_allocated(run, rows) && runs_within(run, rows);
    requires bars: \valid_read(barred + (0 .. rows - 1));
    assigns \nothing;
    ensures math: \result <==> runs_clear(run, rows, barred); */
bool runs_are_clear(const RunLength *run, Index rows, const bool *barred);

#endif
