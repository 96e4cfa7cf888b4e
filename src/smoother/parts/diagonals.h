/** @file
 * The inverses of \f$C = \mathrm{diag}(K + i\beta M)\f$ and of \f$\mathrm{diag}(DC^{-1}D^T)\f$.
 *
 * In the paper's problem each is one complex factor at a point. Where control and observation
 * differ it is a real 2 by 2 block for each component. Such a block is kept as a factor for each of
 * its rows: number c of the product is number c of the complex product with factor c. A point holds
 * the real parts of its factors, then the imaginary ones. */
#ifndef SMOOTHER_PARTS_DIAGONALS_H
#define SMOOTHER_PARTS_DIAGONALS_H

#include "kkt/kkt.h"

#ifdef __FRAMAC__
#include "verify/smoother/diagonals.acsl"

#include "verify/smoother/defects.acsl"
#endif

/** The number of factors at a point. */
/*@ requires \valid_read(kkt);
    assigns \nothing;
    ensures \result == factors_of(kkt); */
static inline int diagonals_factors(const Kkt *kkt) {
  return kkt_is_complex(kkt) ? 1 : kkt->width;
}

/** The factors of each node, then of each vertex; zero for what is no unknown. */
/*@ requires level: kkt_ok(kkt);
    requires buffer: writable(inverse, inverses_size(kkt)) && spares(kkt, inverse);
    assigns inverse[0 .. inverses_size(kkt) - 1];
    ensures math: alone(kkt) ==> are_inverses(kkt, inverse); */
void diagonals_invert(const Kkt *kkt, Real *inverse);

/** The real part of the factor for number c at a node, or at vertex `point - kkt->nodes`. */
/*@ requires can_read_factor(inverse, factors, point, c);
    assigns \nothing;
    ensures \result == RE(inverse, factors, point, c); */
ROW_KERNEL Real diagonals_re(const Real *inverse, int factors, Size point, int c) {
  return inverse[2 * point * factors + (factors == 1 ? 0 : c)];
}

/** Its imaginary part. */
/*@ requires can_read_factor(inverse, factors, point, c);
    assigns \nothing;
    ensures \result == IM(inverse, factors, point, c); */
ROW_KERNEL Real diagonals_im(const Real *inverse, int factors, Size point, int c) {
  return inverse[2 * point * factors + factors + (factors == 1 ? 0 : c)];
}

/** Both parts. */
/*@ requires can_read_factor(inverse, factors, point, c);
    assigns \nothing;
    ensures real_part: \result.re == RE(inverse, factors, point, c);
    ensures imaginary_part: \result.im == IM(inverse, factors, point, c); */
ROW_KERNEL Complex diagonals_factor(const Real *inverse, int factors, Size point, int c) {
  return (Complex){diagonals_re(inverse, factors, point, c),
                   diagonals_im(inverse, factors, point, c)};
}

/** The one factor at a point of the paper's problem. */
/*@ requires 0 <= point < 2 * INDEX_LIMIT && readable(inverse, 2 * point + 2);
    assigns \nothing;
    ensures \result.re == inverse[2 * point] && \result.im == inverse[2 * point + 1]; */
static inline Complex diagonals_at(const Real *inverse, Size point) {
  return diagonals_factor(inverse, 1, point, 0);
}

#endif
