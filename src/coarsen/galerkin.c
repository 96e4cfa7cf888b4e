#include "coarsen/galerkin.h"

/** Adds row i of RA. */
/*@ requires can_combine(restriction, matrix, work) && 0 <= i < restriction->rows;
    assigns SUMS(work);
    ensures math: HAS_GAINED(work, \old(left_product(restriction, restriction->row[i], matrix, c, s,
      restriction->row[i].length))); */
static void combine_rows(const Sparse *restriction, Index i, const Sparse *matrix,
                         Accumulator *work) {
  const Row weights = restriction->row[i];
  /*@ loop invariant 0 <= j <= weights.length && changes_only{Pre, Here}(work->value);
      loop invariant HAS_GAINED(work, left_product{Pre}(restriction, weights, matrix, c, s, j));
      loop assigns j, SUMS(work);
      loop variant weights.length - j; */
  for (Index j = 0; j < weights.length; j++)
    accumulator_add_row(work, sparse_value(restriction, weights, j, 0), matrix,
                        sparse_column(restriction, weights, j));
}

/** Adds `values` times entry j in a row of P. */
/*@ requires can_weigh_values(values, embedding, row) && row_ok(embedding, weights) && 0 <= j < weights.length;
    assigns SUMS(row);
    ensures math: HAS_GAINED(row, \old(column_of(embedding, weights, j) == c ?
      values[s] * value_of(embedding, weights, j, 0) : 0)); */
static void spread_weight(const double *values, const Sparse *embedding, Row weights, Index j,
                          Accumulator *row) {
  accumulator_add(row, sparse_column(embedding, weights, j), sparse_value(embedding, weights, j, 0),
                  values);
}

/** Adds `values` times row i of P. */
/*@ requires can_weigh_values(values, embedding, row) && 0 <= i < embedding->rows;
    assigns SUMS(row);
    ensures math: HAS_GAINED(row, \old(times_entry(values[s], embedding, i, c, 0))); */
static void spread_entry(const double *values, const Sparse *embedding, Index i, Accumulator *row) {
  const Row weights = embedding->row[i];
  /*@ loop invariant 0 <= j <= weights.length && changes_only{Pre, Here}(row->value);
      loop invariant unchanged{Pre, Here}(values, 0, row->width);
      loop invariant HAS_GAINED(row, entry_so_far{Pre}(embedding, weights, \at(values[s], Pre), c, 0, j));
      loop assigns j, SUMS(row);
      loop variant weights.length - j; */
  for (Index j = 0; j < weights.length; j++) {
    /*@ assert \forall integer c, s; is_place(row, c, s) ==>
          entry_so_far{Pre}(embedding, weights, \at(values[s], Pre), c, 0, j + 1) ==
          entry_so_far{Pre}(embedding, weights, \at(values[s], Pre), c, 0, j) +
          (column_of(embedding, weights, j) == c ? values[s] * value_of(embedding, weights, j, 0) : 0); */
    spread_weight(values, embedding, weights, j, row);
  }
}

/** Adds `work` times P. */
/*@ requires can_spread(work, embedding, row);
    assigns SUMS(row);
    ensures math: HAS_GAINED(row, \old(right_product(work, embedding, c, s, work->count))); */
static void spread_row(const Accumulator *work, const Sparse *embedding, Accumulator *row) {
  /*@ loop invariant 0 <= k <= work->count && can_spread(work, embedding, row);
      loop invariant changes_only{Pre, Here}(row->value);
      loop invariant HAS_GAINED(row, right_product{Pre}(work, embedding, c, s, k));
      loop assigns k, SUMS(row);
      loop variant work->count - k; */
  for (Size k = 0; k < (Size)work->count; k++)
    spread_entry(&work->value[ACCUMULATOR_SLOTS * k], embedding, (Index)work->column[k], row);
}

/** Row i of RA in `work`, and that times P in `row`. */
/*@ requires galerkin_ok(factors, row, work) && 0 <= i < factors->restriction->rows;
    assigns SUMS(row), SUMS(work); */
static void galerkin_row(const Galerkin *factors, Index i, Accumulator *row, Accumulator *work) {
  combine_rows(factors->restriction, i, factors->matrix, work);
  if (factors->diagonal_first && work->count > 0)
    accumulator_entry(row, i);
  spread_row(work, factors->embedding, row);
}

static void galerkin_rule(const void *factors, Index i, Accumulator *row, Accumulator *work) {
  galerkin_row(factors, i, row, work);
}

bool galerkin_product(Pool *pool, Galerkin factors, Sparse *product) {
  const Index rows = factors.restriction->rows, columns = factors.embedding->columns;
  const Sparse *a = factors.matrix;
  const Composition rap = {rows, columns, a->width, galerkin_rule, &factors, a->columns, true};
  return sparse_compose(pool, &rap, product);
}
