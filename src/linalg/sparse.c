#include "linalg/sparse.h"

#include "linalg/blocks.h"

static bool row_is_valid(const Sparse *matrix, Row row) {
  if (row.length < 0 || row.first_offset < 0 || row.first_entry < 0 ||
      row.first_offset > matrix->offset_count - row.length ||
      row.first_entry > matrix->entry_count - row.length)
    return false;
  for (Index j = 0; j < row.length; j++) {
    const Size column = (Size)row.base + matrix->offset[row.first_offset + j];
    if (column < 0 || column >= matrix->columns)
      return false;
  }
  return true;
}

bool sparse_is_valid(const Sparse *matrix) {
  for (Index i = 0; i < matrix->rows; i++)
    if (!row_is_valid(matrix, matrix->row[i]))
      return false;
  return true;
}

ROW_KERNEL void multiply_row(const Sparse *matrix, int slot, int width, bool add, Index i,
                             const double *x, double *restrict y) {
  const Row row = matrix->row[i];
  const Size at = (Size)width * i;
  double sum[6] = {0};
  for (Size j = 0; j < row.length; j++) {
    const double a = matrix->value[matrix->width * (row.first_entry + j) + slot];
    const Size from = width * sparse_wide_column(matrix, row, j);
    SIMD
    for (int c = 0; c < width; c++)
      sum[c] += a * x[from + c];
  }
  if (add) {
    SIMD
    for (int c = 0; c < width; c++)
      y[at + c] += sum[c];
  } else {
    SIMD
    for (int c = 0; c < width; c++)
      y[at + c] = 0 + sum[c]; // A plain copy would be compiled to go through the stack.
  }
}

ROW_KERNEL void multiply_range(const Sparse *matrix, int slot, int width, bool add, Range rows,
                               const double *x, double *restrict y) {
  for (Index i = rows.begin; i < rows.end; i++)
    multiply_row(matrix, slot, width, add, i, x, y);
}

VECTORISED static void multiply_rows(const Sparse *matrix, int slot, int width, bool add,
                                     Range rows, const double *x, double *restrict y) {
  if (width == 2)
    multiply_range(matrix, slot, 2, add, rows, x, y);
  else if (width == 4)
    multiply_range(matrix, slot, 4, add, rows, x, y);
  else
    multiply_range(matrix, slot, 6, add, rows, x, y);
}

static void multiply(const Sparse *matrix, int slot, int width, bool add, const double *x,
                     double *y) {
  const int blocks = block_count(matrix->rows);
  PARALLEL_FOR(blocks > 1)
  for (int block = 0; block < blocks; block++)
    multiply_rows(matrix, slot, width, add, block_range(matrix->rows, block), x, y);
}

void sparse_multiply(const Sparse *matrix, int slot, int width, const double *x, double *y) {
  multiply(matrix, slot, width, false, x, y);
}

void sparse_multiply_add(const Sparse *matrix, int slot, int width, const double *x, double *y) {
  multiply(matrix, slot, width, true, x, y);
}
