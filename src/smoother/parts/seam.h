/** @file
 * The projection smoother at the points that processes share. A sweep needs whole rows, so it
 * leaves those points out, and these steps between the sweeps make up for it. On a level that is
 * not shared they do nothing. */
#ifndef SMOOTHER_PARTS_SEAM_H
#define SMOOTHER_PARTS_SEAM_H

#include "smoother/steps.h"

/** The four places around the three sweeps of a step. */
typedef enum {
  SEAM_OPEN,    /**< Before the first sweep of the vertices. */
  SEAM_PROJECT, /**< After it. */
  SEAM_RELAX,   /**< After the sweep of the nodes. */
  SEAM_CLOSE    /**< After the second sweep of the vertices. */
} SeamStage;

/** Completes a level whose `data` holds the inverse diagonals. It may change them, and `context`. */
bool seam_prepare(Pool *pool, Level *level);

/** One stage. Among processes it also writes `data` and what seam_prepare() allocated. */
/*@ requires can_step(level, b, x);
    assigns VECTOR(level, x);
    ensures alone(&level->kkt) ==> stays{Pre, Post}(level, b, x); */
void seam_step(const Level *level, SeamStage stage, const Real *b, Real *x);

#endif
