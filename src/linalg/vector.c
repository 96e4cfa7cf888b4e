#include "linalg/vector.h"

#include "linalg/blocks.h"

/** Shorter vectors are not worth a second thread. */
enum { PARALLEL_SIZE = 16384 };

/** The sum of six lanes, and their alternating sum. */
#define SUM(v) ((v)[0] + (v)[1] + (v)[2] + (v)[3] + (v)[4] + (v)[5])
#define ALTERNATING_SUM(v) ((v)[0] - (v)[1] + (v)[2] - (v)[3] + (v)[4] - (v)[5])

void vector_zero(Size size, double *x) {
  PARALLEL_FOR(size > PARALLEL_SIZE)
  /*@ loop invariant 0 <= i <= size;
      loop invariant \forall integer k; 0 <= k < i ==> equal(x[k], 0);
      loop assigns i, x[0 .. size - 1];
      loop variant size - i; */
  for (Size i = 0; i < size; i++)
    x[i] = 0;
}

void vector_copy(Size size, const double *x, double *y) {
  PARALLEL_FOR(size > PARALLEL_SIZE)
  /*@ loop invariant 0 <= i <= size;
      loop invariant \forall integer k; 0 <= k < i ==> y[k] == \at(x[k], Pre);
      loop assigns i, y[0 .. size - 1];
      loop variant size - i; */
  for (Size i = 0; i < size; i++)
    y[i] = x[i];
}

void vector_scale(Size size, double a, double *x) {
  PARALLEL_FOR(size > PARALLEL_SIZE)
  /*@ loop invariant 0 <= i <= size;
      loop invariant \forall integer k; 0 <= k < size ==>
        x[k] == (k < i ? a * \at(x[k], Pre) : \at(x[k], Pre));
      loop assigns i, x[0 .. size - 1];
      loop variant size - i; */
  for (Size i = 0; i < size; i++)
    x[i] *= a;
}

void vector_add(Size size, Complex a, const double *x, double *y) {
  PARALLEL_FOR(size > PARALLEL_SIZE)
  /*@ loop invariant 0 <= i <= size / 2;
      loop invariant unchanged{Pre, Here}(y, 2 * i, size);
      loop invariant \forall integer k; 0 <= k < 2 * i ==> y[k] == \at(y[k] + scaled(a, x, k), Pre);
      loop assigns i, y[0 .. size - 1];
      loop variant size / 2 - i; */
  for (Size i = 0; i < size / 2; i++) {
    const Complex term = complex_times(a, (Complex){x[2 * i], x[2 * i + 1]});
    y[2 * i] += term.re;
    y[2 * i + 1] += term.im;
  }
}

/*@ requires 0 <= points.begin <= points.end && can_dot(points.end, width, weight, x, y);
    assigns \nothing;
    ensures is_dot(\result.re, \result.im, points.begin, points.end, width, weight, x, y); */
ROW_KERNEL Complex dot_points(Range points, int width, const double *weight, const double *x,
                              const double *y) {
  double straight[6] = {0};
  double crossed[6] = {0};
  /*@ loop invariant points.begin <= i <= points.end;
      loop invariant is_dot(SUM(straight), ALTERNATING_SUM(crossed), points.begin, i, width,
                            weight, x, y);
      loop assigns i, straight[0 .. 5], crossed[0 .. 5];
      loop variant points.end - i; */
  for (Index i = points.begin; i < points.end; i++) {
    const Size at = (Size)width * i;
    /*@ loop invariant c == 0 || c == 2 || c == 4 || c == 6;
        loop invariant c <= width;
        loop invariant is_dot(SUM(straight) - point_re(weight[i], x, y, at, c),
                              ALTERNATING_SUM(crossed) - point_im(weight[i], x, y, at, c),
                              points.begin, i, width, weight, x, y);
        loop assigns c, straight[0 .. 5], crossed[0 .. 5];
        loop variant width - c; */
    for (int c = 0; c < width; c += 2) {
      straight[c] += weight[i] * x[at + c] * y[at + c];
      straight[c + 1] += weight[i] * x[at + c + 1] * y[at + c + 1];
      crossed[c] += weight[i] * x[at + c] * y[at + c + 1];
      crossed[c + 1] += weight[i] * x[at + c + 1] * y[at + c];
    }
  }
  return (Complex){SUM(straight), ALTERNATING_SUM(crossed)};
}

/*@ requires 0 <= points.begin <= points.end && can_dot(points.end, width, weight, x, y);
    assigns \nothing;
    ensures is_dot(\result.re, \result.im, points.begin, points.end, width, weight, x, y); */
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
  /*@ loop invariant 0 <= block <= blocks;
      loop invariant \forall integer b; 0 <= b < block ==>
        is_dot(part[b].re, part[b].im, block_begin(count, b, blocks),
               block_begin(count, b + 1, blocks), width, weight, x, y);
      loop assigns block, part[0 .. BLOCK_LIMIT - 1];
      loop variant blocks - block; */
  for (int block = 0; block < blocks; block++)
    part[block] = dot_block(block_range(count, block), width, weight, x, y);
  Complex sum = {0, 0};
  /*@ loop invariant 0 <= block <= blocks;
      loop invariant is_dot(sum.re, sum.im, 0, block_begin(count, block, blocks), width, weight, x,
        y);
      loop assigns block, sum;
      loop variant blocks - block; */
  for (int block = 0; block < blocks; block++)
    sum = (Complex){sum.re + part[block].re, sum.im + part[block].im};
  return sum;
}
