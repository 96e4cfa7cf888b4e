/** @file
 * Sparse matrices whose rows can share their values and their pattern. */
#ifndef LINALG_SPARSE_H
#define LINALG_SPARSE_H

#include "base/types.h"

/** Entry j of a row lies in column `base + offset[first_offset + j]`, and its values begin at
 * `value[width * (first_entry + j)]`. */
typedef struct {
  Index base, length, first_offset, first_entry;
} Row;

/** `width` matrices with one pattern. No row has a column twice. A square matrix of the method has
 * its diagonal first in each row. */
typedef struct {
  Index rows, columns;
  int width;
  Index offset_count, entry_count;
  Row *row;
  Index *offset;
  Real *value;
} Sparse;

#ifdef __FRAMAC__
#include "verify/linalg/sparse.acsl"
#endif

/** The column of entry j of a row. */
/*@ requires sparse_allocated(matrix) && row_ok(matrix, row) && 0 <= j < row.length;
    assigns \nothing;
    ensures \result == column_of(matrix, row, j) && 0 <= \result < matrix->columns; */
static inline Index sparse_column(const Sparse *matrix, Row row, Index j) {
  return row.base + matrix->offset[(Size)row.first_offset + j];
}

/** The same in 64 bits, which saves the inner loops a conversion. */
/*@ requires sparse_allocated(matrix) && row_ok(matrix, row) && 0 <= j < row.length;
    assigns \nothing;
    ensures \result == column_of(matrix, row, j) && 0 <= \result < matrix->columns; */
ROW_KERNEL Size sparse_wide_column(const Sparse *matrix, Row row, Size j) {
  return (Size)row.base + matrix->offset[row.first_offset + j];
}

/** Where the numbers of that column begin in a vector. */
/*@ requires sparse_allocated(matrix) && row_ok(matrix, row) && 0 <= j < row.length && 1 <= width <= 8;
    assigns \nothing;
    ensures \result == x + width * column_of(matrix, row, j) && 0 <= column_of(matrix, row, j) < matrix->columns; */
ROW_KERNEL const Real *sparse_operand(const Sparse *matrix, Row row, Size j, Size width,
                                      const Real *x) {
  const Real *base = HOISTED(&x[width * row.base]);
  return &base[width * matrix->offset[row.first_offset + j]];
}

/** Value number `slot` of entry j of a row. */
/*@ requires entry: sparse_allocated(matrix) && row_ok(matrix, row) && 0 <= j < row.length;
    requires slot: 0 <= slot < matrix->width;
    assigns \nothing;
    ensures \result == value_of(matrix, row, j, slot); */
static inline Real sparse_value(const Sparse *matrix, Row row, Index j, int slot) {
  return matrix->value[(Size)matrix->width * ((Size)row.first_entry + j) + slot];
}

/** Asks for a row that is soon to be read, a cache line of 64 bytes at a time. Rows are stored kind
 * by kind, so the processor cannot foresee them, and a wait for memory takes as long as several. */
/*@ requires sparse_ok(matrix) && 0 <= i < matrix->rows && width == matrix->width && 1 <= width <= 8;
    assigns \nothing; */
ROW_KERNEL void sparse_prefetch(const Sparse *matrix, Size width, Size i) {
  const Row row = matrix->row[i];
  /*@ loop invariant 0 <= k;
      loop assigns k;
      loop variant row.length - k; */
  for (Size k = 0; k < row.length; k += 64 / (Size)sizeof(Index))
    PREFETCH(&matrix->offset[row.first_offset + k]);
  /*@ loop invariant 0 <= k;
      loop assigns k;
      loop variant width * row.length - k; */
  for (Size k = 0; k < width * row.length; k += 64 / (Size)sizeof(Real))
    PREFETCH(&matrix->value[width * row.first_entry + k]);
}

/** Asks for the numbers of a vector at the columns of a row, which should be in the cache itself. */
/*@ requires sparse_ok(matrix) && 0 <= i < matrix->rows && 1 <= width <= 8;
    assigns \nothing; */
ROW_KERNEL void sparse_prefetch_operands(const Sparse *matrix, Size i, Size width, const Real *x) {
  const Row row = matrix->row[i];
  UNROLLED
  /*@ loop invariant 0 <= j <= row.length;
      loop assigns j;
      loop variant row.length - j; */
  for (Size j = 0; j < row.length; j++)
    PREFETCH(sparse_operand(matrix, row, j, width, x));
}

/** Whether every row stays within the arrays and the columns. */
/*@ requires sparse_allocated(matrix);
    assigns \nothing;
    ensures math: \result <==> sparse_ok(matrix); */
bool sparse_is_valid(const Sparse *matrix);

/** \f$y \gets Ax\f$ with the matrix in `slot`, for vectors of 2, 4 or 6 numbers a point. */
/*@ requires can_multiply(matrix, slot, width, x, y);
    assigns y[0 .. width * matrix->rows - 1];
    ensures math: \forall integer k; 0 <= k < width * matrix->rows ==>
      y[k] == sparse_product{Pre, Pre}(matrix, slot, width, x, k); */
void sparse_multiply(const Sparse *matrix, int slot, int width, const Real *x, Real *y);

/** \f$y \gets y + Ax\f$, likewise. */
/*@ requires can_multiply(matrix, slot, width, x, y);
    assigns y[0 .. width * matrix->rows - 1];
    ensures math: \forall integer k; 0 <= k < width * matrix->rows ==>
      y[k] == \old(y[k]) + sparse_product{Pre, Pre}(matrix, slot, width, x, k); */
void sparse_multiply_add(const Sparse *matrix, int slot, int width, const Real *x, Real *y);

#endif
