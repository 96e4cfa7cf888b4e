#include "smoother/parts/diagonals.h"

#include "kkt/rows.h"

/*@ requires place: 0 <= point < 2 * INDEX_LIMIT && 0 <= c < factors;
    requires buffer: is_factor_count(factors) && writable(array, factor_place(factors, point + 1, 0));
    assigns array[factor_place(factors, point, 0) .. factor_place(factors, point + 1, 0) - 1]; */
static void store(double *array, int factors, Size point, int c, Complex value) {
  array[2 * point * factors + c] = value.re;
  array[2 * point * factors + factors + c] = value.im;
}

/** Inverts the blocks \f$(a, -b; c, a)\f$ of a point, whose rows have the factors a + ib and a + ic.
 * What has no equation is left alone, by a factor of zero. */
/*@ requires place: 0 <= point < 2 * INDEX_LIMIT;
    requires buffer: is_factor_count(factors) && writable(array, factor_place(factors, point + 1, 0));
    assigns array[factor_place(factors, point, 0) .. factor_place(factors, point + 1, 0) - 1]; */
static void invert_point(double *array, int factors, Size point) {
  /*@ loop invariant 0 <= c <= 6 && c % 2 == 0;
      loop assigns c, array[factor_place(factors, point, 0) .. factor_place(factors, point + 1, 0) - 1];
      loop variant 6 - c; */
  for (int c = 0; c < factors; c += 2) {
    const int next = factors == 1 ? c : c + 1;
    const Complex first = diagonals_factor(array, factors, point, c);
    const Complex second = diagonals_factor(array, factors, point, next);
    const double determinant = first.re * second.re + first.im * second.im;
    const double scale = determinant > 0 ? 1 / determinant : 0;
    store(array, factors, point, c, (Complex){scale * second.re, -scale * first.im});
    store(array, factors, point, next, (Complex){scale * first.re, -scale * second.im});
  }
}

/*@ requires range: 0 <= begin <= end <= 2 * INDEX_LIMIT;
    requires buffer: is_factor_count(factors) && writable(array, factor_place(factors, end, 0));
    assigns array[factor_place(factors, begin, 0) .. factor_place(factors, end, 0) - 1]; */
static void invert_points(double *array, int factors, Size begin, Size end) {
  PARALLEL_FOR(end - begin > PARALLEL_ROWS)
  /*@ loop invariant begin <= point <= end;
      loop assigns point, array[factor_place(factors, begin, 0) .. factor_place(factors, end, 0) - 1];
      loop variant end - point; */
  for (Size point = begin; point < end; point++)
    invert_point(array, factors, point);
}

/** The equation for a real part holds the mass of the imaginary part, and the other way round. */
/*@ requires kkt_ok(kkt) && 0 <= node < kkt->nodes && 0 <= c < kkt->width;
    assigns \nothing;
    ensures stiffness: \result.re == (kkt->fixed[node] ? 0 : diagonal_of(kkt, node, STIFFNESS));
    ensures mass: \result.im == (kkt->fixed[node] ? 0 :
      kkt->beta * mass_diagonal_of(kkt, node, c % 2 == 0 ? c + 1 : c - 1)); */
static Complex node_diagonal(const Kkt *kkt, Index node, int c) {
  if (kkt->fixed[node])
    return (Complex){0, 0};
  return (Complex){kkt_diagonal(kkt, node).re,
                   kkt->beta * kkt_mass_diagonal(kkt, node, c % 2 == 0 ? c + 1 : c - 1)};
}

/** The factor of \f$DC^{-1}D^T\f$ for the real (0) or the imaginary (1) part of a pressure. */
/*@ requires level: kkt_ok(kkt) && readable(inverse, inverses_size(kkt));
    requires place: 0 <= vertex < kkt->vertices && 0 <= part < 2;
    assigns \nothing; */
static Complex schur_diagonal(const Kkt *kkt, const double *inverse, Index vertex, int part) {
  const Row row = kkt->divergence.row[vertex];
  const int factors = diagonals_factors(kkt);
  Complex sum = {0, 0};
  /*@ loop invariant 0 <= j <= row.length;
      loop assigns j, sum;
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++) {
    const Index node = sparse_column(&kkt->divergence, row, j);
    /*@ loop invariant 0 <= c <= 7;
        loop assigns c, sum;
        loop variant 7 - c; */
    for (int c = part; c < kkt->width; c += 2) {
      const double d = sparse_value(&kkt->divergence, row, j, c);
      const Complex term = diagonals_factor(inverse, factors, node, c);
      sum = (Complex){sum.re + d * d * term.re, sum.im + d * d * term.im};
    }
  }
  return sum;
}

/** Stores C at a node, or the Schur complement at vertex `point - kkt->nodes`. */
/*@ requires level: kkt_ok(kkt) && writable(inverse, inverses_size(kkt));
    requires place: 0 <= point < kkt->nodes + kkt->vertices;
    assigns inverse[0 .. inverses_size(kkt) - 1]; */
static void store_diagonal(const Kkt *kkt, Size point, double *inverse) {
  const int factors = diagonals_factors(kkt);
  /*@ loop invariant 0 <= c <= factors;
      loop assigns c, inverse[0 .. inverses_size(kkt) - 1];
      loop variant factors - c; */
  for (int c = 0; c < factors; c++)
    store(inverse, factors, point, c,
          point < kkt->nodes ? node_diagonal(kkt, (Index)point, c)
          : c < 2            ? schur_diagonal(kkt, inverse, (Index)(point - kkt->nodes), c)
                             : (Complex){0, 0});
}

/*@ requires level: kkt_ok(kkt) && writable(inverse, inverses_size(kkt));
    requires range: 0 <= begin <= end <= kkt->nodes + kkt->vertices;
    assigns inverse[0 .. inverses_size(kkt) - 1]; */
static void store_diagonals(const Kkt *kkt, Size begin, Size end, double *inverse) {
  PARALLEL_FOR(end - begin > PARALLEL_ROWS)
  /*@ loop invariant begin <= point <= end;
      loop assigns point, inverse[0 .. inverses_size(kkt) - 1];
      loop variant end - point; */
  for (Size point = begin; point < end; point++)
    store_diagonal(kkt, point, inverse);
}

void diagonals_invert(const Kkt *kkt, double *inverse) {
  const Size nodes = kkt->nodes, points = nodes + kkt->vertices;
  const int factors = diagonals_factors(kkt);
  store_diagonals(kkt, 0, nodes, inverse);
  halo_add(kkt->node_halo, 2, inverse);
  invert_points(inverse, factors, 0, nodes);
  store_diagonals(kkt, nodes, points, inverse);
  halo_add_cross_terms(kkt->vertex_halo, kkt->node_halo, &kkt->divergence, 2, inverse,
                       inverse + 2 * nodes);
  halo_add(kkt->vertex_halo, 2, inverse + 2 * nodes);
  invert_points(inverse, factors, nodes, points);
}
