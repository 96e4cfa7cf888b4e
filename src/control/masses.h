/** @file
 * The mass matrices of observation and control, in the form that kkt.h takes them.
 *
 * They have the pattern of M. Away from the rim of a region a row is that of M, or empty, so only
 * the rows on a rim have to be summed and stored. */
#ifndef CONTROL_MASSES_H
#define CONTROL_MASSES_H

#include "control/measure.h"
#include "kkt/kkt.h"

/** The points whose mass matrix goes into one slot. */
typedef struct {
  const Measure *measure; /**< NULL for the whole domain. */
  const double *share;    /**< How much of each weight counts, from 0 to 1; NULL for all of it. */
} Terms;

/** Builds the masses from the terms of each of the `kkt->width` slots. They refer to the
 * pattern of `kkt->velocity`. */
bool masses_build(Pool *pool, const Kkt *kkt, const Terms *terms, Sparse *masses);

#endif
