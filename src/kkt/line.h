/** @file
 * Dz at eight vertices at once, in 2D. Well inside a cell, the vertices of a *line* of the lattice have
 * one row of D, shifted along. So an entry is read once, and meets consecutive nodes. */
#ifndef KKT_LINE_H
#define KKT_LINE_H
// provers: folded_products,products,folded,folded_algebra

#include "kkt/bundle.h"

#ifdef __FRAMAC__
#include "verify/kkt/line.acsl"
#endif

/** bundle_end_of_like() for vertices, which have lines in 2D only. */
/*@ requires has_rows(kkt) && 0 <= first < end <= kkt->vertices;
    assigns \nothing;
    ensures range: first < \result <= end;
    ensures alike: \result == first + 1 || are_like_vertices(kkt, first, \result); */
ROW_KERNEL Index line_end(const Kkt *kkt, Index first, Index end) {
  return kkt->width == 4 && kkt_is_complex(kkt) ? runs_end(kkt->vertex_run, first, end) : first + 1;
}

/** The node that entry j meets for the first vertex of a line. The others meet the nodes after it. */
/*@ requires line: kkt_ok(kkt) && are_like_vertices(kkt, line.begin, line.end) && line.begin < line.end;
    requires entry: 0 <= j < kkt->divergence.row[line.begin].length;
    assigns \nothing;
    ensures range: 0 <= \result <= kkt->nodes - (line.end - line.begin);
    ensures column: \result == column_of(&kkt->divergence, kkt->divergence.row[line.begin], j); */
ROW_KERNEL Size line_node(const Kkt *kkt, Range line, Size j) {
  const Sparse *matrix = &kkt->divergence;
  //@ assert is_like(matrix, 4, line.begin, line.end - 1);
  //@ assert row_ok(matrix, matrix->row[line.begin]) && row_ok(matrix, matrix->row[line.end - 1]);
  return sparse_wide_column(matrix, matrix->row[line.begin], j);
}

/** Adds an entry e of D times the velocities of two nodes, `at` doubles behind `x[from]`, number by
 * number to the sums from `at` on. */
/*@ requires numbers: 0 <= at <= 24 && at % 8 == 0 && 0 <= from <= 4 * INDEX_LIMIT && readable(e, 4) && readable(x, from + 32);
    requires sums: writable(sum, 32) && apart(sum, e) && apart(sum, x);
    assigns sum[at .. at + 7];
    ensures math: \forall integer k; at <= k < at + 8 ==> sum[k] == \old(sum[k] + lane_term(e, x, from, k)); */
ROW_KERNEL void add_lanes(const Real *e, const Real *x, Size from, Size at, Real *sum) {
  const Velocity twice = {{e[0], e[1], e[2], e[3], e[0], e[1], e[2], e[3]}};
  //@ assert \forall integer c; 0 <= c < 8 ==> equal(twice.of[c], lane_of(e, at + c));
  SIMD
  /*@ loop invariant 0 <= c <= 8;
      loop invariant \forall integer k; at <= k < at + 8 ==>
        equal(sum[k], \at(sum[k], Pre) + (k < at + c ? lane_term{Pre}(e, x, from, k) : 0));
      loop assigns c, sum[at .. at + 7];
      loop variant 8 - c; */
  for (int c = 0; c < 8; c++)
    sum[at + c] += twice.of[c] * x[from + at + c];
}

/** Adds term j of Dz at one pair of the eight vertices that begin at `first`. */
/*@ requires sums: can_sum_eight(kkt, line, first, x, sum);
    requires place: 0 <= pair < 4 && 0 <= j < kkt->divergence.row[line.begin].length;
    assigns sum[8 * pair .. 8 * pair + 7];
    ensures math: IN_PAIR(sum[k] == \old(sum[k] + divergence_term(kkt, x, first, k, j))); */
ROW_KERNEL void add_terms(const Kkt *kkt, Range line, Index first, Size pair, Size j, const Real *x,
                          Real *sum) {
  const Sparse *matrix = &kkt->divergence;
  const Row row = matrix->row[line.begin];
  //@ assert kkt->width == 4 && matrix->width == 4 && 4 * kkt->nodes <= kkt->size;
  //@ assert row_ok(matrix, row);
  const Size from = 4 * (line_node(kkt, line, j) + first - line.begin);
  const Real *e = &matrix->value[4 * (row.first_entry + j)];
  //@ assert is_like(matrix, 4, line.begin, first + 2 * pair) && is_like(matrix, 4, line.begin, first + 2 * pair + 1);
  //@ assert 4 * column_of(matrix, matrix->row[first + 2 * pair], j) == from + 8 * pair;
  //@ assert 4 * column_of(matrix, matrix->row[first + 2 * pair + 1], j) == from + 8 * pair + 4;
  //@ assert HAS_LANES(2 * pair);
  //@ assert HAS_LANES(2 * pair + 1);
  //@ assert IN_PAIR(divergence_term(kkt, x, first, k, j) == lane_term(e, x, from, k));
  add_lanes(e, x, from, 8 * pair, sum);
}

/** The terms of Dz at all eight, by axis and part. */
/*@ requires can_sum_eight(kkt, line, first, x, sum);
    assigns sum[0 .. 31];
    ensures math: \forall integer k; 0 <= k < 32 ==>
      sum[k] == row_sum{Pre, Pre}(&kkt->divergence, first + k / 4, k % 4, x, 4, k % 4); */
ROW_KERNEL void sum_divergences(const Kkt *kkt, Range line, Index first, const Real *x, Real *sum) {
  const Size length = kkt->divergence.row[line.begin].length;
  bundle_clear(4, sum);
  /*@ loop invariant 0 <= j <= length;
      loop invariant \forall integer k; 0 <= k < 32 ==> sum[k] == divergence_terms{Pre}(kkt, x, first, k, j);
      loop assigns j, sum[0 .. 31];
      loop variant length - j; */
  for (Size j = 0; j < length; j++) {
    UNROLLED
    /*@ loop invariant 0 <= pair <= 4;
        loop invariant \forall integer k; 0 <= k < 32 ==> equal(sum[k], \at(sum[k], LoopEntry) +
          (k < 8 * pair ? divergence_term{Pre}(kkt, x, first, k, j) : 0));
        loop assigns pair, sum[0 .. 31];
        loop variant 4 - pair; */
    for (Size pair = 0; pair < 4; pair++) {
      //@ assert same_operands{Pre, Pre, Here}(&kkt->divergence, x, 4);
      /*@ assert \let matrix = &kkt->divergence; IN_PAIR(OWN_ROW.length == length && row_ok(matrix, OWN_ROW)); */
      //@ assert IN_PAIR(divergence_term(kkt, x, first, k, j) == divergence_term{Pre}(kkt, x, first, k, j));
      add_terms(kkt, line, first, pair, j, x, sum);
    }
  }
}

#endif
