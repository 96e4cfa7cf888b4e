/** @file
 * Runs of like rows: those that are found, and those that the checkers refuse. */
#include "linalg/runs.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

enum { ROWS = 9 };

/** Rows 0 to 4 have the same values, and 0 to 3 move on by one. Rows 5 to 8 move on with other values. */
static Sparse example(Row *row) {
  for (Index i = 0; i < ROWS; i++)
    row[i] = (Row){i == 4 ? 0 : i, 1, 0, i < 5 ? 0 : 1};
  return (Sparse){ROWS, ROWS, 1, 1, 2, .row = row};
}

static bool finds(const Sparse *one, const Sparse *other, int width, const bool *barred,
                  const RunLength *expected) {
  RunLength run[ROWS];
  runs_find(one, other, width, barred, run);
  return memcmp(run, expected, sizeof run) == 0 && runs_are_valid(one, width, run) &&
         runs_are_valid(other, width, run) && (!barred || runs_are_clear(run, ROWS, barred));
}

Test(runs, are_the_longest_that_two_matrices_and_the_bars_allow) {
  Row row[ROWS], other_row[ROWS];
  const Sparse one = example(row), other = example(other_row);
  const bool barred[ROWS] = {[1] = true};
  other_row[7].length = other_row[8].length = 0;
  cr_expect(finds(&one, &one, 6, NULL, (RunLength[]){5, 4, 3, 2, 1, 4, 3, 2, 1}));
  cr_expect(finds(&one, &one, 4, NULL, (RunLength[]){4, 3, 2, 1, 1, 4, 3, 2, 1}));
  cr_expect(finds(&one, &other, 6, barred, (RunLength[]){1, 0, 3, 2, 1, 2, 1, 2, 1}));
}

Test(runs, that_are_too_long_are_refused) {
  Row row[ROWS];
  const Sparse matrix = example(row);
  cr_expect(runs_are_valid(&matrix, 4, NULL));
  cr_expect(runs_are_valid(&matrix, 6, (RunLength[ROWS]){5}));
  cr_expect_not(runs_are_valid(&matrix, 4, (RunLength[ROWS]){5}));
  cr_expect_not(runs_are_valid(&matrix, 6, (RunLength[ROWS]){5, 5}));
  cr_expect_not(runs_are_valid(&matrix, 6, (RunLength[ROWS]){[7] = 3}));
  cr_expect(runs_are_clear((RunLength[ROWS]){3, 2}, ROWS, (bool[ROWS]){[3] = true}));
  cr_expect_not(runs_are_clear((RunLength[ROWS]){3, 3}, ROWS, (bool[ROWS]){[3] = true}));
}

Test(runs, stop_at_the_limit_of_their_type) {
  const Index rows = BLOCK_LIMIT * (INT16_MAX + 5);
  const Sparse matrix = {rows, 1, 1, .row = calloc((size_t)rows, sizeof(Row))};
  RunLength *run = calloc((size_t)rows, sizeof *run);
  cr_assert(matrix.row && run);
  runs_find(&matrix, &matrix, 6, NULL, run);
  cr_expect(run[0] == 5 && run[4] == 1 && run[5] == INT16_MAX);
  cr_expect(runs_are_valid(&matrix, 6, run));
  free(matrix.row);
  free(run);
}
