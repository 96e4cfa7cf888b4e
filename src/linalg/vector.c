#include "linalg/vector.h"

#include "linalg/blocks.h"

/** Shorter vectors are not worth a second thread. */
enum { PARALLEL_SIZE = 16384 };

void vector_zero(Size size, double *x) {
  PARALLEL_FOR(size > PARALLEL_SIZE)
  for (Size i = 0; i < size; i++)
    x[i] = 0;
}

void vector_copy(Size size, const double *x, double *y) {
  PARALLEL_FOR(size > PARALLEL_SIZE)
  for (Size i = 0; i < size; i++)
    y[i] = x[i];
}

void vector_scale(Size size, double a, double *x) {
  PARALLEL_FOR(size > PARALLEL_SIZE)
  for (Size i = 0; i < size; i++)
    x[i] *= a;
}

void vector_add(Size size, Complex a, const double *x, double *y) {
  PARALLEL_FOR(size > PARALLEL_SIZE)
  for (Size i = 0; i < size / 2; i++) {
    const Complex term = complex_times(a, (Complex){x[2 * i], x[2 * i + 1]});
    y[2 * i] += term.re;
    y[2 * i + 1] += term.im;
  }
}

ROW_KERNEL Complex dot_points(Range points, int width, const double *weight, const double *x,
                              const double *y) {
  double straight[6] = {0};
  double crossed[6] = {0};
  for (Index i = points.begin; i < points.end; i++) {
    const Size at = (Size)width * i;
    for (int c = 0; c < width; c += 2) {
      straight[c] += weight[i] * x[at + c] * y[at + c];
      straight[c + 1] += weight[i] * x[at + c + 1] * y[at + c + 1];
      crossed[c] += weight[i] * x[at + c] * y[at + c + 1];
      crossed[c + 1] += weight[i] * x[at + c + 1] * y[at + c];
    }
  }
  Complex sum = {0, 0};
  for (int c = 0; c < width; c += 2)
    sum = (Complex){sum.re + straight[c] + straight[c + 1], sum.im + crossed[c] - crossed[c + 1]};
  return sum;
}

VECTORISED static Complex dot_block(Range points, int width, const double *weight, const double *x,
                                    const double *y) {
  return width == 2   ? dot_points(points, 2, weight, x, y)
         : width == 4 ? dot_points(points, 4, weight, x, y)
                      : dot_points(points, 6, weight, x, y);
}

Complex vector_dot(Index count, int width, const double *weight, const double *x, const double *y) {
  const int blocks = block_count(count);
  Complex part[BLOCK_LIMIT];
  PARALLEL_FOR(blocks > 4)
  for (int block = 0; block < blocks; block++)
    part[block] = dot_block(block_range(count, block), width, weight, x, y);
  Complex sum = {0, 0};
  for (int block = 0; block < blocks; block++)
    sum = (Complex){sum.re + part[block].re, sum.im + part[block].im};
  return sum;
}
