#include "kkt/objective.h"

#include <math.h>

/** \f$e \gets z - u_D\f$. */
/*@ requires count: 0 <= count <= 3 * (integer)INDEX_LIMIT;
    requires buffers: readable(target, count) && readable(x, 2 * count) && writable(e, 2 * count);
    requires aliasing: apart(e, target) && apart(e, x);
    assigns e[0 .. 2 * count - 1];
    ensures math: is_deviation{Pre, Post}(target, x, e, count); */
static void subtract_target(Size count, const double *target, const double *x, double *e) {
  PARALLEL_FOR(count > PARALLEL_ROWS)
  /*@ loop invariant 0 <= k <= count && is_deviation{Pre, Here}(target, x, e, k);
      loop assigns k, e[0 .. 2 * count - 1];
      loop variant count - k; */
  for (Size k = 0; k < count; k++) {
    e[2 * k] = x[2 * k] - target[k];
    e[2 * k + 1] = x[2 * k + 1];
  }
}

/** \f$e^TAe\f$ for the real parts of e, and for the imaginary ones. */
/*@ requires buffers: can_multiply(matrix, slot, width, e, work) && matrix->rows == matrix->columns;
    requires count: 0 <= 2 * count <= width * matrix->rows;
    assigns work[0 .. width * matrix->rows - 1];
    ensures math: \result.re == form{Pre, Pre}(matrix, slot, width, e, 0, count);
    ensures math: \result.im == form{Pre, Pre}(matrix, slot, width, e, 1, count); */
static Complex forms(const Sparse *matrix, int slot, int width, Size count, const double *e,
                     double *work) {
  double re = 0;
  double im = 0;
  sparse_multiply(matrix, slot, width, e, work);
  //@ assert keeps_all{Pre, Here}(e, 2 * count);
  /*@ loop invariant 0 <= k <= count;
      loop invariant re == form{Pre, Pre}(matrix, slot, width, e, 0, k);
      loop invariant im == form{Pre, Pre}(matrix, slot, width, e, 1, k);
      loop assigns k, re, im;
      loop variant count - k; */
  for (Size k = 0; k < count; k++) {
    const Size at = 2 * k;
    //@ assert equal(e[at] * work[at], form_term{Pre, Pre}(matrix, slot, width, e, at));
    //@ assert equal(e[at + 1] * work[at + 1], form_term{Pre, Pre}(matrix, slot, width, e, at + 1));
    re += e[at] * work[at];
    im += e[at + 1] * work[at + 1];
  }
  return (Complex){re, im};
}

Complex objective_squares(const Kkt *kkt, const double *e, double *work) {
  const Size count = kkt->pressures / 2;
  if (kkt_is_complex(kkt))
    return forms(&kkt->velocity, MASS, kkt->width, count, e, work);
  const double observed = forms(&kkt->masses, 0, kkt->width, count, e, work).re;
  //@ assert same_operands{Pre, Pre, Here}(&kkt->masses, e, kkt->width);
  return (Complex){observed, forms(&kkt->masses, 1, kkt->width, count, e, work).im};
}

Objective objective_from_squares(double beta, double misfit, double cost) {
  return (Objective){(misfit + cost) / 2, sqrt(fabs(misfit)), beta * sqrt(fabs(cost))};
}

/* Since sqrt(alpha) f = Im z, the objective is half the squared norm of z - u_D. */
Objective objective_of(const Kkt *kkt, const double *target, const double *x, double *work,
                       double *more_work) {
  subtract_target(kkt->pressures / 2, target, x, work);
  //@ ghost Subtracted:;
  const Complex own = objective_squares(kkt, work, more_work);
  double square[2] = {own.re, own.im};
  halo_total(kkt->node_halo, 2, square);
  //@ assert alone(kkt) ==> equal(square[0], own.re) && equal(square[1], own.im);
  //@ assert same_system{Subtracted, Subtracted, Here}(kkt, work);
  //@ assert equal(own.re, square_of{Here, Here}(kkt, work, 0));
  //@ assert equal(own.im, square_of{Here, Here}(kkt, work, 1));
  return objective_from_squares(kkt->beta, square[0], square[1]);
}
