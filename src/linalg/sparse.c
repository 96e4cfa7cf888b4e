#include "linalg/sparse.h"

#include "linalg/blocks.h"

/*@ requires sparse_allocated(matrix);
    assigns \nothing;
    ensures \result <==> row_ok(matrix, row); */
static bool row_is_valid(const Sparse *matrix, Row row) {
  if (row.length < 0 || row.first_offset < 0 || row.first_entry < 0 ||
      row.first_offset > matrix->offset_count - row.length ||
      row.first_entry > matrix->entry_count - row.length)
    return false;
  /*@ loop invariant 0 <= j <= row.length;
      loop invariant \forall integer k; row.first_offset <= k < row.first_offset + j ==>
        0 <= row.base + matrix->offset[k] < matrix->columns;
      loop assigns j;
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++) {
    const Size column = (Size)row.base + matrix->offset[row.first_offset + j];
    if (column < 0 || column >= matrix->columns)
      return false;
  }
  return true;
}

bool sparse_is_valid(const Sparse *matrix) {
  /*@ loop invariant 0 <= i <= matrix->rows;
      loop invariant \forall integer k; 0 <= k < i ==> row_ok(matrix, matrix->row[k]);
      loop assigns i;
      loop variant matrix->rows - i; */
  for (Index i = 0; i < matrix->rows; i++)
    if (!row_is_valid(matrix, matrix->row[i]))
      return false;
  return true;
}

/*@ requires can_multiply(matrix, slot, width, x, y) && 0 <= i < matrix->rows;
    assigns y[width * i .. width * i + width - 1];
    ensures multiplied{Pre, Post}(matrix, slot, width, add, x, y, width * i, width * i + width); */
ROW_KERNEL void multiply_row(const Sparse *matrix, int slot, int width, bool add, Index i,
                             const Real *x, Real *restrict y) {
  const Row row = matrix->row[i];
  const Size at = (Size)width * i;
  Real sum[8] = {0};
  /*@ loop invariant 0 <= j <= row.length;
      loop invariant \forall integer c; 0 <= c < width ==>
        sum[c] == partial_sum{Pre, Pre}(matrix, row, slot, x, width, c, j);
      loop assigns j, sum[0 .. 5];
      loop variant row.length - j; */
  for (Size j = 0; j < row.length; j++) {
    const Real a = matrix->value[matrix->width * (row.first_entry + j) + slot];
    const Real *operand = sparse_operand(matrix, row, j, width, x);
    SIMD
    /*@ loop invariant 0 <= c <= width;
        loop invariant \forall integer d; 0 <= d < width ==>
          sum[d] == \at(sum[d], LoopEntry) + (d < c ?
            term{Pre, Pre}(matrix, row, slot, x, width, d, j) : 0);
        loop assigns c, sum[0 .. 5];
        loop variant width - c; */
    for (int c = 0; c < width; c++)
      sum[c] += a * operand[c];
  }
  /*@ assert \forall integer k; at_point(k, width, i) ==>
        sum[k - at] == sparse_product{Pre, Pre}(matrix, slot, width, x, k); */
  if (add) { // NOLINT(bugprone-branch-clone): clang-tidy 14 does not look into OpenMP loops.
    SIMD
    /*@ loop invariant 0 <= c <= width;
        loop invariant \forall integer k; at <= k < at + width ==>
          y[k] == \at(y[k], Pre) + (k < at + c ? sum[k - at] : 0);
        loop assigns c, y[at .. at + width - 1];
        loop variant width - c; */
    for (int c = 0; c < width; c++)
      y[at + c] += sum[c];
  } else {
    SIMD
    /*@ loop invariant 0 <= c <= width;
        loop invariant \forall integer k; at <= k < at + c ==> y[k] == sum[k - at];
        loop assigns c, y[at .. at + width - 1];
        loop variant width - c; */
    for (int c = 0; c < width; c++)
      y[at + c] = 0 + sum[c]; // A plain copy would be compiled to go through the stack.
  }
}

/*@ requires can_multiply(matrix, slot, width, x, y) && range_within(rows, matrix->rows);
    assigns y[width * rows.begin .. width * rows.end - 1];
    ensures multiplied{Pre, Post}(matrix, slot, width, add, x, y, width * rows.begin,
      width * rows.end); */
ROW_KERNEL void multiply_range(const Sparse *matrix, int slot, int width, bool add, Range rows,
                               const Real *x, Real *restrict y) {
  /*@ loop invariant rows.begin <= i <= rows.end;
      loop invariant same_operands{Pre, Pre, Here}(matrix, x, width);
      loop invariant unchanged{Pre, Here}(y, width * i, width * rows.end);
      loop invariant multiplied{Pre, Here}(matrix, slot, width, add, x, y, width * rows.begin,
        width * i);
      loop assigns i, y[width * rows.begin .. width * rows.end - 1];
      loop variant rows.end - i; */
  for (Index i = rows.begin; i < rows.end; i++)
    multiply_row(matrix, slot, width, add, i, x, y);
}

/*@ requires can_multiply(matrix, slot, width, x, y) && range_within(rows, matrix->rows);
    assigns y[width * rows.begin .. width * rows.end - 1];
    ensures multiplied{Pre, Post}(matrix, slot, width, add, x, y, width * rows.begin,
      width * rows.end); */
VECTORISED static void multiply_rows(const Sparse *matrix, int slot, int width, bool add,
                                     Range rows, const Real *x, Real *restrict y) {
  if (width == 2)
    multiply_range(matrix, slot, 2, add, rows, x, y);
  else if (width == 4)
    multiply_range(matrix, slot, 4, add, rows, x, y);
  else
    multiply_range(matrix, slot, WIDTH_3D, add, rows, x, y);
}

/*@ requires can_multiply(matrix, slot, width, x, y);
    assigns y[0 .. width * matrix->rows - 1];
    ensures multiplied{Pre, Post}(matrix, slot, width, add, x, y, 0, width * matrix->rows); */
static void multiply(const Sparse *matrix, int slot, int width, bool add, const Real *x, Real *y) {
  const int blocks = block_count(matrix->rows);
  PARALLEL_FOR(blocks > 1)
  /*@ loop invariant 0 <= block <= blocks;
      loop invariant same_operands{Pre, Pre, Here}(matrix, x, width);
      loop invariant \let done = width * block_begin(matrix->rows, block, blocks);
        multiplied{Pre, Here}(matrix, slot, width, add, x, y, 0, done) &&
        unchanged{Pre, Here}(y, done, width * matrix->rows);
      loop assigns block, y[0 .. width * matrix->rows - 1];
      loop variant blocks - block; */
  for (int block = 0; block < blocks; block++)
    multiply_rows(matrix, slot, width, add, block_range(matrix->rows, block), x, y);
}

void sparse_multiply(const Sparse *matrix, int slot, int width, const Real *x, Real *y) {
  multiply(matrix, slot, width, false, x, y);
}

void sparse_multiply_add(const Sparse *matrix, int slot, int width, const Real *x, Real *y) {
  multiply(matrix, slot, width, true, x, y);
}
