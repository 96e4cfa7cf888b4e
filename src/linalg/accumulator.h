/** @file
 * One sparse row in the making. Terms arrive in any order and are summed by column, each in
 * constant time. A column is present if `place` and `column` point at each other, so emptying the
 * row takes no more than setting `count` to zero. */
#ifndef LINALG_ACCUMULATOR_H
#define LINALG_ACCUMULATOR_H

#include "base/pool.h"
#include "linalg/sparse.h"

/** The most values that an entry has. */
#define ACCUMULATOR_SLOTS 6

/** Its numbers are unlike any Index in type, so that writing them provably changes no matrix. */
typedef struct {
  Index columns;
  int width;        /**< Values in an entry; zero to find the pattern alone. */
  uint64_t count;   /**< Entries so far. */
  uint32_t *column; /**< Of each entry, in order of arrival. */
  uint32_t *place;  /**< For each column, its entry, if it has one. */
  double *value;    /**< ACCUMULATOR_SLOTS for each entry. */
} Accumulator;

#ifdef __FRAMAC__
#include "verify/linalg/accumulator.acsl"
#endif

/** An empty row with no values. Only the pages at the front of `column` and `value` are ever touched. */
/*@ requires pool_ok(pool);
    assigns ALLOCATION(pool);
    ensures empty: \result.columns == columns && \result.count == 0 && \result.width == 0;
    ensures room: !has_failed(pool) ==> writable(\result.value, ACCUMULATOR_SLOTS * columns) &&
      \valid(\result.column + (0 .. columns - 1)) && \valid(\result.place + (0 .. columns - 1)); */
static inline Accumulator accumulator_new(Pool *pool, Index columns) {
  return (Accumulator){columns, .column = POOL_NEW(pool, uint32_t, columns),
                       .place = POOL_NEW(pool, uint32_t, columns),
                       .value = POOL_NEW(pool, double, (Size)ACCUMULATOR_SLOTS *columns)};
}

/** The entry of a column; a new one is zero. */
/*@ requires accumulator_ok(row) && 0 <= column < row->columns;
    assigns SUMS(row);
    ensures valid: accumulator_ok(row) && \old(row->count) <= row->count;
    ensures found: 0 <= \result < row->count && row->place[column] == \result &&
      holds(row, column);
    ensures math: \forall integer c, s; is_place(row, c, s) ==>
      held(row, c, s) == \old(held(row, c, s)); */
static inline Size accumulator_entry(Accumulator *row, Index column) {
  if (row->place[column] < row->count && row->column[row->place[column]] == (uint32_t)column)
    return row->place[column];
  //@ ghost pigeonhole(row, column);
  const Size entry = (Size)row->count++;
  row->place[column] = (uint32_t)entry;
  row->column[entry] = (uint32_t)column;
  /*@ loop invariant 0 <= slot <= ACCUMULATOR_SLOTS;
      loop invariant \forall integer k; 0 <= k - ACCUMULATOR_SLOTS * entry < slot ==> equal(row->value[k], 0);
      loop assigns slot, row->value[ACCUMULATOR_SLOTS * entry .. ACCUMULATOR_SLOTS * entry + 5];
      loop variant ACCUMULATOR_SLOTS - slot; */
  for (int slot = 0; slot < ACCUMULATOR_SLOTS; slot++)
    row->value[ACCUMULATOR_SLOTS * entry + slot] = 0;
  return entry;
}

/** Adds a multiple of `width` values to an entry. */
/*@ requires row: accumulator_ok(row) && 0 <= entry < row->count;
    requires values: readable(values, row->width) && apart(values, row->value);
    assigns row->value[ACCUMULATOR_SLOTS * entry .. ACCUMULATOR_SLOTS * entry + row->width - 1];
    ensures math: \forall integer k; 0 <= k - ACCUMULATOR_SLOTS * entry < row->width ==>
      row->value[k] == \old(row->value[k] + factor * values[k - ACCUMULATOR_SLOTS * entry]); */
static inline void accumulator_add_at(const Accumulator *row, Size entry, double factor,
                                      const double *values) {
  const Size at = ACCUMULATOR_SLOTS * entry;
  /*@ loop invariant 0 <= slot <= row->width;
      loop invariant \forall integer k; at <= k < at + row->width ==>
        row->value[k] == \at(row->value[k], Pre) + (k < at + slot ? \at(factor * values[k - ACCUMULATOR_SLOTS * entry], Pre) : 0);
      loop assigns slot, row->value[at .. at + row->width - 1];
      loop variant row->width - slot; */
  for (int slot = 0; slot < row->width; slot++)
    row->value[at + slot] += factor * values[slot];
}

/** Adds a multiple of `width` values in a column. */
/*@ requires row: accumulator_ok(row) && 0 <= column < row->columns;
    requires values: readable(values, row->width) && apart(values, row->value);
    assigns SUMS(row);
    ensures valid: accumulator_ok(row) && \old(row->count) <= row->count;
    ensures math: \forall integer c, s; is_place(row, c, s) ==>
      held(row, c, s) == \old(held(row, c, s) + (c == column ? factor * values[s] : 0)); */
static inline void accumulator_add(Accumulator *row, Index column, double factor,
                                   const double *values) {
  accumulator_add_at(row, accumulator_entry(row, column), factor, values);
}

/** Adds to the first value in a column. */
/*@ requires accumulator_ok(row) && 0 <= column < row->columns;
    assigns SUMS(row);
    ensures valid: accumulator_ok(row) && \old(row->count) <= row->count;
    ensures math: \forall integer c; is_place(row, c, 0) ==>
      held(row, c, 0) == \old(held(row, c, 0)) + (c == column ? value : 0); */
static inline void accumulator_add_value(Accumulator *row, Index column, double value) {
  const Size entry = accumulator_entry(row, column);
  row->value[ACCUMULATOR_SLOTS * entry] += value;
}

/** Adds a multiple of entry j in a row of a matrix. */
/*@ requires can_gather(row, matrix) && row_ok(matrix, from) && 0 <= j < from.length;
    assigns SUMS(row);
    ensures valid: accumulator_ok(row) && \old(row->count) <= row->count;
    ensures math: \forall integer c, s; is_place(row, c, s) ==>
      held(row, c, s) == \old(held(row, c, s) +
        (column_of(matrix, from, j) == c ? factor * value_of(matrix, from, j, s) : 0)); */
static inline void accumulator_add_entry(Accumulator *row, double factor, const Sparse *matrix,
                                         Row from, Index j) {
  accumulator_add(row, sparse_column(matrix, from, j), factor,
                  &matrix->value[matrix->width * ((Size)from.first_entry + j)]);
}

/** Adds a multiple of row i of a matrix. */
/*@ requires can_gather(row, matrix) && 0 <= i < matrix->rows;
    assigns SUMS(row);
    ensures valid: accumulator_ok(row) && \old(row->count) <= row->count;
    ensures math: \forall integer c, s; is_place(row, c, s) ==>
      held(row, c, s) == \old(held(row, c, s) + times_entry(factor, matrix, i, c, s)); */
static inline void accumulator_add_row(Accumulator *row, double factor, const Sparse *matrix,
                                       Index i) {
  const Row from = matrix->row[i];
  /*@ loop invariant 0 <= j <= from.length && accumulator_ok(row);
      loop invariant \at(row->count, Pre) <= row->count && changes_only{Pre, Here}(row->value);
      loop invariant \forall integer c, s; is_place(row, c, s) ==>
        held(row, c, s) == held{Pre}(row, c, s) + entry_so_far{Pre}(matrix, from, factor, c, s, j);
      loop assigns j, SUMS(row);
      loop variant from.length - j; */
  for (Index j = 0; j < from.length; j++)
    accumulator_add_entry(row, factor, matrix, from, j);
}

#endif
