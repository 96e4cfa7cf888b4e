/** @file
 * Arrays from double to single precision and back. An array has `width` numbers at each point. In
 * single precision the 6 of a node in 3D are padded with zeros to 8. */
#ifndef CYCLE_SINGLE_ROUNDING_H
#define CYCLE_SINGLE_ROUNDING_H

#include "base/types.h"

/** The floats that stand for `width` doubles. */
#define PADDED(width) ((width) == 6 ? 8 : (width))

/*@
predicate can_convert(integer count, integer width, double *wide, float *narrow) =
  0 <= count <= 4 * INDEX_LIMIT && 1 <= width <= 6 && readable(wide, width * count) &&
  \valid_read(narrow + (0 .. PADDED(width) * count - 1));
*/

/** `narrow` becomes `scale` times `wide`, at `count` points. */
/*@ requires arrays: can_convert(count, width, wide, narrow);
    requires room: \valid(narrow + (0 .. PADDED(width) * count - 1));
    assigns narrow[0 .. INT64_MAX]; */
void rounding_narrow(Size count, int width, double scale, const double *wide, float *narrow);

/** `wide` becomes `scale` times `narrow`. */
/*@ requires arrays: can_convert(count, width, wide, narrow);
    requires room: writable(wide, width * count);
    assigns wide[0 .. INT64_MAX]; */
void rounding_widen(Size count, int width, double scale, const float *narrow, double *wide);

#endif
