#include "smoother/line/solve.h"

// provers: folded_products,products,folded,folded_algebra
#ifdef __FRAMAC__
#include "verify/smoother/line_solve.acsl"
#endif

/** find_pressure() at the eight vertices of a line from its n-th on, whose sums are s. Spelt out like
 * this, it fills the registers. */
/*@ requires line: can_find_eight(kkt, inverse, b, x, line, n, q);
    requires sums: readable(s, 32) && apart(q, s) && holds_divergences(kkt, x, line.begin + n, s);
    assigns q[2 * n .. 2 * n + 15];
    ensures math: \forall integer k; 2 * n <= k < 2 * n + 16 ==> equal(q[k], OWN(k)); */
ROW_KERNEL void divide_excesses(const Kkt *kkt, const Real *inverse, Range line, Size n,
                                const Real *b, const Real *s,
                                Real *restrict q) /*@ ghost (double *x) */ {
  const Size first = line.begin + n;
  const Real *factor = &inverse[2 * (kkt->nodes + first)], *wanted = &b[kkt->pressures + 2 * first];
  //@ assert kkt->width == 4 && factors_of(kkt) == 1;
  SIMD
  /*@ loop invariant 0 <= m <= 8;
      loop invariant \forall integer k; 2 * n <= k < 2 * (n + m) ==> equal(q[k], OWN(k));
      loop assigns m, q[2 * n .. 2 * n + 15];
      loop variant 8 - m; */
  for (Size m = 0; m < 8; m++) {
    const Real re = s[4 * m] + s[4 * m + 2] - wanted[2 * m],
               im = s[4 * m + 1] + s[4 * m + 3] - wanted[2 * m + 1];
    const Complex own = {factor[2 * m], factor[2 * m + 1]};
    //@ assert re == vertex_excess{Pre, Pre}(kkt, b, x, first + m, 0);
    //@ assert im == vertex_excess{Pre, Pre}(kkt, b, x, first + m, 1);
    /*@ assert own.re == part_of{Pre}(inverse, kkt->nodes + first + m, 0) &&
          own.im == part_of{Pre}(inverse, kkt->nodes + first + m, 1); */
    //@ assert own.re * re - own.im * im == correction{Pre}(kkt, inverse, b, x, first + m, 0);
    //@ assert own.re * im + own.im * re == correction{Pre}(kkt, inverse, b, x, first + m, 1);
    //@ assert OWN(2 * (n + m)) == correction{Pre}(kkt, inverse, b, x, first + m, 0);
    //@ assert OWN(2 * (n + m) + 1) == correction{Pre}(kkt, inverse, b, x, first + m, 1);
    q[2 * (n + m)] = own.re * re - own.im * im;
    q[2 * (n + m) + 1] = own.re * im + own.im * re;
  }
}

/** What those eight would find by themselves. */
/*@ requires can_find_eight(kkt, inverse, b, x, line, n, q);
    assigns q[2 * n .. 2 * n + 15];
    ensures math: \forall integer k; 2 * n <= k < 2 * n + 16 ==> equal(q[k], OWN(k)); */
ROW_KERNEL void find_eight(const Kkt *kkt, const Real *inverse, Range line, Index n, const Real *b,
                           const Real *x, Real *restrict q) {
  Real s[BUNDLE_ROOM];
  //@ assert kkt->width == 4 && apart(&s[0], b) && apart(&s[0], inverse) && apart(&s[0], q);
  sum_divergences(kkt, line, line.begin + n, x, s);
  /*@ assert \forall integer m, c; 0 <= m < 8 && 0 <= c < 2 ==>
        s[4 * m + c] + s[4 * m + c + 2] == divergence_sum{Pre, Pre}(kkt, x, line.begin + n + m, c); */
  //@ assert keeps_inputs{Pre, Pre, Here}(kkt, inverse, b, x);
  //@ assert same_system{Pre, Pre, Here}(kkt, x) && keeps_defects{Pre, Pre, Here}(kkt, b, x);
  //@ assert \forall integer k; 2 * n <= k < 2 * n + 16 ==> own_pressure(kkt, inverse, b, x, line, k) == OWN(k);
  divide_excesses(kkt, inverse, line, n, b, s, q) /*@ ghost (x) */;
}

/** Asks for what eight vertices need, and for 32 nodes, which is their share. */
/*@ requires \valid_read(kkt) && 0 <= kkt->nodes && 0 <= kkt->pressures <= 8 * INDEX_LIMIT;
    assigns \nothing; */
ROW_KERNEL void ask_for_eight(const Kkt *kkt, const Real *inverse, Size vertex, Size node,
                              const Real *b, const Real *x) {
  if (vertex < 0 || vertex >= kkt->vertices || node < 0 || node > kkt->nodes - 32)
    return;
  PREFETCH(&b[kkt->pressures + 2 * vertex]);
  PREFETCH(&x[kkt->pressures + 2 * vertex]);
  PREFETCH(&inverse[2 * (kkt->nodes + vertex)]);
  UNROLLED_8
  /*@ loop invariant 0 <= k;
      loop assigns k;
      loop variant 128 - k; */
  for (Size k = 0; k < 128; k += 64 / (Size)sizeof(Real))
    PREFETCH(&x[4 * node + k]);
}

/** The same for all its vertices; the last eight may overlap those before. Meanwhile the next line's
 * new nodes are asked for, which lie about two lines of vertices ahead. */
/*@ requires line: can_project_line(kkt, inverse, b, x, line) && -1 <= stride <= 1;
    requires result: is_line_room(kkt, inverse, b, x, q, 2 * LINE_LIMIT + 2);
    assigns q[0 .. 2 * LINE_LIMIT + 1];
    ensures math: \forall integer k; 0 <= k < 2 * (line.end - line.begin) + 2 ==> equal(q[k], OWN(k)); */
ROW_KERNEL void find_pressures(const Kkt *kkt, const Real *inverse, Range line, Index stride,
                               const Real *b, const Real *x, Real *restrict q) {
  const Index count = line.end - line.begin;
  const Size node = kkt->divergence.row[line.begin].base;
  /*@ loop invariant 0 <= next < count + 8;
      loop invariant \forall integer k; 0 <= k < 2 * next && k < 2 * count ==> equal(q[k], OWN(k));
      loop assigns next, q[0 .. 2 * LINE_LIMIT + 1];
      loop variant count - next; */
  for (Index next = 0; next < count; next += 8) {
    const Index n = next < count - 8 ? next : count - 8;
    ask_for_eight(kkt, inverse, line.begin + n + (Size)stride * count,
                  node + 4 * (Size)stride * (n + 2 * count), b, x);
    //@ assert keeps_inputs{Pre, Pre, Here}(kkt, inverse, b, x);
    //@ assert keeps_defects{Pre, Pre, Here}(kkt, b, x);
    //@ assert \forall integer k; 0 <= k < 2 * count ==> own_pressure(kkt, inverse, b, x, line, k) == OWN(k);
    find_eight(kkt, inverse, line, n, b, x, q);
  }
  q[2 * (Size)count] = q[2 * (Size)count + 1] = 0;
}

/** \f$\sum D_{jc}D_{lc}\f$ over the axes c, and the entries l that the next vertex has at the node of entry j. */
/*@ requires sparse_ok(matrix) && matrix->width == 4 && row_ok(matrix, row) && 0 <= j < row.length;
    assigns \nothing;
    ensures math: equal(\result, overlaps(matrix, row, j, row.length)); */
ROW_KERNEL Real overlap(const Sparse *matrix, Row row, Index j) {
  Real sum = 0;
  UNROLLED
  /*@ loop invariant 0 <= l <= row.length && equal(sum, overlaps(matrix, row, j, l));
      loop assigns l, sum;
      loop variant row.length - l; */
  for (Index l = 0; l < row.length; l++)
    if (sparse_wide_column(matrix, row, l) + 1 == sparse_wide_column(matrix, row, j))
      sum += sparse_value(matrix, row, j, 0) * sparse_value(matrix, row, l, 0) +
             sparse_value(matrix, row, j, 2) * sparse_value(matrix, row, l, 2);
  return sum;
}

/** \f$\kappa\f$, for a vertex and the next. */
/*@ requires kkt_ok(kkt) && kkt->width == 4 && 0 <= vertex < kkt->vertices && readable(inverse, 2 * kkt->nodes);
    assigns \nothing;
    ensures math: equal(\result.re, link(kkt, inverse, vertex, 0)) && equal(\result.im, link(kkt, inverse, vertex, 1)); */
ROW_KERNEL Complex find_link(const Kkt *kkt, const Real *inverse, Index vertex) {
  const Sparse *matrix = &kkt->divergence;
  const Row row = matrix->row[vertex];
  Complex sum = {0, 0};
  /*@ loop invariant 0 <= j <= row.length;
      loop invariant equal(sum.re, links(matrix, inverse, row, 0, j)) && equal(sum.im, links(matrix, inverse, row, 1, j));
      loop assigns j, sum;
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++) {
    const Real product = overlap(matrix, row, j);
    const Complex factor = diagonals_at(inverse, sparse_wide_column(matrix, row, j));
    sum = (Complex){sum.re + product * factor.re, sum.im + product * factor.im};
  }
  return sum;
}

/** What the pushes of its two neighbours will have done for the odd vertex n. */
/*@ requires 1 <= n < LINE_LIMIT && n % 2 == 1 && readable(factor, 2 * n + 2) && readable(q, 2 * n + 4);
    assigns \nothing;
    ensures math: \result.re == heeded(factor, link, q, 2 * n) && \result.im == heeded(factor, link, q, 2 * n + 1); */
ROW_KERNEL Complex from_neighbours(const Real *factor, Complex link, const Real *q, Size n) {
  const Complex beside = {q[2 * n - 2] + q[2 * n + 2], q[2 * n - 1] + q[2 * n + 3]};
  //@ assert partner(2 * n) == 2 * n + 1 && partner(2 * n + 1) == 2 * n;
  //@ assert 2 * n / 2 == n && (2 * n + 1) / 2 == n && 2 * n % 2 == 0 && (2 * n + 1) % 2 == 1;
  //@ assert beside.re == sides(q, 2 * n) && beside.im == sides(q, 2 * n + 1);
  return complex_times(diagonals_at(factor, n), complex_times(link, beside));
}

/** Takes that from each odd q. A zero follows the last. */
/*@ requires is_line_length(count) && readable(factor, 2 * count) && writable(q, 2 * count + 2) && apart(q, factor);
    assigns q[0 .. 2 * count - 1];
    ensures math: \forall integer k; 0 <= k < 2 * count ==> equal(q[k], \old(q[k]) - HEEDED(k)); */
ROW_KERNEL void heed_neighbours(Index count, const Real *factor, Complex link, Real *restrict q) {
  SIMD
  /*@ loop invariant 0 <= pair <= count / 2;
      loop invariant \forall integer k; 0 <= k < 4 * pair ==> equal(q[k], \at(q[k], Pre) - HEEDED(k));
      loop invariant \forall integer k; 4 * pair <= k < 2 * count + 2 ==> equal(q[k], \at(q[k], Pre));
      loop assigns pair, q[0 .. 2 * count - 1];
      loop variant count - pair; */
  for (Size pair = 0; pair < count / 2; pair++) {
    const Size at = 4 * pair + 2;
    //@ assert sides(q, at) == sides{Pre}(q, at) && sides(q, at + 1) == sides{Pre}(q, at + 1);
    //@ assert partner(at) == at + 1 && partner(at + 1) == at;
    //@ assert heeded(factor, link, q, at) == HEEDED(at);
    //@ assert heeded(factor, link, q, at + 1) == HEEDED(at + 1);
    //@ assert (at - 2) / 2 % 2 == 0 && (at - 1) / 2 % 2 == 0;
    //@ assert equal(HEEDED(at - 2), 0) && equal(HEEDED(at - 1), 0);
    const Complex done = from_neighbours(factor, link, q, 2 * pair + 1);
    q[at] -= done.re;
    q[at + 1] -= done.im;
  }
}

VECTORISED void line_solve(const Kkt *kkt, const Real *inverse, Range line, Index stride,
                           const Real *b, const Real *x, Real *restrict q) {
  const Real *factor = &inverse[2 * ((Size)kkt->nodes + line.begin)];
  const Complex link = find_link(kkt, inverse, line.begin);
  find_pressures(kkt, inverse, line, stride, b, x, q);
  /*@ assert \forall integer k; 0 <= k < 2 * (line.end - line.begin) ==>
        equal(q[k] - heeded(factor, link, q, k), FOUND(k)); */
  heed_neighbours(line.end - line.begin, factor, link, q);
}
