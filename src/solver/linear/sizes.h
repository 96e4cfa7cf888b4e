/** @file
 * How large the fields of a vector are, and what is negligible beside them. */
#ifndef SOLVER_LINEAR_SIZES_H
#define SOLVER_LINEAR_SIZES_H

#include "solver/system.h"

/** The parts of a vector: Re z, Im z, and the same of the pressure. */
enum { SIZE_VELOCITY, SIZE_CONTROL, SIZE_PRESSURE, SIZE_ADJOINT_PRESSURE, SIZE_COUNT };

/** The largest magnitude in each part. */
typedef struct {
  double of[SIZE_COUNT];
} Sizes;

/** The sizes of a solution or of an error, after giving its pressures mean zero where they float.
 * Im z counts only where the control acts. */
Sizes sizes_of(const System *system, double *x);

/** An error of x, relative to each of its fields. A field that is zero up to rounding, together with
 * its error, has none. */
PerField sizes_relate(const System *system, Sizes error);

/** The number of nodes along an edge of a square or cube that has as many as the system. */
double sizes_resolution(const System *system);

/** The relative residual that rounding x alone would cause: \f$\epsilon\,\|x\|_W/\|b\|_{W^{-1}}\f$, since
 * the entries of \f$W^{-1/2}ZW^{-1/2}\f$ are of order one. `b_square` is the denominator's square. */
double sizes_rounding(const System *system, double b_square);

#endif
