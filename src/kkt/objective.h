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

/** The objective, from \f$\|u-u_D\|^2\f$ and the cost \f$\alpha\|f\|^2\f$. */
Objective objective_from_squares(double beta, double misfit, double cost);

/** The squared norms of the real parts of e by \f$M_o\f$, and of its imaginary parts by \f$M_c\f$.
 * All components use the masses of the first. `work` is a vector. */
Complex objective_squares(const Kkt *kkt, const double *e, double *work);

/** Evaluates x, which includes its boundary values. `work` and `more_work` are vectors. */
/*@ requires can_apply(kkt, work, more_work) && writable(work, kkt->size);
    requires readable(x, kkt->size) && readable(target, kkt->pressures / 2);
    assigns work[0 .. kkt->size - 1], more_work[0 .. kkt->size - 1];
    ensures \result.misfit >= 0; */
Objective objective_of(const Kkt *kkt, const double *target, const double *x, double *work,
                       double *more_work);

#endif
