/** @file
 * A smoother as a black box, in the coordinates of a study. A linear iteration is
 * \f$y \gets y + N(b - By)\f$. It multiplies the error by \f$S = I - NB\f$ and the residual by
 * \f$R = I - BN\f$. N need only be linear over the real numbers. */
#ifndef ANALYSIS_STEPPER_H
#define ANALYSIS_STEPPER_H

#include "analysis/study.h"

/** A relative defect below this is rounding. */
#define ROUNDING 1e-9

/** A smoother, prepared on the level of a study. */
typedef struct {
  Study *study;
  const Smoother *smoother;
  double *u, *v, *w; /**< Vectors for tests; the maps leave them alone. */
} Stepper;

/** Prepares a smoother, once for a study. A `tau` of zero leaves the damping to it. */
bool stepper_open(Study *study, const Smoother *smoother, double tau, Stepper *stepper);

/** \f$y \gets S^\nu y\f$. */
void stepper_damp(const Stepper *stepper, Direction direction, int steps, double *y);

/** Replaces a right-hand side by what the steps make of the zero vector; one step gives Ny. */
void stepper_solve(const Stepper *stepper, Direction direction, int steps, double *y);

/** \f$y \gets R^\nu y\f$. */
void stepper_damp_residual(const Stepper *stepper, Direction direction, int steps, double *y);

/** How far a step in either direction moves a random solution, relative to its size. It is infinite
 * if a number is not finite, or a fixed node moves, there or in a step from a random iterate. */
double stepper_fixed_point_defect(const Stepper *stepper);

/** The same for the step of a random combination, against the combination of the steps. */
double stepper_linearity_defect(const Stepper *stepper);

/** What is plainly wrong with the step, in words, or NULL. It is tried on a random iterate and
 * right-hand side: it must leave the fixed nodes alone, give finite numbers, and not blow up. */
const char *stepper_fault(const Stepper *stepper);

/** Whether \f$N(iy) = iNy\f$, on a random vector. */
bool stepper_is_complex_linear(const Stepper *stepper, Direction direction);

/** Whether the two directions differ, on a random vector. */
bool stepper_is_directed(const Stepper *stepper);

/** Whether \f$N = \tau B^H\f$, the paper's smoother, on a random vector. */
bool stepper_is_normal(const Stepper *stepper);

#endif
