#include "linalg/tridiagonal.h"

#include <stdbool.h>

/** A shift lies above the spectrum exactly if shift I - T has positive pivots. */
/*@ requires \valid_read(matrix) && 0 <= matrix->order <= TRIDIAGONAL_LIMIT;
    assigns \nothing;
    ensures math: \result <==> has_positive_pivots(matrix, shift, matrix->order); */
static bool is_above_spectrum(const Tridiagonal *matrix, double shift) {
  double pivot = 1;
  /*@ loop invariant 0 <= i <= matrix->order && pivot > 0;
      loop invariant pivot == pivot_of(matrix, shift, i) && has_positive_pivots(matrix, shift, i);
      loop assigns i, pivot;
      loop variant matrix->order - i; */
  for (int i = 0; i < matrix->order; i++) {
    const double coupling = i > 0 ? matrix->beside[i] * matrix->beside[i] / pivot : 0;
    pivot = shift - matrix->diagonal[i] - coupling;
    //@ assert pivot == pivot_of(matrix, shift, i + 1);
    if (!(pivot > 0))
      return false;
  }
  return true;
}

double tridiagonal_radius(const Tridiagonal *matrix) {
  double below = 0;
  double above = 0; // The trace.
  /*@ loop invariant 0 <= i <= matrix->order && above == trace_of(matrix, i);
      loop assigns i, above;
      loop variant matrix->order - i; */
  for (int i = 0; i < matrix->order; i++)
    above += matrix->diagonal[i];
  /*@ loop invariant 0 <= halving <= 60 && brackets(matrix, below, above);
      loop invariant above - below == halved(trace_of(matrix, matrix->order), halving);
      loop assigns halving, below, above;
      loop variant 60 - halving; */
  for (int halving = 0; halving < 60; halving++) {
    const double middle = (below + above) / 2;
    if (is_above_spectrum(matrix, middle))
      above = middle;
    else
      below = middle;
  }
  return above;
}
