/** @file
 * The vertices around the patches.
 *
 * A patch mends the divergence inside it by pushing fluid over its rim. A projection there takes that
 * for an error of the pressure, and overshoots. Where wide cells meet narrow ones, a cycle would then
 * magnify some errors. So a projection is damped by as much as its nodes lie in patches. */
#ifndef SMOOTHER_EXACT_RIM_H
#define SMOOTHER_EXACT_RIM_H

#include "smoother/exact/patches.h"

/** A projection is divided by one plus this many times its share. By measurement; 1.5 to 3 do as well. */
#define RIM_WEIGHT 2

#ifdef __FRAMAC__
#include "verify/smoother/rim.acsl"
#endif

/** The share of the nodes in the row of a vertex that lie in a patch. */
/*@ requires has_rim(patches, kkt) && 0 <= vertex < kkt->vertices;
    assigns \nothing;
    ensures sign: \result >= 0;
    ensures math: \result == held_share(patches, kkt, vertex); */
double rim_share(const Patches *patches, const Kkt *kkt, Index vertex);

/** Damps the projections on the rims, by their factors: `numbers` doubles for each vertex. */
/*@ requires has_rim(patches, kkt) && 0 <= numbers <= 16 && writable(factor, numbers * kkt->vertices);
    assigns factor[0 .. numbers * kkt->vertices - 1]; */
void rim_damp(const Patches *patches, const Kkt *kkt, Size numbers, double *factor);

#endif
