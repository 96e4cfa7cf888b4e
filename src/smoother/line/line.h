/** @file
 * The projection at a whole line of vertices in a plane problem.
 *
 * Well inside a cell, the vertices of a line of the lattice have one row of D, shifted along, and the
 * nodes that an entry meets have one diagonal. So the line reads both once, and each entry works on
 * consecutive nodes. It goes red and black: the even vertices share no nodes, and what their pushes do
 * to an odd one is known beforehand, from the entry \f$\kappa\f$ of \f$DC^{-1}D^T\f$ that links neighbours. */
#ifndef SMOOTHER_LINE_LINE_H
#define SMOOTHER_LINE_LINE_H

#include "kkt/line.h"
#include "smoother/parts/relax.h"
#include "smoother/parts/tour.h"

#ifdef __FRAMAC__
#include "verify/smoother/line.acsl"
#endif

/** What project_vertex() does at the even vertices of a line, and then at the odd ones. `stride` is
 * 1 or -1, and tells on which side the next line lies. */
/*@ requires can_project_line(kkt, inverse, b, x, line) && -1 <= stride <= 1;
    assigns x[0 .. kkt->pressures - 1], LINE_PRESSURES;
    ensures math: velocity: \forall integer k; 0 <= k < kkt->pressures ==>
      x[k] == \old(x[k] - line_push(kkt, inverse, b, x, line, k, kkt->divergence.row[line.begin].length));
    ensures math: pressure: \forall integer k; is_line_pressure(kkt, line, k) ==>
      x[k] == \old(x[k] + tau * line_pressure(kkt, inverse, b, x, line, k - kkt->pressures - 2 * line.begin)); */
void project_line(const Kkt *kkt, const Real *inverse, Real tau, Range line, Index stride,
                  const Real *b, Real *x);

#endif
