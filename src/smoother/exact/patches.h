/** @file
 * Exact solves where the cells are flat.
 *
 * There a single vertex's projection magnifies errors, at any damping. So the vertices of a cluster
 * are left out of it. Their pressures, with every velocity on the elements around them, form a patch, and
 * the patches' equations are solved exactly, one after the other. A good mesh has none. */
#ifndef SMOOTHER_EXACT_PATCHES_H
#define SMOOTHER_EXACT_PATCHES_H

#include "smoother/exact/clusters.h"
#include "smoother/exact/factors.h"

/** Patches of one colour are out of each other's reach, so threads can solve them at once. Those
 * that find no colour get the last, which one thread solves. */
enum { PATCH_COLOURS = 65 };

/** Patches overlap, so each takes only this share of its correction. By measurement: from 0.85 on
 * the pressure overshoots where the aspect is about 4, and the iterations grow with the level. */
#define PATCH_DAMPING 0.75

/** The unknowns of a patch, and their factors. */
typedef struct {
  Index nodes, vertices;
  Index *point; /**< Its nodes, then its vertices, each in ascending order. */
  Lu lu;
  double *scale;    /**< \f$W^{-1/2}\f$, for each complex unknown. */
  double *residual; /**< Workspace, and so is the next. */
  double *change;
} Patch;

/** The patches of colour c are `patch[start[c]]` to `patch[start[c + 1] - 1]`. */
typedef struct {
  Index count;
  Size nodes; /**< In all of them together. */
  Patch *patch;
  Index start[PATCH_COLOURS + 1];
  bool *holds; /**< For each node, whether a patch has it. NULL if there are no patches. */
} Patches;

#ifdef __FRAMAC__
#include "verify/smoother/patches.acsl"
#endif

/** Makes a patch of each cluster that needs one, and factorises it. */
bool patches_build(Pool *pool, const Kkt *kkt, const Weights *weights, const Clusters *clusters,
                   Patches *patches);

/** Corrects each patch towards the solution of its equations, in the order of the colours or against it. */
/*@ requires level: kkt_ok(kkt) && patches_ok(patches, kkt);
    requires buffers: readable(b, kkt->size) && writable(x, kkt->size);
    assigns x[0 .. kkt->size - 1], PATCHES_WORK(patches);
    ensures math: patches->count == 0 ==> \forall double *p; *p == \old(*p); */
void patches_solve(const Patches *patches, const Kkt *kkt, bool forward, const Real *b, Real *x);

#endif
