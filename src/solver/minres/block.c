#include "solver/minres/block.h"

#include "kkt/entries.h"
#include "linalg/vector.h"

/** In each direction. One takes as long in all, for more iterations, and three take longer. */
enum { SWEEPS = 2 };

/** What is done to a block of rows. */
typedef enum { SWEEP_FORWARD, SWEEP_BACKWARD, RESIDUAL } Pass;

bool block_level_build(Pool *pool, const Sparse *energy, double stiffness, double mass,
                       const bool *fixed, BlockLevel *level) {
  Sparse *matrix = &level->matrix;
  *matrix = *energy;
  matrix->width = 1;
  matrix->value = POOL_NEW(pool, double, matrix->entry_count);
  level->inverse = POOL_NEW(pool, double, matrix->rows);
  if (!level->inverse)
    return false;
  for (Size k = 0; k < matrix->entry_count; k++)
    matrix->value[k] =
        stiffness * energy->value[2 * k + STIFFNESS] + mass * energy->value[2 * k + MASS];
  PARALLEL_FOR(matrix->rows > PARALLEL_ROWS)
  for (Index i = 0; i < matrix->rows; i++)
    level->inverse[i] = fixed && fixed[i] ? 0 : 1 / sparse_value(matrix, matrix->row[i], 0, 0);
  return schedule_build(pool, matrix, WRITES_DIAGONAL, &level->order);
}

/** A fixed point gets the equation x = 0. */
static void list_entries(const BlockLevel *level, Triplets *list) {
  Entries entries = {list->count, 0, list->column, list->value};
  for (Index i = 0; i < level->matrix.rows; i++) {
    const Row row = level->matrix.row[i];
    for (Index j = 0; j < row.length; j++) {
      const Index column = sparse_column(&level->matrix, row, j);
      if (column == i || (level->inverse[i] > 0 && level->inverse[column] > 0)) {
        list->row[entries.count] = i;
        entries_append(&entries, column, (Complex){sparse_value(&level->matrix, row, j, 0), 0});
      }
    }
  }
  list->count = entries.count;
}

bool block_factor(Pool *pool, Block *block) {
  const BlockLevel *level = &block->level[0];
  Pool temporary = {.error = pool->error};
  Triplets list = {.order = level->matrix.rows};
  for (Index i = 0; i < level->matrix.rows; i++)
    list.count += level->matrix.row[i].length;
  block->work = POOL_NEW(pool, double, 4 * list.order);
  list.row = POOL_NEW(&temporary, Size, list.count);
  list.column = POOL_NEW(&temporary, Size, list.count);
  list.value = POOL_NEW(&temporary, double, 2 * list.count);
  if (list.value)
    list_entries(level, &list);
  const bool done = list.value && lu_factor(pool, &list, &block->lu);
  pool_free(&temporary);
  return done;
}

/** The factors are complex, so they take the numbers of a point two at a time. */
static void solve_exactly(const Block *block, const double *b, double *x) {
  const BlockLevel *level = &block->level[0];
  const Size count = 2 * block->lu.order;
  for (int c = 0; c < level->width; c += 2) {
    for (Size k = 0; k < count; k++)
      block->work[k] = level->inverse[k / 2] > 0 ? b[k / 2 * level->width + c + k % 2] : 0;
    lu_solve(&block->lu, block->work, block->work + count);
    for (Size k = 0; k < count; k++)
      x[k / 2 * level->width + c + k % 2] = block->work[count + k];
  }
}

/** Writes the residual of row i to y, or the relaxed x if y is x. */
ROW_KERNEL void visit_row(const BlockLevel *level, int width, Pass pass, Index i, const double *b,
                          const double *x, double *y) {
  const Row row = level->matrix.row[i];
  const Size at = (Size)width * i;
  const double inverse = level->inverse[i];
  double sum[6] = {0};
  for (Size j = 0; j < row.length; j++) {
    const double a = level->matrix.value[row.first_entry + j];
    const Size other = width * sparse_wide_column(&level->matrix, row, j);
    SIMD
    for (int c = 0; c < width; c++)
      sum[c] += a * x[other + c];
  }
  SIMD
  for (int c = 0; c < width; c++) {
    const double residual = b[at + c] - sum[c];
    y[at + c] = pass == RESIDUAL ? residual : x[at + c] + inverse * residual;
  }
}

ROW_KERNEL void visit_rows(const BlockLevel *level, int width, Pass pass, Range rows,
                           const double *b, const double *x, double *y) {
  if (pass == RESIDUAL)
    for (Index i = rows.begin; i < rows.end; i++)
      visit_row(level, width, RESIDUAL, i, b, x, y);
  else
    for (Index k = 0; k < rows.end - rows.begin; k++)
      visit_row(level, width, pass, pass == SWEEP_FORWARD ? rows.begin + k : rows.end - 1 - k, b, x,
                y);
}

VECTORISED static void visit_block(const BlockLevel *level, Pass pass, int block, const double *b,
                                   const double *x, double *y) {
  const Range rows = block_range(level->matrix.rows, block);
  if (level->width == 2)
    visit_rows(level, 2, pass, rows, b, x, y);
  else if (level->width == 4)
    visit_rows(level, 4, pass, rows, b, x, y);
  else
    visit_rows(level, 6, pass, rows, b, x, y);
}

static void sweep(const BlockLevel *level, Pass pass, const double *b, double *x) {
  const Schedule *order = &level->order;
  for (int k = 0; k < order->colour_count; k++) {
    const int colour = pass == SWEEP_FORWARD ? k : order->colour_count - 1 - k;
    PARALLEL_FOR(order->start[colour + 1] - order->start[colour] > 1)
    for (int i = order->start[colour]; i < order->start[colour + 1]; i++)
      visit_block(level, pass, order->block[i], b, x, x);
  }
}

/** What it leaves at the fixed points is restricted to fixed points only, and never read. */
static void compute_residual(const BlockLevel *level, const double *b, const double *x, double *r) {
  const int blocks = block_count(level->matrix.rows);
  PARALLEL_FOR(blocks > 1)
  for (int block = 0; block < blocks; block++)
    visit_block(level, RESIDUAL, block, b, x, r);
}

void block_smooth(const BlockLevel *level, const double *b, double *x) {
  vector_zero((Size)level->width * level->matrix.rows, x);
  for (int step = 0; step < SWEEPS; step++) {
    sweep(level, SWEEP_FORWARD, b, x);
    sweep(level, SWEEP_BACKWARD, b, x);
  }
}

static void cycle(const Block *block, int k, const double *b, double *x) {
  if (k == 0) {
    solve_exactly(block, b, x);
    return;
  }
  const BlockLevel *level = &block->level[k];
  const BlockLevel *below = &block->level[k - 1];
  vector_zero((Size)level->width * level->matrix.rows, x);
  for (int step = 0; step < SWEEPS; step++)
    sweep(level, SWEEP_FORWARD, b, x);
  compute_residual(level, b, x, block->scratch);
  sparse_multiply(level->restriction, 0, level->width, block->scratch, below->b);
  cycle(block, k - 1, below->b, below->x);
  sparse_multiply_add(level->embedding, 0, level->width, below->x, x);
  for (int step = 0; step < SWEEPS; step++)
    sweep(level, SWEEP_BACKWARD, b, x);
}

void block_cycle(const Block *block, const double *b, double *x) {
  cycle(block, block->finest, b, x);
}
