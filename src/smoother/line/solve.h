/** @file
 * The pressures that the vertices of a line find, before any of them pushes. */
#ifndef SMOOTHER_LINE_SOLVE_H
#define SMOOTHER_LINE_SOLVE_H

#include "smoother/line/line.h"

/** Writes a complex q for each vertex. The arguments are those of project_line(). */
/*@ requires line: can_project_line(kkt, inverse, b, x, line) && -1 <= stride <= 1;
    requires result: is_line_room(kkt, inverse, b, x, q, 2 * LINE_LIMIT + 2);
    assigns q[0 .. 2 * LINE_LIMIT + 1];
    ensures math: \forall integer k; 0 <= k < 2 * (line.end - line.begin) ==> equal(q[k], FOUND(k)); */
void line_solve(const Kkt *kkt, const Real *inverse, Range line, Index stride, const Real *b,
                const Real *x, Real *q);

#endif
