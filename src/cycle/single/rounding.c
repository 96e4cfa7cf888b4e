#include "cycle/single/rounding.h"

/** Shorter arrays are not worth a second thread. */
enum { PARALLEL_POINTS = 8192 };

/*@ requires 0 <= count && readable(wide, count) && \valid(narrow + (0 .. count - 1));
    assigns narrow[0 .. count - 1];
    ensures math: \forall integer k; 0 <= k < count ==> narrow[k] == scale * wide[k]; */
ROW_KERNEL void narrow_some(int count, double scale, const double *wide, float *narrow) {
  SIMD
  /*@ loop invariant 0 <= c <= count;
      loop invariant \forall integer k; 0 <= k < c ==> narrow[k] == scale * wide[k];
      loop assigns c, narrow[0 .. count - 1];
      loop variant count - c; */
  for (int c = 0; c < count; c++)
    narrow[c] = (float)(scale * wide[c]);
}

/*@ requires 0 <= count && writable(wide, count) && \valid_read(narrow + (0 .. count - 1));
    assigns wide[0 .. count - 1];
    ensures math: \forall integer k; 0 <= k < count ==> wide[k] == scale * narrow[k]; */
ROW_KERNEL void widen_some(int count, double scale, const float *narrow, double *wide) {
  SIMD
  /*@ loop invariant 0 <= c <= count;
      loop invariant \forall integer k; 0 <= k < c ==> wide[k] == scale * narrow[k];
      loop assigns c, wide[0 .. count - 1];
      loop variant count - c; */
  for (int c = 0; c < count; c++)
    wide[c] = scale * narrow[c];
}

void rounding_narrow(Size count, int width, double scale, const double *wide, float *narrow) {
  PARALLEL_FOR(count > PARALLEL_POINTS)
  /*@ loop invariant 0 <= i <= count;
      loop assigns i, narrow[0 .. INT64_MAX];
      loop variant count - i; */
  for (Size i = 0; i < count; i++)
    if (width == 6) {
      narrow_some(6, scale, wide + 6 * i, narrow + 8 * i);
      narrow[8 * i + 6] = narrow[8 * i + 7] = 0;
    } else if (width == 4) {
      narrow_some(4, scale, wide + 4 * i, narrow + 4 * i);
    } else {
      narrow_some(width, scale, wide + width * i, narrow + width * i);
    }
}

void rounding_widen(Size count, int width, double scale, const float *narrow, double *wide) {
  PARALLEL_FOR(count > PARALLEL_POINTS)
  /*@ loop invariant 0 <= i <= count;
      loop assigns i, wide[0 .. INT64_MAX];
      loop variant count - i; */
  for (Size i = 0; i < count; i++)
    if (width == 6)
      widen_some(6, scale, narrow + 8 * i, wide + 6 * i);
    else if (width == 4)
      widen_some(4, scale, narrow + 4 * i, wide + 4 * i);
    else
      widen_some(width, scale, narrow + width * i, wide + width * i);
}
