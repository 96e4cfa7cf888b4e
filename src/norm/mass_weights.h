/** @file
 * The weights of the paper's section 3, which are mass matrices. In the complex form they are
 * \f$W = \mathrm{diag}(\omega M_U, M_P/(\omega h^2))\f$ with \f$\omega = \beta + \nu/h^2\f$, for the
 * viscosity \f$\nu\f$. The theory is stated with these; the solver uses their diagonal stand-in. */
#ifndef NORM_MASS_WEIGHTS_H
#define NORM_MASS_WEIGHTS_H

#include "kkt/kkt.h"

/** The two factors, and the mass matrix that Kkt lacks. */
typedef struct {
  double velocity_factor, pressure_factor;
  Sparse pressure; /**< K and M of the linear space. */
} MassWeights;

#ifdef __FRAMAC__
#include "verify/norm/mass_weights.acsl"
#endif

/** Takes for h the side of the cube that d! elements of the mean size fill. */
bool mass_weights_build(Pool *pool, const Problem *problem, const Family *family, int level,
                        MassWeights *weights);

/** \f$y \gets Wx\f$. */
/*@ requires can_weigh(kkt, weights, x, y);
    assigns y[0 .. kkt->size - 1]; */
void mass_weights_apply(const Kkt *kkt, const MassWeights *weights, const double *x, double *y);

/** \f$|\!|\!|e|\!|\!|_{0,k} = (e^H W e/\beta)^{1/2}\f$, on one process. `work` is a vector. */
/*@ requires can_weigh(kkt, weights, e, work) && kkt->beta > 0;
    assigns work[0 .. kkt->size - 1];
    ensures math: \result >= 0;
    ensures math: \result == \sqrt(\abs(plain_sum(e, work, kkt->size)) / kkt->beta); */
double mass_norm_of_error(const Kkt *kkt, const MassWeights *weights, const double *e,
                          double *work);

/** \f$|\!|\!|e|\!|\!|_{2,k} = (r^H W^{-1} r/\beta)^{1/2}\f$, on one process. The mass matrices are
 * inverted by conjugate gradients, in `work`: three vectors. r is overwritten. */
/*@ requires work: can_weigh(kkt, weights, r, work) && writable(work, 3 * kkt->size) && apart(r, work);
    requires residual: writable(r, kkt->size) && apart(r, &kkt->beta) && kkt->beta > 0;
    assigns r[0 .. kkt->size - 1], work[0 .. 3 * kkt->size - 1];
    ensures math: \result >= 0; */
double mass_norm_of_residual(const Kkt *kkt, const MassWeights *weights, double *r, double *work);

#endif
