/** @file
 * The cost of a solution. */
#ifndef KKT_OBJECTIVE_H
#define KKT_OBJECTIVE_H

#include "kkt/kkt.h"

/** Norms are those of \f$L^2\f$, and the target is the interpolated one. */
typedef struct {
  double value;        /**< \f$J = \frac12\|u-u_D\|^2 + \frac\alpha2\|f\|^2\f$. */
  double misfit;       /**< \f$\|u-u_D\|\f$. */
  double control_norm; /**< \f$\|f\|\f$, where \f$f = \beta\,\mathrm{Im}\,z\f$. */
} Objective;

#ifdef __FRAMAC__
#include "verify/kkt/objective.acsl"
#endif

/** The objective, from \f$\|u-u_D\|^2\f$ and the cost \f$\alpha\|f\|^2\f$. */
/*@ assigns \nothing;
    ensures math: is_objective(\result, beta, misfit, cost); */
Objective objective_from_squares(double beta, double misfit, double cost);

/** The squared norms of the real parts of e by \f$M_o\f$, and of its imaginary parts by \f$M_c\f$,
 * on this process. All components use the masses of the first. `work` is a vector. */
/*@ requires can_apply(kkt, e, work);
    assigns work[0 .. kkt->pressures - 1];
    ensures math: \result.re == square_of{Pre, Pre}(kkt, e, 0);
    ensures math: \result.im == square_of{Pre, Pre}(kkt, e, 1); */
Complex objective_squares(const Kkt *kkt, const double *e, double *work);

/** Evaluates x, which includes its boundary values. `work` and `more_work` are vectors. */
/*@ requires work: can_apply(kkt, work, more_work) && writable(work, kkt->size) && spares(kkt, work);
    requires data: readable(x, kkt->size) && readable(target, kkt->pressures / 2);
    requires aliasing: apart(work, x) && apart(work, target);
    assigns work[0 .. kkt->size - 1], more_work[0 .. kkt->size - 1];
    ensures math: is_deviation{Pre, Post}(target, x, work, kkt->pressures / 2);
    ensures math: alone(kkt) ==> is_objective(\result, kkt->beta,
      square_of{Post, Post}(kkt, work, 0), square_of{Post, Post}(kkt, work, 1)); */
Objective objective_of(const Kkt *kkt, const double *target, const double *x, double *work,
                       double *more_work);

#endif
