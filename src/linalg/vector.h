/** @file
 * Vectors of complex numbers, stored as pairs of doubles. `size` counts the doubles. */
#ifndef LINALG_VECTOR_H
#define LINALG_VECTOR_H

#include "base/types.h"

/** \f$ab\f$. */
static inline Complex complex_times(Complex a, Complex b) {
  return (Complex){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

/** \f$1/a\f$, and zero for zero: an unknown with no equation is left alone. */
static inline Complex complex_inverse(Complex a) {
  const double square = a.re * a.re + a.im * a.im;
  return square > 0 ? (Complex){a.re / square, -a.im / square} : (Complex){0, 0};
}

/** \f$x \gets 0\f$. */
void vector_zero(Size size, double *x);

/** \f$y \gets x\f$. */
void vector_copy(Size size, const double *x, double *y);

/** \f$x \gets ax\f$. */
void vector_scale(Size size, double a, double *x);

/** \f$y \gets y + ax\f$. */
void vector_add(Size size, Complex a, const double *x, double *y);

/** \f$\sum_i w_i\,\bar x_i \cdot y_i\f$ over `count` points of 2, 4 or 6 doubles each. */
Complex vector_dot(Index count, int width, const double *weight, const double *x, const double *y);

#endif
