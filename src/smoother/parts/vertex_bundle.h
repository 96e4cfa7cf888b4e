/** @file
 * Four vertices of a plane problem at once. Along a line of the lattice all vertices have the same
 * row of D, shifted, and every second one moves other nodes. So none need wait for another's push. */
#ifndef SMOOTHER_PARTS_VERTEX_BUNDLE_H
#define SMOOTHER_PARTS_VERTEX_BUNDLE_H

#include "smoother/parts/relax.h"

#ifdef __FRAMAC__
#include "verify/smoother/vertex_rows.acsl"
#endif

/** project_vertex() at `vertex`, `vertex + 2`, `vertex + 4` and `vertex + 6`, all from the same x. */
/*@ requires vectors: can_relax(kkt, 4, inverse, x) && is_right_side(kkt, b, x);
    requires place: begins_vertex_bundle(kkt, vertex);
    assigns x[0 .. kkt->pressures - 1], PRESSURE(vertex), PRESSURE(vertex + 2), PRESSURE(vertex + 4),
      PRESSURE(vertex + 6);
    ensures math: velocity: \forall integer k; 0 <= k < kkt->pressures ==>
      x[k] == \old(x[k] - PROJECTION(vertex) - PROJECTION(vertex + 2) - PROJECTION(vertex + 4) -
                   PROJECTION(vertex + 6));
    ensures math: pressure: RAISED(vertex) && RAISED(vertex + 2) && RAISED(vertex + 4) && RAISED(vertex + 6); */
void project_bundle(const Kkt *kkt, const Real *inverse, Real tau, Index vertex, const Real *b,
                    Real *x);

#endif
