/** @file
 * A projected vertex satisfies its divergence equation. */
// provers: folded,folded_products,folded_algebra,z3
#include "smoother/parts/relax.h"

#ifdef __FRAMAC__
#include "verify/smoother/blocks.acsl"
#endif

/*@
predicate has_distinct_columns(Sparse *A, Row row) = \forall integer j, l;
  0 <= j < row.length && 0 <= l < row.length && j != l ==> column_of(A, row, j) != column_of(A, row, l);

// Each node is pushed once.
logic integer place_of(Kkt *kkt, Row row, integer j, integer c) =
  kkt->width * column_of(&kkt->divergence, row, j) + c;

lemma one_push_by_induction{L}: \forall Kkt *kkt, double *inverse, Row row, real re, im, integer j, c, n;
  has_distinct_columns(&kkt->divergence, row) && (kkt->width == 4 || kkt->width == 6) &&
  0 <= j < row.length && 0 <= c < kkt->width && n <= row.length ==>
    equal(pushed(kkt, inverse, row, re, im, place_of(kkt, row, j, c), n),
          j < n ? push(kkt, inverse, row, re, im, j, c) : 0);

// Number c of (a + ib) q.
logic real on_pressure(real a, real b, integer c, real re, real im) =
  c % 2 == 0 ? a * re - b * im : a * im + b * re;

lemma push_in_row{L}: \forall Kkt *kkt, double *inverse, Row row, real re, im, integer j, c;
  entry{L, L}(&kkt->divergence, row, j, c) * push(kkt, inverse, row, re, im, j, c) ==
    on_pressure(schur_term{L, L}(kkt, inverse, row, 0, j, c), schur_term{L, L}(kkt, inverse, row, 1, j, c), c, re, im);

// Every velocity of the row has taken its push.
predicate is_pushed{A, B}(Kkt *kkt, double *inverse, Row row, real re, real im, double *x) =
  \let D = \at(&kkt->divergence, A); \let width = \at(kkt->width, A);
  \forall integer j, c; 0 <= j < row.length && 0 <= c < width ==>
    term{A, B}(D, row, c, x, width, c, j) == term{A, A}(D, row, c, x, width, c, j) -
      entry{A, A}(D, row, j, c) * push{A}(kkt, inverse, row, re, im, j, c);

predicate moves_row{A, B}(Kkt *kkt, double *inverse, Row row, real re, real im, double *x) =
  \let D = \at(&kkt->divergence, A); \let width = \at(kkt->width, A);
  \forall integer j, c; 0 <= j < row.length && 0 <= c < width ==>
    entry{A, B}(D, row, j, c) == entry{A, A}(D, row, j, c) &&
    operand{A, B}(D, row, j, x, width, c) ==
      operand{A, A}(D, row, j, x, width, c) - push{A}(kkt, inverse, row, re, im, j, c);

lemma terms_pushed_forward{A, B}: \forall Kkt *kkt, double *inverse, *x, Row row, real re, im;
  moves_row{A, B}(kkt, inverse, row, re, im, x) ==> is_pushed{A, B}(kkt, inverse, row, re, im, x);

// What the pushes of the first n entries take from the sum of number c.
logic real taken{L}(Kkt *kkt, double *inverse, Row row, integer c, real re, real im, integer n) =
  n <= 0 ? 0 : taken(kkt, inverse, row, c, re, im, n - 1) +
    entry{L, L}(&kkt->divergence, row, n - 1, c) * push(kkt, inverse, row, re, im, n - 1, c);

lemma pushed_sum_by_induction{A, B}: \forall Kkt *kkt, double *inverse, *x, Row row, real re, im, integer c, n;
  \let D = \at(&kkt->divergence, A); \let width = \at(kkt->width, A);
  is_pushed{A, B}(kkt, inverse, row, re, im, x) && 0 <= c < width && n <= row.length ==>
    partial_sum{A, B}(D, row, c, x, width, c, n) ==
      partial_sum{A, A}(D, row, c, x, width, c, n) - taken{A}(kkt, inverse, row, c, re, im, n);

lemma taken_by_induction{L}: \forall Kkt *kkt, double *inverse, Row row, real re, im, integer c, n;
  equal(taken(kkt, inverse, row, c, re, im, n),
        on_pressure(schur_sum{L, L}(kkt, inverse, row, 0, c, n), schur_sum{L, L}(kkt, inverse, row, 1, c, n), c, re, im));

// What they take from number c of Dz, axis by axis.
logic real axis_loss{L}(Kkt *kkt, double *inverse, Row row, integer c, real re, real im) =
  taken(kkt, inverse, row, c, re, im, row.length);
logic real loss{L}(Kkt *kkt, double *inverse, integer vertex, integer c, real re, real im) =
  \let row = kkt->divergence.row[vertex];
  axis_loss(kkt, inverse, row, c, re, im) + axis_loss(kkt, inverse, row, c + 2, re, im) +
    (kkt->width == 6 ? axis_loss(kkt, inverse, row, c + 4, re, im) : 0);

lemma divergence_pushed{A, B}: \forall Kkt *kkt, double *inverse, *x, real re, im, integer vertex, c;
  is_pushed{A, B}(kkt, inverse, \at(kkt->divergence.row[vertex], A), re, im, x) && 0 <= c < 2 &&
  \at(kkt->width, A) >= 4 ==>
    divergence_sum{A, B}(kkt, x, vertex, c) ==
      divergence_sum{A, A}(kkt, x, vertex, c) - loss{A}(kkt, inverse, vertex, c, re, im);

lemma loss_is_schur{L}: \forall Kkt *kkt, double *inverse, real re, im, integer vertex, c; 0 <= c < 2 ==>
  loss(kkt, inverse, vertex, c, re, im) ==
    on_pressure(schur{L, L}(kkt, inverse, vertex, 0, c), schur{L, L}(kkt, inverse, vertex, 1, c), c, re, im);

// D has the same value for the real and the imaginary part, so a complex problem needs one factor.
predicate has_paired_values{L}(Sparse *D, Row row) = \forall integer j; 0 <= j < row.length ==>
  entry{L, L}(D, row, j, 0) == entry{L, L}(D, row, j, 1) &&
  entry{L, L}(D, row, j, 2) == entry{L, L}(D, row, j, 3) &&
  (D->width == 6 ==> entry{L, L}(D, row, j, 4) == entry{L, L}(D, row, j, 5));

lemma paired_terms{L}: \forall Kkt *kkt, double *inverse, Row row, integer part, c, j;
  is_complex(kkt) && has_paired_values(&kkt->divergence, row) && 0 <= j < row.length &&
  (c == 1 || c == 3 || c == 5 && kkt->divergence.width == 6) ==>
    schur_term{L, L}(kkt, inverse, row, part, j, c) == schur_term{L, L}(kkt, inverse, row, part, j, c - 1);

lemma paired_sum_by_induction{L}: \forall Kkt *kkt, double *inverse, Row row, integer part, c, n;
  is_complex(kkt) && has_paired_values(&kkt->divergence, row) && n <= row.length &&
  (c == 1 || c == 3 || c == 5 && kkt->divergence.width == 6) ==>
    schur_sum{L, L}(kkt, inverse, row, part, c, n) == schur_sum{L, L}(kkt, inverse, row, part, c - 1, n);

// The row of D is well formed, and the vertex's block of D C^-1 D^T is regular.
predicate is_projectable{L}(Kkt *kkt, double *inverse, integer vertex) =
  has_distinct_columns(&kkt->divergence, kkt->divergence.row[vertex]) &&
  has_paired_values(&kkt->divergence, kkt->divergence.row[vertex]) &&
  schur{L, L}(kkt, inverse, vertex, 0, 0) * schur{L, L}(kkt, inverse, vertex, 0, 1) +
    schur{L, L}(kkt, inverse, vertex, 1, 0) * schur{L, L}(kkt, inverse, vertex, 1, 1) > 0;
*/

/* The factors for number c of the vertex, and of its inverse; and number c of the pressure q. */
#define SCHUR(c)                                                                                   \
  schur{Pre, Pre}(kkt, inverse, vertex, 0, c), schur{Pre, Pre}(kkt, inverse, vertex, 1, c)
#define FACTOR(c)                                                                                  \
  RE(inverse, factors_of(kkt), kkt->nodes + vertex, c),                                            \
      IM(inverse, factors_of(kkt), kkt->nodes + vertex, c)
#define ROW kkt->divergence.row[vertex]
#define Q(c) correction{Pre}(kkt, inverse, b, x, vertex, c)

/** The inverse is that of the vertex's block. */
/*@ requires kkt_ok(kkt) && inverts_vertices(kkt, inverse) && 0 <= vertex < kkt->vertices &&
      0 <= c < 2 && is_projectable(kkt, inverse, vertex);
    assigns \nothing;
    ensures are_inverse_blocks(SCHUR(c), SCHUR(1 - c), FACTOR(c), FACTOR(1 - c)); */
static void recall_inverse(const Kkt *kkt, const double *inverse, Index vertex, int c) {
  //@ assert inverts_vertex(kkt, inverse, vertex, 0);
  //@ assert !is_complex(kkt) ==> inverts_vertex(kkt, inverse, vertex, 1);
  /*@ assert is_complex(kkt) ==> \forall integer part;
        schur{Pre, Pre}(kkt, inverse, vertex, part, 1) == schur{Pre, Pre}(kkt, inverse, vertex, part, 0); */
}

/** project_vertex(), and what it does to the velocities of the row. */
/*@ requires vectors: can_relax(kkt, kkt->width, inverse, x) && is_right_side(kkt, b, x);
    requires place: 0 <= vertex < kkt->vertices &&
      has_distinct_columns(&kkt->divergence, kkt->divergence.row[vertex]);
    assigns x[0 .. kkt->size - 1];
    ensures moves_row{Pre, Post}(kkt, inverse, kkt->divergence.row[vertex], Q(0), Q(1), x); */
static void project(const Kkt *kkt, const double *inverse, double tau, Index vertex,
                    const double *b, double *x) {
  /*@ assert \forall integer j, c; 0 <= j < ROW.length && 0 <= c < kkt->width ==>
        0 <= place_of(kkt, ROW, j, c) < kkt->pressures; */
  project_vertex(kkt, kkt->width, inverse, tau, vertex, b, x);
  /*@ assert \forall integer j, c; 0 <= j < ROW.length && 0 <= c < kkt->width ==>
        entry{Pre, Here}(&kkt->divergence, ROW, j, c) == entry{Pre, Pre}(&kkt->divergence, ROW, j, c); */
  /*@ assert \forall integer j, c; 0 <= j < ROW.length && 0 <= c < kkt->width ==>
        x[place_of(kkt, ROW, j, c)] == \at(x[place_of(kkt, ROW, j, c)], Pre) -
          push{Pre}(kkt, inverse, ROW, Q(0), Q(1), j, c); */
}

/*@ requires vectors: can_relax(kkt, kkt->width, inverse, x) && is_right_side(kkt, b, x);
    requires place: 0 <= vertex < kkt->vertices && 0 <= c < 2 && is_projectable(kkt, inverse, vertex);
    requires inverses: inverts_vertices(kkt, inverse);
    assigns x[0 .. kkt->size - 1];
    ensures math: equal(vertex_excess{Post, Post}(kkt, b, x, vertex, c), 0); */
void projected_vertex_is_solved(const Kkt *kkt, const double *inverse, double tau, Index vertex,
                                int c, const double *b, double *x) {
  recall_inverse(kkt, inverse, vertex, c);
  //@ assert partner(c) == 1 - c;
  //@ assert times(SCHUR(c), c, Q(c), Q(1 - c)) == vertex_excess{Pre, Pre}(kkt, b, x, vertex, c);
  project(kkt, inverse, tau, vertex, b, x);
  /*@ assert divergence_sum{Pre, Here}(kkt, x, vertex, c) ==
        divergence_sum{Pre, Pre}(kkt, x, vertex, c) - loss{Pre}(kkt, inverse, vertex, c, Q(0), Q(1)); */
}
