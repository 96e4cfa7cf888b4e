#include "smoother/parts/diagonals.h"

#include "kkt/rows.h"

// provers: folded_products,folded,folded_algebra
#ifdef __FRAMAC__
#include "verify/smoother/diagonals_invert.acsl"
#endif

/*@ requires has_points(array, factors, point, point + 1) && 0 <= c < factors;
    assigns RE(array, factors, point, c), IM(array, factors, point, c);
    ensures RE(array, factors, point, c) == value.re && IM(array, factors, point, c) == value.im; */
static void store(double *array, int factors, Size point, int c, Complex value) {
  array[2 * point * factors + c] = value.re;
  array[2 * point * factors + factors + c] = value.im;
}

/** Inverts the block \f$(a, -b; d, c)\f$, whose rows have the factors a + ib and c + id. What has
 * no equation is left alone, by a factor of zero. */
/*@ requires has_points(array, factors, point, point + 1) && 0 <= c < factors && c % 2 == 0;
    assigns RE(array, factors, point, c), RE(array, factors, point, mate(factors, c)),
      IM(array, factors, point, c), IM(array, factors, point, mate(factors, c));
    ensures math: is_inverted{Pre, Post}(array, factors, point, c);
    ensures math: is_inverted{Pre, Post}(array, factors, point, mate(factors, c)); */
static void invert_block(double *array, int factors, Size point, int c) {
  const int next = factors == 1 ? c : c + 1;
  const Complex first = diagonals_factor(array, factors, point, c);
  const Complex second = diagonals_factor(array, factors, point, next);
  const double determinant = first.re * second.re + first.im * second.im;
  const double scale = determinant > 0 ? 1 / determinant : 0;
  store(array, factors, point, c, (Complex){scale * second.re, -scale * first.im});
  store(array, factors, point, next, (Complex){scale * first.re, -scale * second.im});
}

/*@ requires has_points(array, factors, point, point + 1);
    assigns POINTS(array, factors, point, point + 1);
    ensures math: \forall integer c; is_factor(factors, point, c) ==>
      is_inverted{Pre, Post}(array, factors, point, c); */
static void invert_point(double *array, int factors, Size point) {
  invert_block(array, factors, point, 0);
  if (factors > 2)
    invert_block(array, factors, point, 2);
  if (factors > 4)
    invert_block(array, factors, point, 4);
  //@ assert IS_INVERTED(0);
  //@ assert IS_INVERTED(1);
  //@ assert IS_INVERTED(2);
  //@ assert IS_INVERTED(3);
  //@ assert IS_INVERTED(4);
  //@ assert IS_INVERTED(5);
}

/*@ requires has_points(array, factors, begin, end);
    assigns POINTS(array, factors, begin, end);
    ensures math: \forall integer point, c; begin <= point < end && is_factor(factors, point, c) ==>
      is_inverted{Pre, Post}(array, factors, point, c); */
static void invert_points(double *array, int factors, Size begin, Size end) {
  PARALLEL_FOR(end - begin > PARALLEL_ROWS)
  /*@ loop invariant begin <= point <= end;
      loop invariant \forall integer p, c; begin <= p < point && is_factor(factors, p, c) ==>
        is_inverted{Pre, Here}(array, factors, p, c);
      loop invariant \forall integer k; factor_place(factors, point, 0) <= k ==>
        array[k] == \at(array[k], Pre);
      loop assigns point, POINTS(array, factors, begin, end);
      loop variant end - point; */
  for (Size point = begin; point < end; point++)
    invert_point(array, factors, point);
}

/** The equation for a real part holds the mass of the imaginary part, and the other way round. */
/*@ requires kkt_ok(kkt) && 0 <= node < kkt->nodes && 0 <= c < kkt->width;
    assigns \nothing;
    ensures math: \result.re == node_re(kkt, node) && \result.im == node_im(kkt, node, c); */
static Complex node_diagonal(const Kkt *kkt, Index node, int c) {
  if (kkt->fixed[node])
    return (Complex){0, 0};
  return (Complex){kkt_diagonal(kkt, node).re,
                   kkt->beta * kkt_mass_diagonal(kkt, node, c % 2 == 0 ? c + 1 : c - 1)};
}

/** `sum`, and what number c of entry j in a row of D adds to a factor of \f$DC^{-1}D^T\f$. */
/*@ requires level: kkt_ok(kkt) && readable(inverse, inverses_size(kkt)) && factors == factors_of(kkt);
    requires place: row_ok(&kkt->divergence, row) && 0 <= j < row.length && 0 <= c < kkt->width;
    assigns \nothing;
    ensures math: \result.re == sum.re + schur_term{Pre, Pre}(kkt, inverse, row, 0, j, c) &&
      \result.im == sum.im + schur_term{Pre, Pre}(kkt, inverse, row, 1, j, c); */
ROW_KERNEL Complex add_schur_term(const Kkt *kkt, int factors, const double *inverse, Row row,
                                  Index j, int c, Complex sum) {
  const double d = sparse_value(&kkt->divergence, row, j, c);
  const Complex factor =
      diagonals_factor(inverse, factors, sparse_column(&kkt->divergence, row, j), c);
  return (Complex){sum.re + d * d * factor.re, sum.im + d * d * factor.im};
}

/** The factor of \f$DC^{-1}D^T\f$ for the real (0) or the imaginary (1) part of a pressure. */
/*@ requires level: kkt_ok(kkt) && readable(inverse, inverses_size(kkt)) && factors == factors_of(kkt);
    requires place: 0 <= vertex < kkt->vertices && 0 <= part < 2;
    assigns \nothing;
    ensures math: \result.re == schur{Pre, Pre}(kkt, inverse, vertex, 0, part) &&
      \result.im == schur{Pre, Pre}(kkt, inverse, vertex, 1, part); */
ROW_KERNEL Complex schur_diagonal(const Kkt *kkt, int factors, const double *inverse, Index vertex,
                                  int part) {
  const Row row = kkt->divergence.row[vertex];
  Complex first = {0, 0}, second = {0, 0}, third = {0, 0};
  /*@ loop invariant 0 <= j <= row.length;
      loop invariant IS_SCHUR_SUM(first, part) && IS_SCHUR_SUM(second, part + 2);
      loop invariant kkt->width == 6 ? IS_SCHUR_SUM(third, part + 4) : equal(third.re, 0) && equal(third.im, 0);
      loop assigns j, first, second, third;
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++) {
    first = add_schur_term(kkt, factors, inverse, row, j, part, first);
    second = add_schur_term(kkt, factors, inverse, row, j, part + 2, second);
    if (kkt->width == 6)
      third = add_schur_term(kkt, factors, inverse, row, j, part + 4, third);
  }
  return (Complex){first.re + second.re + third.re, first.im + second.im + third.im};
}

/** Factor c of C at a node, or of the Schur complement at vertex `point - kkt->nodes`. */
/*@ requires can_store(kkt, inverse) && 0 <= point < kkt->nodes + kkt->vertices && 0 <= c < factors_of(kkt);
    assigns \nothing;
    ensures math: is_diagonal{Pre}(kkt, inverse, point, c, \result.re, \result.im); */
static Complex diagonal_at(const Kkt *kkt, const double *inverse, Size point, int c) {
  if (point < kkt->nodes)
    return node_diagonal(kkt, (Index)point, c);
  const Index vertex = (Index)(point - kkt->nodes);
  if (kkt_is_complex(kkt))
    return schur_diagonal(kkt, 1, inverse, vertex, 0);
  return c < 2 ? schur_diagonal(kkt, kkt->width, inverse, vertex, c) : (Complex){0, 0};
}

/*@ requires can_store(kkt, inverse) && 0 <= point < kkt->nodes + kkt->vertices;
    assigns POINTS(inverse, factors_of(kkt), point, point + 1);
    ensures math: \forall integer c; is_factor(factors_of(kkt), point, c) ==>
      is_stored{Pre, Post}(kkt, inverse, point, c); */
static void store_diagonal(const Kkt *kkt, Size point, double *inverse) {
  const int factors = diagonals_factors(kkt);
  /*@ loop invariant 0 <= c <= factors;
      loop invariant \forall integer d; is_factor(factors, point, d) && d < c ==> is_stored{Pre, Here}(kkt, inverse, point, d);
      loop assigns c, POINTS(inverse, factors, point, point + 1);
      loop variant factors - c; */
  for (int c = 0; c < factors; c++) {
    //@ assert point >= kkt->nodes ==> same_node_factors{Pre, Pre, Here}(kkt, inverse);
    //@ assert same_nodes{Pre, Here}(kkt);
    const Complex diagonal = diagonal_at(kkt, inverse, point, c);
    //@ assert is_diagonal{Pre}(kkt, inverse, point, c, diagonal.re, diagonal.im);
    store(inverse, factors, point, c, diagonal);
  }
}

/** For nodes only, or for vertices only. */
/*@ requires level: can_store(kkt, inverse);
    requires range: 0 <= begin <= end <= kkt->nodes || kkt->nodes <= begin <= end <= kkt->nodes + kkt->vertices;
    assigns POINTS(inverse, factors_of(kkt), begin, end);
    ensures math: \forall integer point, c; begin <= point < end && is_factor(factors_of(kkt), point, c) ==>
      is_stored{Pre, Post}(kkt, inverse, point, c); */
static void store_diagonals(const Kkt *kkt, Size begin, Size end, double *inverse) {
  PARALLEL_FOR(end - begin > PARALLEL_ROWS)
  /*@ loop invariant begin <= point <= end;
      loop invariant \forall integer p, c; begin <= p < point && is_factor(factors_of(kkt), p, c) ==>
        is_stored{Pre, Here}(kkt, inverse, p, c);
      loop assigns point, POINTS(inverse, factors_of(kkt), begin, end);
      loop variant end - point; */
  for (Size point = begin; point < end; point++) {
    //@ assert point >= kkt->nodes ==> same_node_factors{Pre, Pre, Here}(kkt, inverse);
    //@ assert same_nodes{Pre, Here}(kkt);
    store_diagonal(kkt, point, inverse);
    //@ assert \forall integer c; is_factor(factors_of(kkt), point, c) ==> is_stored{Pre, Here}(kkt, inverse, point, c);
  }
}

/*@ requires can_store(kkt, inverse);
    assigns inverse[0 .. inverses_size(kkt) - 1];
    ensures math: alone(kkt) ==> inverts_nodes(kkt, inverse); */
static void invert_nodes(const Kkt *kkt, double *inverse) {
  store_diagonals(kkt, 0, kkt->nodes, inverse);
  halo_add(kkt->node_halo, 2, inverse);
  /*@ assert alone(kkt) ==> \forall integer p, c; 0 <= p < kkt->nodes && is_factor(factors_of(kkt), p, c) ==>
        is_stored{Pre, Here}(kkt, inverse, p, c); */
  //@ ghost Stored:;
  invert_points(inverse, diagonals_factors(kkt), 0, kkt->nodes);
  //@ assert same_nodes{Pre, Here}(kkt);
  /*@ assert alone(kkt) ==> \forall integer p, c; is_factor(factors_of(kkt), p, c) && p < kkt->nodes ==>
        (inverts_node(kkt, inverse, p, c) <==> is_stored{Pre, Stored}(kkt, inverse, p, mate(factors_of(kkt), c))); */
}

/*@ requires can_store(kkt, inverse);
    assigns inverse[(kkt->vertex_halo == \null ? factor_place(factors_of(kkt), kkt->nodes, 0) : 0) .. inverses_size(kkt) - 1];
    ensures math: alone(kkt) ==> inverts_vertices(kkt, inverse); */
static void invert_vertices(const Kkt *kkt, double *inverse) {
  const Size nodes = kkt->nodes, points = nodes + kkt->vertices;
  store_diagonals(kkt, nodes, points, inverse);
  if (kkt->vertex_halo) {
    halo_add_cross_terms(kkt->vertex_halo, kkt->node_halo, &kkt->divergence, 2, inverse,
                         inverse + 2 * nodes);
    halo_add(kkt->vertex_halo, 2, inverse + 2 * nodes);
  }
  /*@ assert alone(kkt) ==> \forall integer p, c; nodes <= p < points && is_factor(factors_of(kkt), p, c) ==>
        is_stored{Pre, Here}(kkt, inverse, p, c); */
  //@ ghost Stored:;
  invert_points(inverse, diagonals_factors(kkt), nodes, points);
  //@ assert alone(kkt) ==> same_node_factors{Pre, Pre, Here}(kkt, inverse);
  /*@ assert alone(kkt) ==> \forall integer v, c; 0 <= v < kkt->vertices && 0 <= c < factors_of(kkt) && c < 2 ==>
        (inverts_vertex(kkt, inverse, v, c) <==> is_factor(factors_of(kkt), nodes + v, c) <==>
          is_stored{Pre, Stored}(kkt, inverse, nodes + v, mate(factors_of(kkt), c))); */
}

void diagonals_invert(const Kkt *kkt, double *inverse) {
  invert_nodes(kkt, inverse);
  //@ ghost Between:;
  invert_vertices(kkt, inverse);
  //@ assert same_nodes{Between, Here}(kkt);
}
