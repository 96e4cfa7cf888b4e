/** @file
 * LU factors of Z on some of its unknowns: all of them on the coarsest level, or those of a patch.
 *
 * Z is singular: constant pressures, and on a poor mesh others, are in its null space. So what is
 * factorised is \f$W^{-1/2}ZW^{-1/2}\f$ with \f$-\varepsilon\f$ on the pressures' diagonal. That
 * perturbs a solution by a multiple of \f$|\varepsilon| \approx 10^{-9}\f$, which the iteration
 * around it removes like any other error. */
#ifndef SMOOTHER_EXACT_FACTORS_H
#define SMOOTHER_EXACT_FACTORS_H

#include "linalg/lu.h"
#include "norm/weights.h"

/** Some complex unknowns of a level, numbered as in kkt/entries.h. */
typedef struct {
  Size count;
  Size *unknown; /**< In ascending order; NULL for all. */
} Selection;

/** The size of epsilon. */
#define FACTORS_EPSILON 1e-9

#ifdef __FRAMAC__
#include "verify/smoother/selection.acsl"
#endif

/** Epsilon has the phase of the Schur complement. Where stiffness or mass dominates, one part of z
 * is tiny, and another phase would leak the other part into it. */
/*@ requires kkt_ok(kkt) && kkt->nodes > 0;
    assigns \nothing;
    ensures math: \result.re == epsilon_re(kkt) && \result.im == epsilon_im(kkt); */
Complex factors_epsilon(const Kkt *kkt);

/** Factorises the rows and columns of a selection, and writes \f$W^{-1/2}\f$ of each to `scale`. The
 * factors are real unless Z is complex; their vectors are laid out the same either way. */
/*@ requires room: CAN_BUILD(pool, lu) && writable(scale, selection.count) && apart(scale, weights->inverse);
    requires level: weights_ok(kkt, weights) && nonnegative(weights->inverse, points_of(kkt)) && kkt->nodes > 0;
    requires selection: selects(selection, kkt->size / 2);
    assigns ALLOCATION(pool), *lu, scale[0 .. selection.count - 1]; */
bool factors_build(Pool *pool, const Kkt *kkt, const Weights *weights, Selection selection,
                   double *scale, Lu *lu);

#endif
