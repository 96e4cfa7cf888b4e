#include "control/measure.h"

// provers: products,folded_products,patterns,z3

/*@ requires shape: sparse_allocated(basis) && row_ok(basis, row) && lane_ok(lane);
    requires buffer: readable(x, lane.width * basis->columns);
    assigns \nothing;
    ensures math: \result ==
      partial_sum{Pre, Pre}(basis, row, 0, x, lane.width, lane.index, row.length); */
static double gather(const Sparse *basis, Row row, Lane lane, const double *x) {
  double sum = 0;
  /*@ loop invariant 0 <= j <= row.length;
      loop invariant sum == partial_sum{Pre, Pre}(basis, row, 0, x, lane.width, lane.index, j);
      loop assigns j, sum;
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++)
    sum += sparse_value(basis, row, j, 0) *
           x[(Size)lane.width * sparse_column(basis, row, j) + lane.index];
  return sum;
}

void measure_evaluate(const Measure *measure, Lane lane, double a, const double *x, double *v) {
  const Sparse *basis = &measure->basis;
  PARALLEL_FOR(basis->rows > PARALLEL_ROWS)
  /*@ loop invariant 0 <= q <= basis->rows;
      loop invariant same_operands{Pre, Pre, Here}(basis, x, lane.width);
      loop invariant \forall integer p; 0 <= p < q ==>
        v[p] == a * row_sum{Pre, Pre}(basis, p, 0, x, lane.width, lane.index);
      loop assigns q, v[0 .. basis->rows - 1];
      loop variant basis->rows - q; */
  for (Index q = 0; q < basis->rows; q++) {
    const double value = gather(basis, basis->row[q], lane, x);
    //@ assert equal(value, row_sum{Pre, Here}(basis, q, 0, x, lane.width, lane.index));
    //@ assert equal(value, row_sum{Pre, Pre}(basis, q, 0, x, lane.width, lane.index));
    v[q] = a * value;
  }
}

/** The transpose of gather(). */
/*@ requires shape: sparse_allocated(basis) && row_ok(basis, row) && lane_ok(lane);
    requires buffer: writable(b, lane.width * basis->columns) && apart(b, basis->value);
    assigns b[0 .. lane.width * basis->columns - 1];
    ensures math: \forall integer k; 0 <= k < lane.width * basis->columns ==>
      b[k] == \old(b[k] + amount * coefficient(basis, row, lane, k, row.length)); */
static void scatter(const Sparse *basis, Row row, Lane lane, double amount, double *b) {
  /*@ loop invariant 0 <= j <= row.length;
      loop invariant \forall integer k; 0 <= k < lane.width * basis->columns ==>
        b[k] == \at(b[k], Pre) + amount * coefficient{Pre}(basis, row, lane, k, j);
      loop assigns j, b[0 .. lane.width * basis->columns - 1];
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++) {
    const Size at = (Size)lane.width * sparse_column(basis, row, j) + lane.index;
    const double value = sparse_value(basis, row, j, 0);
    //@ assert equal(value, value_of{Pre}(basis, row, j, 0));
    /*@ assert \forall integer k; k != at ==> equal(coefficient{Pre}(basis, row, lane, k, j + 1),
          coefficient{Pre}(basis, row, lane, k, j)); */
    /*@ assert equal(amount * coefficient{Pre}(basis, row, lane, at, j + 1),
          amount * coefficient{Pre}(basis, row, lane, at, j) + amount * value); */
    b[at] += amount * value;
  }
}

void measure_load(const Measure *measure, Lane lane, const double *v, double *b) {
  const Sparse *basis = &measure->basis;
  /*@ loop invariant 0 <= q <= basis->rows;
      loop invariant \forall integer k; 0 <= k < lane.width * basis->columns ==>
        b[k] == \at(b[k], Pre) + load_sum{Pre}(measure, lane, v, k, q);
      loop assigns q, b[0 .. lane.width * basis->columns - 1];
      loop variant basis->rows - q; */
  for (Index q = 0; q < basis->rows; q++) {
    const Row row = basis->row[q];
    const double amount = measure->weight[q] * v[q];
    //@ assert \let p = q; equal(amount, \at(measure->weight[p] * v[p], Pre));
    //@ assert row_ok(basis, row) && same_row{Pre, Here}(basis, row, row.length);
    /*@ assert \forall integer k; equal(coefficient(basis, row, lane, k, row.length),
          coefficient{Pre}(basis, row, lane, k, row.length)); */
    /*@ assert \forall integer k; equal(load_sum{Pre}(measure, lane, v, k, q + 1),
          load_sum{Pre}(measure, lane, v, k, q) +
            amount * coefficient(basis, row, lane, k, row.length)); */
    scatter(basis, row, lane, amount, b);
  }
}

double measure_square(const Measure *measure, const double *v) {
  double sum = 0;
  /*@ loop invariant 0 <= q <= POINTS(measure) && sum == square_sum(measure->weight, v, q);
      loop assigns q, sum;
      loop variant POINTS(measure) - q; */
  for (Index q = 0; q < measure->basis.rows; q++)
    sum += measure->weight[q] * v[q] * v[q];
  return sum;
}
