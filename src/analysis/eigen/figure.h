/** @file
 * A computed constant, or the reason why there is none. */
#ifndef ANALYSIS_EIGEN_FIGURE_H
#define ANALYSIS_EIGEN_FIGURE_H

#include <math.h>

/** Why a figure is missing. */
typedef enum {
  GAP_NOT_ASKED,
  GAP_NONE, /**< It is not. */
  GAP_TIME,
  GAP_MEMORY,
  GAP_UNSETTLED,
  GAP_OVERFLOW,
  GAP_NOT_NORMAL,
  GAP_UNDAMPED,
  GAP_NOT_LINEAR,
  GAP_NO_COARSE_LEVEL,
  GAP_OUTFLOW
} Gap;

/** Zero-initialised, it was not asked for. */
typedef struct {
  Gap gap;
  double value; /**< Finite if there is no gap. */
} Figure;

/** The figure of a number, which may have overflowed. */
static inline Figure figure_of(double value) {
  return isfinite(value) ? (Figure){GAP_NONE, value} : (Figure){GAP_OVERFLOW, NAN};
}

/** A figure that is missing. */
static inline Figure figure_missing(Gap gap) {
  return (Figure){gap, NAN};
}

/** The value, or NaN, with which every comparison is false. */
static inline double figure_value(Figure figure) {
  return figure.gap == GAP_NONE ? figure.value : NAN;
}

/** The square root of a figure that only rounding can make negative. */
static inline Figure figure_root(Figure square) {
  return square.gap == GAP_NONE ? figure_of(sqrt(fmax(0, square.value))) : square;
}

/** The gap in words; empty for GAP_NONE. */
const char *figure_reason(Figure figure);

#endif
