/** @file
 * The matrix N of any linear step, found column by column. Its entries fall off quickly with
 * distance, so the small ones are dropped; what is left gives a rough adjoint. */
#ifndef ANALYSIS_PROBE_H
#define ANALYSIS_PROBE_H

#include "analysis/stepper.h"

/** An entry in the row of a complex unknown. */
typedef struct {
  Index row;
  float re, im;
} ProbeEntry;

/** The image of one unit vector. */
typedef struct {
  Index length;
  ProbeEntry *entry;
} ProbeColumn;

/** The columns of N. */
typedef struct {
  int stride; /**< Doubles for each column: 2 if N is complex linear, else 1. */
  Size count;
  ProbeColumn *column;
} Probe;

/** Takes one step for each column. It gives up early if they would take too long or not fit. */
Gap probe_take(const Stepper *stepper, Direction direction, Probe *probe);

/** \f$x \gets N^*y\f$, roughly. */
void probe_apply_adjoint(const Probe *probe, const double *y, double *x);

#endif
