#include "smoother/parts/vertex_bundle.h"

/** The vertices of a bundle. */
enum { BUNDLE = 4 };

// provers: folded_products,products,folded,folded_algebra
#ifdef __FRAMAC__
#include "verify/smoother/vertex_bundle.acsl"
#endif

/** The pressures that the four vertices find. */
typedef struct {
  Complex first, second, third, fourth;
} Pressures;

/** Sets four numbers for each vertex to zero, without the string instruction of an initialiser. */
/*@ requires writable(sum, 4 * BUNDLE);
    assigns sum[0 .. 4 * BUNDLE - 1];
    ensures all_zero(sum, 4 * BUNDLE); */
ROW_KERNEL void clear_terms(Real *sum) {
  UNROLLED
  /*@ loop invariant 0 <= n <= BUNDLE && all_zero(sum, 4 * n);
      loop assigns n, sum[0 .. 4 * BUNDLE - 1];
      loop variant BUNDLE - n; */
  for (Size n = 0; n < BUNDLE; n++)
    sum[4 * n] = sum[4 * n + 1] = sum[4 * n + 2] = sum[4 * n + 3] = 0;
}

/** Adds an entry of D times the velocity z, number by number, to the four sums of vertex n. */
/*@ requires numbers: 0 <= n < BUNDLE && readable(entry, 4) && readable(z, 4);
    requires sums: writable(sum, 4 * n + 4) && apart(sum, entry) && apart(sum, z);
    assigns sum[4 * n .. 4 * n + 3];
    ensures math: \forall integer k; 4 * n <= k < 4 * n + 4 ==>
      sum[k] == \old(sum[k] + lane_term(entry, z, n, k)); */
ROW_KERNEL void add_terms(const Real *entry, const Real *z, Size n, Real *sum) {
  SIMD
  /*@ loop invariant 0 <= c <= 4;
      loop invariant \forall integer k; 4 * n <= k < 4 * n + 4 ==> equal(sum[k],
        \at(sum[k], Pre) + (k < 4 * n + c ? lane_term{Pre}(entry, z, n, k) : 0));
      loop assigns c, sum[4 * n .. 4 * n + 3];
      loop variant 4 - c; */
  for (int c = 0; c < 4; c++)
    sum[4 * n + c] += entry[c] * z[c];
}

/** The terms of Dz at each vertex of a bundle, by axis and part. */
/*@ requires level: kkt_ok(kkt) && kkt->width == 4 && begins_vertex_bundle(kkt, vertex) && readable(x, kkt->size);
    requires sums: writable(sum, 4 * BUNDLE) && spares(kkt, sum) && apart(sum, x);
    assigns sum[0 .. 4 * BUNDLE - 1];
    ensures math: \forall integer k; 0 <= k < 4 * BUNDLE ==>
      sum[k] == row_sum{Pre, Pre}(&kkt->divergence, vertex + 2 * (k / 4), k % 4, x, 4, k % 4); */
ROW_KERNEL void sum_divergences(const Kkt *kkt, Index vertex, const Real *x, Real *sum) {
  const Sparse *matrix = &kkt->divergence;
  const Row row = matrix->row[vertex];
  clear_terms(sum);
  /*@ loop invariant 0 <= j <= row.length;
      loop invariant \forall integer k; 0 <= k < 4 * BUNDLE ==>
        sum[k] == divergence_terms{Pre}(kkt, x, vertex, k, j);
      loop assigns j, sum[0 .. 4 * BUNDLE - 1];
      loop variant row.length - j; */
  for (Size j = 0; j < row.length; j++) {
    const Real *z = &x[4 * sparse_wide_column(matrix, row, j)];
    const Real *entry = &matrix->value[4 * (row.first_entry + j)];
    UNROLLED
    /*@ loop invariant 0 <= n <= BUNDLE;
        loop invariant \forall integer k; 0 <= k < 4 * BUNDLE ==> equal(sum[k], \at(sum[k], LoopEntry) +
          (k < 4 * n ? divergence_term{Pre}(kkt, x, vertex, k, j) : 0));
        loop assigns n, sum[0 .. 4 * BUNDLE - 1];
        loop variant BUNDLE - n; */
    for (Size n = 0; n < BUNDLE; n++) {
      //@ assert repeats(matrix, vertex, n, 2 * n) && row_ok(matrix, matrix->row[vertex + 2 * n]);
      /*@ assert \forall integer k; 4 * n <= k < 4 * n + 4 ==> k / 4 == n && k % 4 == k - 4 * n &&
            entry[k - 4 * n] == entry{Pre, Pre}(matrix, matrix->row[vertex + 2 * n], j, k - 4 * n) &&
            z[4 * n + k] == operand{Pre, Pre}(matrix, matrix->row[vertex + 2 * n], j, x, 4, k - 4 * n); */
      /*@ assert \forall integer k; 4 * n <= k < 4 * n + 4 ==>
            divergence_term{Pre}(kkt, x, vertex, k, j) == lane_term(entry, &z[8 * n], n, k); */
      add_terms(entry, &z[8 * n], n, sum);
    }
  }
}

/*@ requires vectors: can_relax(kkt, 4, inverse, x) && is_right_side(kkt, b, x);
    requires place: begins_vertex_bundle(kkt, vertex);
    assigns \nothing;
    ensures math: CORRECTS(\result.first, vertex) && CORRECTS(\result.second, vertex + 2);
    ensures math: CORRECTS(\result.third, vertex + 4) && CORRECTS(\result.fourth, vertex + 6); */
ROW_KERNEL Pressures find_pressures(const Kkt *kkt, const Real *inverse, Index vertex,
                                    const Real *b, const Real *x) {
  Real s[4 * BUNDLE];
  //@ assert apart(&s[0], b) && apart(&s[0], inverse);
  sum_divergences(kkt, vertex, x, s);
  //@ assert HOLDS_SUMS(0) && HOLDS_SUMS(1) && HOLDS_SUMS(2) && HOLDS_SUMS(3);
  return (Pressures){
      find_pressure(kkt, 1, inverse, vertex, (Complex){s[0] + s[2], s[1] + s[3]}, b),
      find_pressure(kkt, 1, inverse, vertex + 2, (Complex){s[4] + s[6], s[5] + s[7]}, b),
      find_pressure(kkt, 1, inverse, vertex + 4, (Complex){s[8] + s[10], s[9] + s[11]}, b),
      find_pressure(kkt, 1, inverse, vertex + 6, (Complex){s[12] + s[14], s[13] + s[15]}, b)};
}

/** The push of entry j of vertex n. The compiler reads the row and spreads q once for all entries. */
/*@ requires level: can_relax(kkt, 4, inverse, x) && begins_vertex_bundle(kkt, vertex);
    requires place: 0 <= n < BUNDLE && 0 <= j < kkt->divergence.row[vertex].length;
    assigns x[0 .. kkt->pressures - 1];
    ensures math: \forall integer k; 0 <= k < kkt->pressures ==>
      x[k] == \old(x[k] - entry_push(kkt, inverse, kkt->divergence.row[vertex + 2 * n], q.re, q.im, j, k)); */
ROW_KERNEL void push_entry(const Kkt *kkt, const Real *inverse, Index vertex, Size n, Size j,
                           Complex q, Real *restrict x) {
  const Sparse *matrix = &kkt->divergence;
  const Row row = matrix->row[vertex];
  //@ assert repeats(matrix, vertex, n, 2 * n) && row_ok(matrix, matrix->row[vertex + 2 * n]);
  const Size node = sparse_wide_column(matrix, row, j) + 2 * n;
  const Real *entry = &matrix->value[4 * (row.first_entry + j)];
  Velocity plain, turned;
  spread(4, q, &plain, &turned);
  /*@ assert \forall integer c; 0 <= c < 4 ==> entry[c] * times_pressure(inverse, 1, node, c, q.re, q.im) ==
        \at(push(kkt, inverse, kkt->divergence.row[vertex + 2 * n], q.re, q.im, j, c), Pre); */
  push_node(4, 1, inverse, node, entry, &plain, &turned, x) /*@ ghost (q) */;
}

/** push_from_vertex() for all four, entry by entry. */
/*@ requires can_relax(kkt, 4, inverse, x) && begins_vertex_bundle(kkt, vertex);
    assigns x[0 .. kkt->pressures - 1];
    ensures math: \forall integer k; 0 <= k < kkt->pressures ==> x[k] == \old(x[k] -
      vertex_push(kkt, inverse, vertex, q.first.re, q.first.im, k) -
      vertex_push(kkt, inverse, vertex + 2, q.second.re, q.second.im, k) -
      vertex_push(kkt, inverse, vertex + 4, q.third.re, q.third.im, k) -
      vertex_push(kkt, inverse, vertex + 6, q.fourth.re, q.fourth.im, k)); */
ROW_KERNEL void push_from_bundle(const Kkt *kkt, const Real *inverse, Index vertex, Pressures q,
                                 Real *restrict x) {
  const Size length = kkt->divergence.row[vertex].length;
  /*@ loop invariant 0 <= j <= length;
      loop invariant HAVE_PUSHED(j, 0);
      loop assigns j, x[0 .. kkt->pressures - 1];
      loop variant length - j; */
  for (Size j = 0; j < length; j++) {
    UNROLLED
    /*@ loop invariant 0 <= n <= BUNDLE;
        loop invariant HAVE_PUSHED(j, n);
        loop assigns n, x[0 .. kkt->pressures - 1];
        loop variant BUNDLE - n; */
    for (Size n = 0; n < BUNDLE; n++) {
      const Complex own = n == 0 ? q.first : n == 1 ? q.second : n == 2 ? q.third : q.fourth;
      /*@ assert \let row = kkt->divergence.row[vertex + 2 * n]; \forall integer c;
            push(kkt, inverse, row, own.re, own.im, j, c) == push{Pre}(kkt, inverse, row, own.re, own.im, j, c); */
      /*@ assert \forall integer k; PUSHED(n, own, j + 1) == PUSHED(n, own, j) +
            entry_push(kkt, inverse, kkt->divergence.row[vertex + 2 * n], own.re, own.im, j, k); */
      push_entry(kkt, inverse, vertex, n, j, own, x);
    }
  }
}

VECTORISED void project_bundle(const Kkt *kkt, const Real *inverse, Real tau, Index vertex,
                               const Real *restrict b, Real *restrict x) {
  const Pressures q = find_pressures(kkt, inverse, vertex, b, x);
  push_from_bundle(kkt, inverse, vertex, q, x);
  const Size at = kkt->pressures + 2 * (Size)vertex;
  raise_pressure(tau, q.first, at, x);
  raise_pressure(tau, q.second, at + 4, x);
  raise_pressure(tau, q.third, at + 8, x);
  raise_pressure(tau, q.fourth, at + 12, x);
}
