#include "linalg/compose.h"

#include "base/threads.h"
#include "linalg/blocks.h"

#ifdef __FRAMAC__
#include "verify/linalg/compose.acsl"
#endif

/** Lets rows of known lengths follow each other, and returns the sum of the lengths. It stops
 * once that is past INDEX_LIMIT. */
/*@ requires 0 <= rows && \valid(row + (0 .. rows - 1));
    assigns row[0 .. rows - 1];
    ensures \result >= INT32_MIN; */
static Size lay_out(Index rows, Row *row) {
  Size count = 0;
  /*@ loop invariant 0 <= i <= rows && INT32_MIN <= count <= INDEX_LIMIT + INT32_MAX;
      loop assigns i, count, row[0 .. rows - 1];
      loop variant rows - i; */
  for (Index i = 0; i < rows && 0 <= count && count <= INDEX_LIMIT; i++) {
    row[i].first_offset = row[i].first_entry = (Index)count;
    count += row[i].length;
  }
  return count;
}

/*@ requires room: CAN_BUILD(pool, matrix) && \base_addr(matrix->row) != \base_addr(matrix);
    requires rows: 0 <= matrix->rows && \valid(matrix->row + (0 .. matrix->rows - 1)) && 1 <= matrix->width <= 6;
    assigns ALLOCATION(pool), matrix->row[0 .. matrix->rows - 1], matrix->offset_count, matrix->entry_count,
      matrix->offset, matrix->value;
    ensures STAYS_FAILED(pool) && (\result ==> has_entries(matrix) && NEW(matrix->offset) && NEW(matrix->value)); */
static bool allocate_entries(Pool *pool, Sparse *matrix) {
  const Size count = lay_out(matrix->rows, matrix->row);
  matrix->offset_count = matrix->entry_count = (Index)(count < INDEX_LIMIT ? count : INDEX_LIMIT);
  if (count > INDEX_LIMIT)
    return error_set(pool->error, STOKESMG_TOO_LARGE, "a matrix has over 10^9 entries");
  matrix->offset = POOL_NEW(pool, Index, count);
  matrix->value = POOL_NEW(pool, double, count * matrix->width);
  return matrix->value != NULL;
}

/** Copies `width` values. */
/*@ requires 0 <= width && readable(from, width) && writable(to, width) && apart(from, to);
    assigns to[0 .. width - 1];
    ensures math: \forall integer k; 0 <= k < width ==> to[k] == \old(from[k]); */
static void copy_values(int width, const double *from, double *to) {
  /*@ loop invariant 0 <= slot <= width;
      loop invariant \forall integer k; 0 <= k < slot ==> to[k] == \at(from[k], Pre);
      loop assigns slot, to[0 .. width - 1];
      loop variant width - slot; */
  for (int slot = 0; slot < width; slot++)
    to[slot] = from[slot];
}

/*@ requires row: accumulator_ok(row) && apart(row->value, value) && 0 <= width <= ACCUMULATOR_SLOTS;
    requires room: \valid(column + (0 .. row->count - 1)) && writable(value, width * row->count);
    requires separate: \base_addr(column) != \base_addr(row);
    assigns column[0 .. row->count - 1], value[0 .. width * row->count - 1]; */
static void store_row(const Accumulator *row, int width, Index *column, double *value) {
  /*@ loop invariant 0 <= j <= row->count;
      loop assigns j, column[0 .. row->count - 1], value[0 .. width * row->count - 1];
      loop variant row->count - j; */
  for (Size j = 0; j < (Size)row->count; j++) {
    column[j] = (Index)row->column[j];
    copy_values(width, &row->value[ACCUMULATOR_SLOTS * j], &value[width * j]);
  }
}

/** Finds the lengths of some rows or, once there is room, their entries. */
static void compose_rows(const Composition *composition, Range rows, Accumulator row,
                         Accumulator work, const Sparse *matrix) {
  row.width = work.width = matrix->value || !composition->symbolic ? matrix->width : 0;
  for (Index i = rows.begin; i < rows.end; i++) {
    const Size first = matrix->row[i].first_entry;
    row.count = work.count = 0;
    composition->rule(composition->context, i, &row, &work);
    matrix->row[i].length = (Index)row.count;
    if (matrix->value)
      store_row(&row, matrix->width, matrix->offset + first, matrix->value + matrix->width * first);
  }
}

bool sparse_compose(Pool *pool, const Composition *composition, Sparse *matrix) {
  const Index rows = composition->rows;
  const int threads = threads_available(), most = block_count(rows);
  const int shares = threads < most ? threads : most;
  Pool temporary = {.error = pool->error};
  Accumulator row[BLOCK_LIMIT], work[BLOCK_LIMIT];
  for (int share = 0; share < shares; share++) {
    row[share] = accumulator_new(&temporary, composition->columns);
    work[share] = accumulator_new(&temporary, composition->work_columns);
  }
  *matrix =
      (Sparse){rows, composition->columns, composition->width, .row = POOL_NEW(pool, Row, rows)};
  for (int pass = 0; pass < 2 && matrix->row && (pass == 0 || allocate_entries(pool, matrix));
       pass++) {
    PARALLEL_FOR(shares > 1)
    for (int share = 0; share < shares; share++)
      compose_rows(composition, block_share(rows, share, shares), row[share], work[share], matrix);
  }
  pool_free(&temporary);
  return matrix->value != NULL;
}

/** Appends entry j of row i to the row of its column. With no room it only counts. */
/*@ requires can_scatter(matrix, transpose) && row_ok(matrix, from) && 0 <= j < from.length;
    assigns CONTENTS(transpose);
    ensures can_scatter(matrix, transpose); */
static inline void scatter_entry(const Sparse *matrix, Index i, Row from, Index j,
                                 const Sparse *transpose) {
  const Size width = matrix->width;
  const double *values = &matrix->value[width * ((Size)from.first_entry + j)];
  Row *to = &transpose->row[sparse_column(matrix, from, j)];
  const Size entry = (Size)to->first_entry + to->length;
  if (0 <= entry && entry < transpose->entry_count) {
    copy_values(matrix->width, values, &transpose->value[width * entry]);
    transpose->offset[entry] = i;
  }
  if (to->length < INT32_MAX)
    to->length++;
}

/*@ requires can_scatter(matrix, transpose);
    assigns CONTENTS(transpose); */
static void scatter(const Sparse *matrix, const Sparse *transpose) {
  const Index rows = matrix->rows, columns = matrix->columns;
  /*@ loop invariant 0 <= i <= columns;
      loop assigns i, transpose->row[0 .. columns - 1];
      loop variant columns - i; */
  for (Index i = 0; i < columns; i++)
    transpose->row[i].length = 0;
  /*@ loop invariant 0 <= i <= rows && can_scatter(matrix, transpose);
      loop assigns i, CONTENTS(transpose);
      loop variant rows - i; */
  for (Index i = 0; i < rows; i++) {
    const Row from = matrix->row[i];
    /*@ loop invariant 0 <= j <= from.length && can_scatter(matrix, transpose) && row_ok(matrix, from);
        loop assigns j, CONTENTS(transpose);
        loop variant from.length - j; */
    for (Index j = 0; j < from.length; j++)
      scatter_entry(matrix, i, from, j, transpose);
  }
}

bool sparse_transpose(Pool *pool, const Sparse *matrix, Sparse *transpose) {
  *transpose = (Sparse){matrix->columns, matrix->rows, matrix->width,
                        .row = POOL_NEW(pool, Row, matrix->columns)};
  if (!transpose->row)
    return false;
  scatter(matrix, transpose);
  if (!allocate_entries(pool, transpose))
    return false;
  //@ assert sparse_allocated(matrix) && same_pattern{Pre, Here}(matrix);
  //@ assert rows_ok(matrix);
  scatter(matrix, transpose);
  return true;
}
