/** @file
 * The exact solution is a fixed point of the paper's smoother. */
// provers: products,patterns
#include "smoother/steps.h"

/*@
predicate vanishes(double *x, integer n) =
  \forall double *p; !\separated(p, x + (0 .. n - 1)) ==> equal(*p, 0);

lemma operand_of_zero{L}: \forall Sparse *A, Row row, double *x, integer width, c, j;
  row_ok(A, row) && 0 <= j < row.length && point_width(width) && 0 <= c < width &&
  vanishes(x, width * A->columns) ==> equal(operand{L, L}(A, row, j, x, width, c), 0);

lemma sum_of_zero_by_induction{L}: \forall Sparse *A, Row row, double *x, integer slot, width, c, n;
  row_ok(A, row) && n <= row.length && point_width(width) && 0 <= c < width &&
  vanishes(x, width * A->columns) ==> equal(partial_sum{L, L}(A, row, slot, x, width, c, n), 0);

lemma row_of_zero{L}: \forall Sparse *A, double *x, integer i, slot, width, c;
  rows_ok(A) && 0 <= i < A->rows && point_width(width) && 0 <= c < width &&
  vanishes(x, width * A->columns) ==> equal(row_sum{L, L}(A, i, slot, x, width, c), 0);

predicate is_zero_vector(Kkt *kkt, double *x) =
  kkt_ok(kkt) && vanishes(x, kkt->pressures) && vanishes(x + kkt->pressures, 2 * kkt->vertices);

lemma gradient_of_zero{L}: \forall Kkt *kkt, double *x, integer node, c;
  is_zero_vector(kkt, x) && 0 <= node < kkt->nodes && 0 <= c < kkt->width ==>
    equal(gradient_sum{L, L}(kkt, x, node, c), 0);

lemma velocity_of_zero{L}: \forall Kkt *kkt, real beta, double *x, integer node, c;
  is_zero_vector(kkt, x) && 0 <= node < kkt->nodes && 0 <= c < kkt->width ==>
    equal(velocity_sum{L, L}(kkt, beta, x, node, c), 0);

lemma divergence_of_zero{L}: \forall Kkt *kkt, double *x, integer vertex, c;
  is_zero_vector(kkt, x) && 0 <= vertex < kkt->vertices && 0 <= c < 2 ==>
    equal(divergence_sum{L, L}(kkt, x, vertex, c), 0);

lemma product_of_zero{L}: \forall Kkt *kkt, real beta, double *x, integer k;
  is_zero_vector(kkt, x) && 0 <= k < kkt->size ==> equal(kkt_product(kkt, beta, x, k), 0);
*/

/** Turns a statement about indices into one about addresses, by induction. */
/*@ requires first >= 0 && n >= 0;
    requires \forall integer k; first <= k < first + n ==> equal(x[k], 0);
    assigns \nothing;
    ensures vanishes(x + first, n); */
static void restate_zeros(const double *x, Size first, Size n) {
  /*@ loop invariant 0 <= k <= n && vanishes(x + first, k);
      loop assigns k;
      loop variant n - k; */
  for (Size k = 0; k < n; k++) {
    //@ assert equal(x[first + k], 0);
  }
}

/*@ requires can_step(level, b, x) && normal_ready(level) && alone(&level->kkt);
    requires \forall integer k; 0 <= k < level->kkt.size ==>
      equal(kkt_defect(&level->kkt, level->kkt.beta, b, x, k), 0);
    assigns VECTOR(level, x), SCRATCH(level), VECTOR(level, level->data);
    ensures math: \forall integer k; 0 <= k < level->kkt.size ==> x[k] == \old(x[k]); */
void solution_is_fixed(const Level *level, Direction direction, const double *b, double *x) {
  normal_step(level, direction, b, x);
  restate_zeros(level->scratch, 0, level->kkt.pressures);
  restate_zeros(level->scratch, level->kkt.pressures, 2 * (Size)level->kkt.vertices);
  //@ assert is_zero_vector(&level->kkt, level->scratch);
  /*@ assert \forall integer k; 0 <= k < level->kkt.size ==>
        equal(kkt_product(&level->kkt, -level->kkt.beta, level->scratch, k), 0); */
  //@ assert \forall integer k; 0 <= k < level->kkt.size ==> equal(level->data[k], 0);
}
