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
                             const double *x, double *y) {
  const Row row = matrix->row[i];
  double sum[6] = {0};
  for (Index j = 0; j < row.length; j++) {
    const double a = sparse_value(matrix, row, j, slot);
    const Size at = (Size)width * sparse_column(matrix, row, j);
    SIMD
    for (int c = 0; c < width; c++)
      sum[c] += a * x[at + c];
  }
  SIMD
  for (int c = 0; c < width; c++)
    y[(Size)width * i + c] = add ? y[(Size)width * i + c] + sum[c] : sum[c];
}

VECTORISED static void multiply_rows(const Sparse *matrix, int slot, int width, bool add,
                                     Range rows, const double *x, double *y) {
  for (Index i = rows.begin; i < rows.end; i++)
    if (width == 2)
      multiply_row(matrix, slot, 2, add, i, x, y);
    else if (width == 4)
      multiply_row(matrix, slot, 4, add, i, x, y);
    else
      multiply_row(matrix, slot, 6, add, i, x, y);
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
