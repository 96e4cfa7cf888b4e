/** @file
 * The pressures that the vertices of a line find, before any of them pushes. */
#ifndef SMOOTHER_LINE_SOLVE_H
#define SMOOTHER_LINE_SOLVE_H

#include "smoother/line/line.h"

/** The node that entry j meets for the first vertex of a line. The others meet the nodes after it. */
/*@ requires kkt_ok(kkt) && is_line(kkt, line) && 0 <= j < kkt->divergence.row[line.begin].length;
    assigns \nothing;
    ensures range: 0 <= \result <= kkt->nodes - (line.end - line.begin);
    ensures column: \result == column_of(&kkt->divergence, kkt->divergence.row[line.begin], j); */
ROW_KERNEL Size line_node(const Kkt *kkt, Range line, Size j) {
  const Sparse *matrix = &kkt->divergence;
  //@ assert is_like(matrix, 4, line.begin, line.end - 1);
  //@ assert row_ok(matrix, matrix->row[line.begin]) && row_ok(matrix, matrix->row[line.end - 1]);
  return sparse_wide_column(matrix, matrix->row[line.begin], j);
}

/** Writes a complex q for each vertex. The arguments are those of project_line(). */
/*@ requires line: can_project_line(kkt, inverse, b, x, line) && -1 <= stride <= 1;
    requires result: is_line_room(kkt, inverse, b, x, q, 2 * LINE_LIMIT + 2);
    assigns q[0 .. 2 * LINE_LIMIT + 1];
    ensures math: \forall integer k; 0 <= k < 2 * (line.end - line.begin) ==> equal(q[k], FOUND(k)); */
void line_solve(const Kkt *kkt, const Real *inverse, Range line, Index stride, const Real *b,
                const Real *x, Real *q);

#endif
