/** @file
 * A relaxed node satisfies its momentum equation. Over-relaxation by \f$\omega\f$ leaves
 * \f$1 - \omega\f$ times the defect. */
// provers: folded,folded_products,folded_algebra,z3
#include "smoother/parts/relax.h"

#ifdef __FRAMAC__
#include "verify/smoother/blocks.acsl"
#endif

/*@
// Row i is empty, or has column i first and nowhere else.
predicate leads_with_diagonal(Sparse *A, integer i) = \forall integer j; 0 <= j < A->row[i].length ==>
  (column_of(A, A->row[i], j) == i <==> j == 0);

// Of all doubles only those of one node of x have changed, and none of the values of A.
predicate moves_node{A, B}(Sparse *M, double *x, integer width, integer i) =
  \at(sparse_ok(M) && 0 <= i < M->rows && leads_with_diagonal(M, i), A) && (width == 4 || width == 6) &&
  unchanged{A, B}(\at(M->value, A), 0, \at(M->width * M->entry_count, A)) &&
  \forall integer k; !at_point(k, width, i) ==> \at(x[k], B) == \at(x[k], A);

logic real moved{A, B}(double *x, integer k) = \at(x[k], B) - \at(x[k], A);

lemma later_factors{A, B}: \forall Sparse *M, double *x, integer width, i; moves_node{A, B}(M, x, width, i) ==>
  \let row = \at(M->row[i], A);
  \forall integer slot, j; 0 <= slot < \at(M->width, A) && 0 <= j < row.length ==>
    entry{A, B}(M, row, j, slot) == entry{A, A}(M, row, j, slot);

lemma later_terms{A, B}: \forall Sparse *M, double *x, integer width, i; moves_node{A, B}(M, x, width, i) ==>
  \let row = \at(M->row[i], A);
  \forall integer slot, c, j; 0 <= slot < \at(M->width, A) && 0 <= c < width && 1 <= j < row.length ==>
    term{A, B}(M, row, slot, x, width, c, j) == term{A, A}(M, row, slot, x, width, c, j);

lemma later_sum_by_induction{A, B}: \forall Sparse *M, Row row, double *x, integer width, i, slot, c, n;
  moves_node{A, B}(M, x, width, i) && row == \at(M->row[i], A) && 0 <= slot < \at(M->width, A) &&
  0 <= c < width && 1 <= n <= row.length ==>
    partial_sum{A, B}(M, row, slot, x, width, c, n) - term{A, B}(M, row, slot, x, width, c, 0) ==
    partial_sum{A, A}(M, row, slot, x, width, c, n) - term{A, A}(M, row, slot, x, width, c, 0);

logic real leading(Sparse *M, integer i, integer slot) =
  M->row[i].length > 0 ? value_of(M, M->row[i], 0, slot) : 0;

lemma first_operand{A, B}: \forall Sparse *M, double *x, integer width, i, c;
  moves_node{A, B}(M, x, width, i) && \at(M->row[i].length, A) > 0 ==>
    operand{A, B}(M, \at(M->row[i], A), 0, x, width, c) ==
      operand{A, A}(M, \at(M->row[i], A), 0, x, width, c) + moved{A, B}(x, width * i + c);

lemma first_term{A, B}: \forall Sparse *M, double *x, integer width, i, slot, c;
  \let row = \at(M->row[i], A);
  moves_node{A, B}(M, x, width, i) && row.length > 0 && 0 <= slot < \at(M->width, A) ==>
    equal(term{A, B}(M, row, slot, x, width, c, 0), term{A, A}(M, row, slot, x, width, c, 0) +
      entry{A, A}(M, row, 0, slot) * moved{A, B}(x, width * i + c));

lemma row_of_moved{A, B}: \forall Sparse *M, double *x, integer width, i; moves_node{A, B}(M, x, width, i) ==>
  \forall integer slot, c; 0 <= slot < \at(M->width, A) && 0 <= c < width ==>
    equal(row_sum{A, B}(M, i, slot, x, width, c),
          row_sum{A, A}(M, i, slot, x, width, c) + leading{A}(M, i, slot) * moved{A, B}(x, width * i + c));

lemma mass_of_moved{A, B}: \forall Kkt *kkt, double *x, integer node, c;
  \let width = \at(kkt->width, A); kkt_ok{A}(kkt) && 0 <= c < width &&
  moves_node{A, B}(\at(&kkt->velocity, A), x, width, node) &&
  (is_complex{A}(kkt) || moves_node{A, B}(\at(&kkt->masses, A), x, width, node)) ==>
    equal(mass_sum{A, B}(kkt, x, node, c),
          mass_sum{A, A}(kkt, x, node, c) + mass_diagonal_of{A}(kkt, node, c) * moved{A, B}(x, width * node + c));

// The sums of equation c have taken the changes `own` in number c, and `other` in its partner.
predicate has_taken{A, B}(Kkt *kkt, double *b, double *x, integer node, integer c, real own, real other) =
  \let width = \at(kkt->width, A); \let K = \at(&kkt->velocity, A); \let k = width * node + c;
  \at(kkt->beta, B) == \at(kkt->beta, A) && \at(b[k], B) == \at(b[k], A) && \at(kkt->fixed[node], A) == 0 &&
  gradient_sum{A, B}(kkt, x, node, c) == gradient_sum{A, A}(kkt, x, node, c) &&
  row_sum{A, B}(K, node, STIFFNESS, x, width, c) ==
    row_sum{A, A}(K, node, STIFFNESS, x, width, c) + node_re{A}(kkt, node) * own &&
  mass_sum{A, B}(kkt, x, node, partner(c)) ==
    mass_sum{A, A}(kkt, x, node, partner(c)) + mass_diagonal_of{A}(kkt, node, partner(c)) * other;

lemma mass_taken_forward{A, B}: \forall Kkt *kkt, double *b, *x, integer node, c, real own, other;
  has_taken{A, B}(kkt, b, x, node, c, own, other) ==>
    \at(kkt->beta, A) * mass_sum{A, B}(kkt, x, node, partner(c)) ==
      \at(kkt->beta, A) * mass_sum{A, A}(kkt, x, node, partner(c)) + node_im{A}(kkt, node, c) * other;

lemma defect_of_moved_forward{A, B}: \forall Kkt *kkt, double *b, *x, integer node, c, real own, other;
  has_taken{A, B}(kkt, b, x, node, c, own, other) ==>
    node_defect{A, B}(kkt, b, x, node, c) == node_defect{A, A}(kkt, b, x, node, c) -
      times(node_re{A}(kkt, node), node_im{A}(kkt, node, c), c, own, other);

// The node is free, and its block of C is regular.
predicate is_relaxable(Kkt *kkt, integer node, integer c) =
  kkt->fixed[node] == 0 && leads_with_diagonal(&kkt->velocity, node) &&
  (is_complex(kkt) || leads_with_diagonal(&kkt->masses, node)) &&
  node_re(kkt, node) * node_re(kkt, node) + node_im(kkt, node, c) * node_im(kkt, node, partner(c)) > 0;
*/

/* The factor of the inverse for number c, and the change in that number. */
#define FACTOR(c) RE(inverse, factors_of(kkt), node, c), IM(inverse, factors_of(kkt), node, c)
#define MOVED(c) moved{Pre, Here}(x, kkt->width * node + (c))

/** The inverse is that of the node's block. */
/*@ requires kkt_ok(kkt) && inverts_nodes(kkt, inverse) && 0 <= node < kkt->nodes &&
      0 <= c < kkt->width && is_relaxable(kkt, node, c);
    assigns \nothing;
    ensures are_inverse_blocks(node_re(kkt, node), node_im(kkt, node, c), node_re(kkt, node),
                               node_im(kkt, node, partner(c)), FACTOR(c), FACTOR(partner(c))); */
static void recall_inverse(const Kkt *kkt, const double *inverse, Index node, int c) {
  //@ assert is_complex(kkt) ==> inverts_node(kkt, inverse, node, 0);
  //@ assert !is_complex(kkt) ==> inverts_node(kkt, inverse, node, c);
  //@ assert !is_complex(kkt) ==> inverts_node(kkt, inverse, node, partner(c));
}

/** relax_node(), and what it does to one equation whatever the inverse is. */
/*@ requires vectors: can_relax(kkt, kkt->width, inverse, x) && is_right_side(kkt, b, x);
    requires place: 0 <= node < kkt->nodes && 0 <= c < kkt->width && is_relaxable(kkt, node, c);
    assigns x[kkt->width * node .. kkt->width * node + kkt->width - 1];
    ensures node_defect{Pre, Post}(kkt, b, x, node, c) == \old(node_defect{Pre, Pre}(kkt, b, x, node, c) -
      times(node_re(kkt, node), node_im(kkt, node, c), c, relaxation(kkt, inverse, b, x, node, c),
            relaxation(kkt, inverse, b, x, node, partner(c)))); */
static void relax(const Kkt *kkt, const double *inverse, Index node, int c, const double *b,
                  double *x) {
  //@ assert 0 <= partner(c) < kkt->width && 0 <= kkt->width * node <= kkt->pressures - kkt->width;
  relax_node(kkt, kkt->width, inverse, node, b, x);
  //@ assert MOVED(c) == relaxation{Pre}(kkt, inverse, b, x, node, c);
  //@ assert MOVED(partner(c)) == relaxation{Pre}(kkt, inverse, b, x, node, partner(c));
  //@ assert kkt->beta == \at(kkt->beta, Pre) && b[kkt->width * node + c] == \at(b[kkt->width * node + c], Pre);
  //@ assert same_operands{Pre, Pre, Here}(&kkt->gradient, x + kkt->pressures, 2);
  //@ assert moves_node{Pre, Here}(&kkt->velocity, x, kkt->width, node);
  //@ assert is_complex(kkt) || moves_node{Pre, Here}(&kkt->masses, x, kkt->width, node);
  //@ assert gradient_sum{Pre, Here}(kkt, x, node, c) == gradient_sum{Pre, Pre}(kkt, x, node, c);
  /*@ assert row_sum{Pre, Here}(&kkt->velocity, node, STIFFNESS, x, kkt->width, c) ==
        row_sum{Pre, Pre}(&kkt->velocity, node, STIFFNESS, x, kkt->width, c) +
        node_re{Pre}(kkt, node) * MOVED(c); */
  /*@ assert mass_sum{Pre, Here}(kkt, x, node, partner(c)) == mass_sum{Pre, Pre}(kkt, x, node, partner(c)) +
        mass_diagonal_of{Pre}(kkt, node, partner(c)) * MOVED(partner(c)); */
  //@ assert has_taken{Pre, Here}(kkt, b, x, node, c, MOVED(c), MOVED(partner(c)));
}

/*@ requires vectors: can_relax(kkt, kkt->width, inverse, x) && is_right_side(kkt, b, x);
    requires place: 0 <= node < kkt->nodes && 0 <= c < kkt->width && is_relaxable(kkt, node, c);
    requires inverses: inverts_nodes(kkt, inverse);
    assigns x[kkt->width * node .. kkt->width * node + kkt->width - 1];
    ensures math: equal(node_defect{Post, Post}(kkt, b, x, node, c),
      (1 - omega(kkt->width)) * node_defect{Pre, Pre}(kkt, b, x, node, c)); */
void relaxed_node_is_solved(const Kkt *kkt, const double *inverse, Index node, int c,
                            const double *b, double *x) {
  recall_inverse(kkt, inverse, node, c);
  //@ assert partner(partner(c)) == c;
  /*@ assert times(node_re(kkt, node), node_im(kkt, node, c), c, relaxation(kkt, inverse, b, x, node, c),
                   relaxation(kkt, inverse, b, x, node, partner(c))) ==
        omega(kkt->width) * node_defect{Pre, Pre}(kkt, b, x, node, c); */
  relax(kkt, inverse, node, c, b, x);
}
