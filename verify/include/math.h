/** @file
 * What the proofs take the functions of the C library to be: exact, over the reals. */
#ifndef VERIFY_MATH_H
#define VERIFY_MATH_H

/*@ requires x >= 0;
    assigns \nothing;
    ensures \result == \sqrt(x) && \result >= 0 && (x > 0 ==> \result > 0); */
double sqrt(double x);

/*@ assigns \nothing;
    ensures \result == (x < 0 ? -x : x); */
double fabs(double x);

/*@ assigns \nothing;
    ensures \result == (x < y ? y : x); */
double fmax(double x, double y);

/*@ assigns \nothing;
    ensures \result == (x < y ? x : y); */
double fmin(double x, double y);

/*@ requires x > 0 || (x >= 0 && y > 0);
    assigns \nothing;
    ensures \result == \pow(x, y) && \result >= 0 && (x > 0 ==> \result > 0); */
double pow(double x, double y);

/*@ assigns \nothing;
    ensures x > 0 ==> \result > 0; */
double cbrt(double x);

/* The axioms of ACSL's sine would only lead the provers astray. */
/*@ logic real sine(real x); */

/*@ assigns \nothing;
    ensures \result == sine(x); */
double sin(double x);

#endif
