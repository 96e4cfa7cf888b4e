/** @file
 * The bounds of a problem at given points. */
#ifndef SOLVER_CONTROL_INTERVAL_H
#define SOLVER_CONTROL_INTERVAL_H

#include "kkt/problem.h"

/** Both bounds at `count` points; one that was left out is infinite. Bounds between which no number
 * lies are refused, with the place. */
bool interval_at(Error *error, const Problem *problem, Size count, const Position *point,
                 Position *lower, Position *upper);

/** Clamps the control at one point. */
bool interval_clamp(Error *error, const Problem *problem, Position point, Position *control);

#endif
