/** @file
 * Vectors of complex numbers, stored as pairs of doubles. `size` counts the doubles. */
#ifndef LINALG_VECTOR_H
#define LINALG_VECTOR_H

#include "base/types.h"

#ifdef __FRAMAC__
#include "verify/linalg/vector.acsl"
#endif

/** \f$ab\f$. */
/*@ assigns \nothing;
    ensures \result.re == a.re * b.re - a.im * b.im && \result.im == a.re * b.im + a.im * b.re; */
static inline Complex complex_times(Complex a, Complex b) {
  return (Complex){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

/** \f$1/a\f$, and zero for zero: an unknown with no equation is left alone. */
/*@ assigns \nothing;
    ensures \let square = a.re * a.re + a.im * a.im;
      square > 0 ==> \result.re == a.re / square && \result.im == -a.im / square; */
static inline Complex complex_inverse(Complex a) {
  const double square = a.re * a.re + a.im * a.im;
  return square > 0 ? (Complex){a.re / square, -a.im / square} : (Complex){0, 0};
}

/** \f$x \gets 0\f$. */
/*@ requires size >= 0 && writable(x, size);
    assigns x[0 .. size - 1];
    ensures math: \forall integer k; 0 <= k < size ==> equal(x[k], 0); */
void vector_zero(Size size, double *x);

/** \f$y \gets x\f$. */
/*@ requires size >= 0 && readable(x, size) && writable(y, size) && disjoint(x, size, y, size);
    assigns y[0 .. size - 1];
    ensures math: \forall integer k; 0 <= k < size ==> y[k] == \old(x[k]); */
void vector_copy(Size size, const double *x, double *y);

/** \f$x \gets ax\f$. */
/*@ requires size >= 0 && writable(x, size);
    assigns x[0 .. size - 1];
    ensures math: \forall integer k; 0 <= k < size ==> x[k] == a * \old(x[k]); */
void vector_scale(Size size, double a, double *x);

/** \f$y \gets y + ax\f$. */
/*@ requires size >= 0 && readable(x, size) && writable(y, size) && disjoint(x, size, y, size);
    assigns y[0 .. size - 1];
    ensures math: \forall integer k; 0 <= k < size / 2 * 2 ==>
      y[k] == \old(y[k] + scaled(a, x, k)); */
void vector_add(Size size, Complex a, const double *x, double *y);

/** \f$\sum_i w_i\,\bar x_i \cdot y_i\f$ over `count` points of 2, 4 or 6 doubles each. */
/*@ requires can_dot(count, width, weight, x, y);
    assigns \nothing;
    ensures math: \result.re == dot_re(count, width, weight, x, y);
    ensures math: \result.im == dot_im(count, width, weight, x, y); */
Complex vector_dot(Index count, int width, const double *weight, const double *x, const double *y);

#endif
