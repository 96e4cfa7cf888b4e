#include "smoother/line/line.h"

#include "smoother/line/solve.h"

// provers: folded_products,products,folded,folded_algebra
#ifdef __FRAMAC__
#include "verify/smoother/line_push.acsl"
#endif

/** Repeats each q, and iq, for the two components of a velocity. */
/*@ requires buffers: is_line_length(count) && readable(q, 2 * count) && writable(plain, 4 * count) && writable(turned, 4 * count);
    requires apart: apart(plain, q) && apart(turned, q) && apart(plain, turned);
    assigns plain[0 .. 4 * count - 1], turned[0 .. 4 * count - 1];
    ensures math: ARE_SPREAD(4 * count, GIVEN); */
ROW_KERNEL void spread_line(Index count, const Real *q, Real *restrict plain,
                            Real *restrict turned) {
  SIMD
  /*@ loop invariant 0 <= n <= count;
      loop invariant ARE_SPREAD(4 * n, GIVEN);
      loop assigns n, plain[0 .. 4 * count - 1], turned[0 .. 4 * count - 1];
      loop variant count - n; */
  for (Size n = 0; n < count; n++) {
    const Real re = q[2 * n], im = q[2 * n + 1];
    plain[4 * n] = plain[4 * n + 2] = turned[4 * n + 1] = turned[4 * n + 3] = re;
    plain[4 * n + 1] = plain[4 * n + 3] = im;
    turned[4 * n] = turned[4 * n + 2] = -im;
  }
}

/** The push of an entry e of D onto two nodes with this factor, `at` doubles behind `x[first]`. */
/*@ requires place: 0 <= first <= 4 * INDEX_LIMIT && 0 <= at <= 4 * LINE_LIMIT && at % 8 == 0 && writable(x, first + at + 8);
    requires inputs: readable(e, 4) && readable(plain, at + 8) && readable(turned, at + 8);
    requires apart: apart(x, e) && apart(x, plain) && apart(x, turned);
    assigns x[first + at .. first + at + 7];
    ensures math: \forall integer k; first + at <= k < first + at + 8 ==> equal(x[k], \at(x[k], Pre) - LANE_PUSH(k - first)); */
ROW_KERNEL void push_pair(const Real *e, Complex factor, const Real *plain, const Real *turned,
                          Size first, Size at, Real *restrict x) {
  const Velocity twice = {{e[0], e[1], e[2], e[3], e[0], e[1], e[2], e[3]}};
  //@ assert \forall integer c; 0 <= c < 8 ==> equal(twice.of[c], lane_of(e, at + c));
  SIMD
  /*@ loop invariant 0 <= c <= 8;
      loop invariant \forall integer k; first + at <= k < first + at + 8 ==>
        equal(x[k], \at(x[k], Pre) - (k < first + at + c ? LANE_PUSH(k - first) : 0));
      loop assigns c, x[first + at .. first + at + 7];
      loop variant 8 - c; */
  for (int c = 0; c < 8; c++) {
    const Real straight = factor.re * twice.of[c] * plain[at + c],
               crossed = factor.im * twice.of[c] * turned[at + c];
    //@ assert straight + crossed == LANE_PUSH(at + c);
    x[first + at + c] = x[first + at + c] - straight - crossed;
  }
}

/** The same for all vertices of a line, whose entry meets the nodes from `x[first]` on. */
/*@ requires place: is_line_length(count) && 0 <= first <= 4 * INDEX_LIMIT && writable(x, first + 4 * count);
    requires inputs: readable(e, 4) && readable(plain, 4 * count) && readable(turned, 4 * count);
    requires apart: apart(x, e) && apart(x, plain) && apart(x, turned);
    assigns x[first .. first + 4 * count - 1];
    ensures math: \forall integer k; first <= k < first + 4 * count ==> equal(x[k], \at(x[k], Pre) - LANE_PUSH(k - first)); */
ROW_KERNEL void push_entry(Index count, const Real *e, Complex factor, const Real *plain,
                           const Real *turned, Size first, Real *restrict x) {
  UNROLLED
  /*@ loop invariant 0 <= at <= 4 * count && at % 8 == 0;
      loop invariant \forall integer k; first <= k < first + 4 * count ==>
        equal(x[k], \at(x[k], Pre) - (k < first + at ? LANE_PUSH(k - first) : 0));
      loop assigns at, x[first .. first + 4 * count - 1];
      loop variant 4 * count - at; */
  for (Size at = 0; at < 4 * (Size)count; at += 8) {
    //@ assert \forall integer d; at <= d < at + 8 ==> lane_push(e, factor, plain, turned, d) == LANE_PUSH(d);
    push_pair(e, factor, plain, turned, first, at, x);
  }
}

/** Adds the fraction `tau` of q to the numbers of x from `first` to `end - 1`. */
/*@ requires 0 <= first <= end && readable(q, end - first) && writable(x, end) && apart(x, q);
    assigns x[first .. end - 1];
    ensures math: \forall integer k; first <= k < end ==> x[k] == \old(x[k] + tau * q[k - first]); */
ROW_KERNEL void raise_pressures(Real tau, const Real *q, Size first, Size end, Real *restrict x) {
  SIMD
  /*@ loop invariant first <= at <= end;
      loop invariant \forall integer k; first <= k < end ==> x[k] == \at(x[k], Pre) + (k < at ? \at(tau * q[k - first], Pre) : 0);
      loop assigns at, x[first .. end - 1];
      loop variant end - at; */
  for (Size at = first; at < end; at++)
    x[at] += tau * q[at - first];
}

VECTORISED void project_line(const Kkt *kkt, const Real *inverse, Real tau, Range line,
                             Index stride, const Real *restrict b, Real *restrict x) {
  const Sparse *matrix = &kkt->divergence;
  const Row row = matrix->row[line.begin];
  const Index count = line.end - line.begin;
  Real q[2 * LINE_LIMIT + 2], plain[4 * LINE_LIMIT], turned[4 * LINE_LIMIT];
  //@ assert kkt->width == 4 && matrix->width == 4 && factors_of(kkt) == 1;
  line_solve(kkt, inverse, line, stride, b, x, q);
  spread_line(count, q, plain, turned);
  //@ assert ARE_SPREAD(4 * count, FOUND);
  /*@ loop invariant 0 <= j <= row.length;
      loop invariant \forall integer k; 0 <= k < kkt->pressures ==>
        equal(x[k], \at(x[k], Pre) - line_push{Pre}(kkt, inverse, b, x, line, k, j));
      loop assigns j, x[0 .. kkt->pressures - 1];
      loop variant row.length - j; */
  for (Size j = 0; j < row.length; j++) {
    const Size node = line_node(kkt, line, j);
    const Real *entry = &matrix->value[4 * (row.first_entry + j)];
    const Complex factor = diagonals_at(inverse, node);
    //@ assert ARE_SPREAD(4 * count, FOUND);
    //@ assert factor.re == part_of{Pre}(inverse, node, 0) && factor.im == part_of{Pre}(inverse, node, 1);
    /*@ assert \forall integer d; 0 <= d < 4 * count ==> mixed(factor, plain[d], turned[d]) ==
          times_pressure{Pre}(inverse, 1, node, d % 4, FOUND(2 * (d / 4)), FOUND(2 * (d / 4) + 1)); */
    //@ assert \forall integer d; 0 <= d ==> lane_of(entry, d) == value_of{Pre}(matrix, row, j, d % 4);
    /*@ assert \forall integer d; 0 <= d < 4 * count ==> entry_push{Pre}(kkt, inverse, b, x, line, j, d) ==
          value_of{Pre}(matrix, row, j, d % 4) * mixed(factor, plain[d], turned[d]); */
    /*@ assert \forall integer d; 0 <= d < 4 * count ==>
          lane_push(entry, factor, &plain[0], &turned[0], d) == entry_push{Pre}(kkt, inverse, b, x, line, j, d); */
    push_entry(count, entry, factor, plain, turned, 4 * node, x);
  }
  raise_pressures(tau, q, kkt->pressures + 2 * (Size)line.begin,
                  kkt->pressures + 2 * (Size)line.end, x);
}
