#include "coarsen/interpolation.h"

#include <float.h>

/** Weights below this share of the largest in their row are dropped, to keep the levels sparse. */
#define KEPT_SHARE 0.2

/** A first interpolation, to be improved. */
typedef struct {
  Splitting splitting;
  Sparse direct;
} Improvement;

#ifdef __FRAMAC__
#include "verify/coarsen/interpolation.acsl"
#endif

/** What the sum of a fine point's strong coarse neighbours is multiplied by. They stand in for all
 * its negative couplings, and the positive ones go to the diagonal. */
/*@ requires splitting_ok(splitting) && 0 <= i < splitting->matrix->rows;
    assigns \nothing;
    ensures math: \let n = splitting->matrix->row[i].length;
      coarse_sum(splitting, i, n) < 0 && positive_sum(splitting, i, n) > 0 ==>
      \result == -negative_sum(splitting, i, n) / coarse_sum(splitting, i, n) / positive_sum(splitting, i, n); */
static double direct_factor(const Splitting *splitting, Index i) {
  const Sparse *matrix = splitting->matrix;
  const Row row = matrix->row[i];
  double positive = 0, negative = 0, coarse = 0;
  /*@ loop invariant 0 <= j <= row.length && positive == positive_sum(splitting, i, j);
      loop invariant negative == negative_sum(splitting, i, j);
      loop invariant coarse == coarse_sum(splitting, i, j);
      loop assigns j, positive, negative, coarse;
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++) {
    const double a = splitting_is_free(splitting, sparse_column(matrix, row, j))
                         ? sparse_value(matrix, row, j, 0)
                         : 0;
    positive += a > 0 ? a : 0;
    negative += a > 0 ? 0 : a;
    if (splitting->coarse[sparse_column(matrix, row, j)] >= 0 &&
        splitting_is_strong(splitting, i, j))
      coarse += a;
  }
  return coarse < 0 && positive > 0 ? -negative / coarse / positive : 0;
}

/** Direct interpolation: a coarse point from itself, any other from its strong coarse neighbours. */
/*@ requires can_interpolate(splitting, i, row);
    assigns SUMS(row); */
static void direct_row(const Splitting *splitting, Index i, Accumulator *row) {
  const Sparse *matrix = splitting->matrix;
  const Row from = matrix->row[i];
  if (splitting->coarse[i] >= 0) {
    accumulator_add_value(row, splitting->coarse[i], 1);
    return;
  }
  if (!splitting_is_free(splitting, i))
    return;
  const double factor = direct_factor(splitting, i);
  /*@ loop invariant 0 <= j <= from.length && accumulator_ok(row);
      loop assigns j, SUMS(row);
      loop variant from.length - j; */
  for (Index j = 0; j < from.length; j++) {
    const Index coarse = splitting->coarse[sparse_column(matrix, from, j)];
    if (coarse >= 0 && splitting_is_strong(splitting, i, j))
      accumulator_add_value(row, coarse, factor * sparse_value(matrix, from, j, 0));
    /*@ assert coarse >= 0 && \at(is_strong(splitting, i, j), LoopCurrent) ==>
          GAINS(row, coarse, factor * \at(value_of(matrix, from, j, 0), LoopCurrent)); */
  }
}

/** The sum of the weights from `least` up. */
/*@ requires accumulator_ok(weights);
    assigns \nothing;
    ensures math: \result == weights_from(weights, least, weights->count); */
static double sum_from(const Accumulator *weights, double least) {
  double sum = 0;
  /*@ loop invariant 0 <= k <= weights->count && sum == weights_from(weights, least, k);
      loop assigns k, sum;
      loop variant weights->count - k; */
  for (Size k = 0; k < (Size)weights->count; k++)
    if (weights->value[ACCUMULATOR_SLOTS * k] >= least)
      sum += weights->value[ACCUMULATOR_SLOTS * k];
  return sum;
}

/** The least weight that is kept. */
/*@ requires accumulator_ok(weights);
    assigns \nothing;
    ensures math: \result == KEPT_SHARE * largest_weight(weights, weights->count); */
static double least_kept(const Accumulator *weights) {
  double largest = 0;
  /*@ loop invariant 0 <= k <= weights->count && largest == largest_weight(weights, k);
      loop assigns k, largest;
      loop variant weights->count - k; */
  for (Size k = 0; k < (Size)weights->count; k++)
    if (weights->value[ACCUMULATOR_SLOTS * k] > largest)
      largest = weights->value[ACCUMULATOR_SLOTS * k];
  return KEPT_SHARE * largest;
}

/** Keeps the large weights, scaled to the sum of all. */
/*@ requires can_truncate(all, row);
    assigns SUMS(row); */
static void truncate_row(const Accumulator *all, Accumulator *row) {
  const double least = least_kept(all);
  const double total = sum_from(all, -DBL_MAX), kept = sum_from(all, least);
  //@ assert total == weights_from(all, -DBL_MAX, all->count);
  /*@ loop invariant 0 <= k <= all->count && can_truncate(all, row);
      loop assigns k, SUMS(row);
      loop variant all->count - k; */
  for (Size k = 0; k < (Size)all->count; k++) {
    const Index column = (Index)all->column[k];
    const double weight = all->value[ACCUMULATOR_SLOTS * k];
    if (kept > 0 && weight >= least)
      accumulator_add_value(row, column, total / kept * weight);
    //@ assert kept > 0 && weight >= least ==> GAINS(row, column, total / kept * weight);
  }
}

/** One Jacobi step on a fine row of the direct interpolation: \f$P_i \gets -\sum_{j\ne i}
 * a_{ij}P_j/a_{ii}\f$. */
/*@ requires can_improve(job, i, row, work);
    assigns SUMS(row), SUMS(work); */
static void improved_row(const Improvement *job, Index i, Accumulator *row, Accumulator *work) {
  const Sparse *matrix = job->splitting.matrix;
  const Row from = matrix->row[i];
  const double diagonal = sparse_value(matrix, from, 0, 0);
  if (job->splitting.coarse[i] >= 0 || !splitting_is_free(&job->splitting, i) || !(diagonal > 0)) {
    accumulator_add_row(row, 1, &job->direct, i);
    return;
  }
  /*@ loop invariant 1 <= j <= from.length && can_truncate(work, row);
      loop assigns j, SUMS(work);
      loop variant from.length - j; */
  for (Index j = 1; j < from.length; j++) {
    const double share = -sparse_value(matrix, from, j, 0) / diagonal;
    //@ assert share == -value_of(matrix, from, j, 0) / diagonal;
    accumulator_add_row(work, share, &job->direct, sparse_column(matrix, from, j));
  }
  truncate_row(work, row);
}

static void direct_rule(const void *splitting, Index i, Accumulator *row, Accumulator *work) {
  (void)work;
  direct_row(splitting, i, row);
}

static void improved_rule(const void *job, Index i, Accumulator *row, Accumulator *work) {
  improved_row(job, i, row, work);
}

bool interpolation_of_laplacian(Pool *pool, const Sparse *laplacian, const bool *fixed,
                                Sparse *embedding) {
  Pool temporary = {.error = pool->error};
  Improvement job;
  bool done = splitting_build(&temporary, laplacian, fixed, &job.splitting);
  const Index rows = laplacian->rows, columns = job.splitting.coarse_count;
  const Composition direct = {rows, columns, 1, direct_rule, &job.splitting, 0, false};
  const Composition improved = {rows, columns, 1, improved_rule, &job, columns, false};
  done = done && sparse_compose(&temporary, &direct, &job.direct) &&
         sparse_compose(pool, &improved, embedding);
  pool_free(&temporary);
  return done;
}

/** -1 for each edge, and a sum of zero. */
/*@ requires sparse_ok(matrix) && 0 <= i < matrix->rows && accumulator_ok(row) &&
      matrix->rows == matrix->columns == row->columns;
    assigns SUMS(row); */
static void graph_row(const Sparse *matrix, Index i, Accumulator *row) {
  const Row from = matrix->row[i];
  accumulator_add_value(row, i, from.length);
  /*@ loop invariant 0 <= j <= from.length && accumulator_ok(row);
      loop assigns j, SUMS(row);
      loop variant from.length - j; */
  for (Index j = 0; j < from.length; j++)
    accumulator_add_value(row, sparse_column(matrix, from, j), -1);
}

static void graph_rule(const void *matrix, Index i, Accumulator *row, Accumulator *work) {
  (void)work;
  graph_row(matrix, i, row);
}

bool interpolation_of_graph(Pool *pool, const Sparse *matrix, Sparse *embedding) {
  Pool temporary = {.error = pool->error};
  const Composition rows = {matrix->rows, matrix->columns, 1, graph_rule, matrix, 0, true};
  Sparse laplacian;
  const bool done = sparse_compose(&temporary, &rows, &laplacian) &&
                    interpolation_of_laplacian(pool, &laplacian, NULL, embedding);
  pool_free(&temporary);
  return done;
}
