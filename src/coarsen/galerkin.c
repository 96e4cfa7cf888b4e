#include "coarsen/galerkin.h"

/** Adds entry k of `work` times its row of P. */
/*@ requires can_spread(work, embedding, row) && 0 <= k < work->count;
    assigns SUMS(row);
    ensures can_spread(work, embedding, row); */
static void spread_entry(const Accumulator *work, Size k, const Sparse *embedding,
                         Accumulator *row) {
  const Row weights = embedding->row[work->column[k]];
  /*@ loop invariant 0 <= j <= weights.length && can_spread(work, embedding, row);
      loop assigns j, SUMS(row);
      loop variant weights.length - j; */
  for (Index j = 0; j < weights.length; j++)
    accumulator_add(row, sparse_column(embedding, weights, j),
                    sparse_value(embedding, weights, j, 0), &work->value[ACCUMULATOR_SLOTS * k]);
}

/** Row i of RA in `work`, and that times P in `row`. */
/*@ requires factors: galerkin_ok(factors, row, work);
    requires row: 0 <= i < factors->restriction->rows;
    assigns SUMS(row), SUMS(work); */
static void galerkin_row(const Galerkin *factors, Index i, Accumulator *row, Accumulator *work) {
  const Row weights = factors->restriction->row[i];
  /*@ loop invariant 0 <= j <= weights.length && accumulator_ok(work) && accumulator_ok(row);
      loop assigns j, SUMS(work);
      loop variant weights.length - j; */
  for (Index j = 0; j < weights.length; j++)
    accumulator_add_row(work, sparse_value(factors->restriction, weights, j, 0), factors->matrix,
                        sparse_column(factors->restriction, weights, j));
  if (factors->diagonal_first && work->count > 0)
    accumulator_entry(row, i);
  /*@ loop invariant 0 <= k <= work->count && can_spread(work, factors->embedding, row);
      loop assigns k, SUMS(row);
      loop variant work->count - k; */
  for (Size k = 0; k < (Size)work->count; k++)
    spread_entry(work, k, factors->embedding, row);
}

static void galerkin_rule(const void *factors, Index i, Accumulator *row, Accumulator *work) {
  galerkin_row(factors, i, row, work);
}

bool galerkin_product(Pool *pool, Galerkin factors, Sparse *product) {
  const Composition rows = {factors.restriction->rows,
                            factors.embedding->columns,
                            factors.matrix->width,
                            galerkin_rule,
                            &factors,
                            factors.matrix->columns,
                            .symbolic = true};
  return sparse_compose(pool, &rows, product);
}
