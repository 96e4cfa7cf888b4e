/** @file
 * The error propagator S of a smoother, with the adjoint that Krylov methods need for a norm.
 *
 * A smoother does not come with its adjoint. But most have a symmetry by which a step in one
 * direction is the adjoint of a step in the same or the other. Each symmetry is tried on random
 * vectors, where a false one shows with probability one. If none holds, the matrix is probed. */
#ifndef ANALYSIS_PROPAGATOR_H
#define ANALYSIS_PROPAGATOR_H

#include "analysis/probe.h"

/** Where an adjoint comes from. A prime marks the step in the direction `twin`. */
typedef enum {
  ADJOINT_UNKNOWN,
  ADJOINT_TRANSPOSED, /**< \f$N^T = N'\f$, as for most relaxations of the symmetric Z. */
  ADJOINT_RESIDUAL,   /**< \f$R^* = R'\f$, as for relaxations of the normal equations. */
  ADJOINT_PROBED
} AdjointKind;

/** S for one direction. Start one as `{stepper, .direction = direction}`. */
typedef struct {
  const Stepper *stepper;
  Direction direction, twin;
  AdjointKind kind;
  Probe probe;
  Gap gap; /**< Of the probing. */
} Propagator;

/** Prepares propagator_residual_adjoint(), unless the study is small enough to need no adjoint. */
Gap propagator_prepare_residual(Propagator *propagator);

/** Prepares propagator_adjoint(), likewise. */
Gap propagator_prepare(Propagator *propagator);

/** \f$y \gets (BS^\nu)^*y\f$. */
void propagator_residual_adjoint(const Propagator *propagator, int steps, double *y);

/** \f$y \gets (QS^\nu)^*y\f$. */
void propagator_adjoint(const Propagator *propagator, int steps, double *y);

#endif
