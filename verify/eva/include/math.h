/** @file
 * The mathematical functions, for Eva. It computes `sqrt` itself, and system.c defines those
 * without a contract. Of the others it knows only that they return some double. */
#ifndef VERIFY_EVA_MATH_H
#define VERIFY_EVA_MATH_H

#include <float.h>

#define INFINITY (2 * DBL_MAX)
#define HUGE_VAL INFINITY
#define NAN (INFINITY - INFINITY)
#define isnan(x) ((x) != (x))
#define isfinite(x) (fabs(x) <= DBL_MAX)

//@ assigns \result \from x;
double sqrt(double x);

double fabs(double x);
double fmin(double x, double y);
double fmax(double x, double y);
double ldexp(double x, int exponent);

//@ assigns \result \from x;
double floor(double x);

//@ assigns \result \from x;
double cbrt(double x);

//@ assigns \result \from x;
double log2(double x);

//@ assigns \result \from x;
double ceil(double x);

//@ assigns \result \from x;
double exp(double x);

//@ assigns \result \from x;
double log(double x);

//@ assigns \result \from x;
double sin(double x);

//@ assigns \result \from x, y;
double pow(double x, double y);

//@ assigns \result \from x, y;
double hypot(double x, double y);

#endif
