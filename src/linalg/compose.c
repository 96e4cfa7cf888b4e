#include "linalg/compose.h"

#include "base/threads.h"
#include "linalg/blocks.h"

/** Lets rows of known lengths follow each other, and returns the sum of the lengths. It stops
 * once that is past INDEX_LIMIT. */
/*@ requires 0 <= rows && \valid(row + (0 .. rows - 1));
    assigns row[0 .. rows - 1]; */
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

/** Appends each entry of a matrix to the row of its column. With no room it only counts. */
static void scatter(const Sparse *matrix, const Sparse *transpose) {
  for (Index i = 0; i < transpose->rows; i++)
    transpose->row[i].length = 0;
  for (Index i = 0; i < matrix->rows; i++) {
    const Row from = matrix->row[i];
    for (Index j = 0; j < from.length; j++) {
      Row *to = &transpose->row[sparse_column(matrix, from, j)];
      const Size entry = to->first_entry + to->length++;
      if (!transpose->value)
        continue;
      transpose->offset[entry] = i;
      copy_values(matrix->width, &matrix->value[matrix->width * ((Size)from.first_entry + j)],
                  &transpose->value[matrix->width * entry]);
    }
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
  scatter(matrix, transpose);
  return true;
}
