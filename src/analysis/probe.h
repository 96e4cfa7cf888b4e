/** @file
 * The matrix N of any linear step, found column by column. Its entries fall off with distance, so
 * the small ones are dropped; what is left, in single precision, gives a rough adjoint. */
#ifndef ANALYSIS_PROBE_H
#define ANALYSIS_PROBE_H

#include "analysis/stepper.h"

/** Columns are kept or dropped in pieces of this many real numbers. */
#define PIECE 16

/** The image of one unit vector. */
typedef struct {
  Index pieces;
  Index *place; /**< The number of each piece in a vector. */
  float *value;
} ProbeColumn;

/** The columns of N. */
typedef struct {
  int stride; /**< Doubles for each column: 2 if N is complex linear, else 1. */
  Size size;
  ProbeColumn *column;
  float *plain, *turned; /**< Room for y and \f$-iy\f$, in whole pieces. */
} Probe;

/** Takes one step for each column. It gives up early if they would take too long or not fit. */
Gap probe_take(const Stepper *stepper, Direction direction, Probe *probe);

/** \f$x \gets N^*y\f$, roughly. */
void probe_apply_adjoint(const Probe *probe, const double *y, double *x);

#endif
