/** @file
 * The constants of stability. They depend on no smoother. Floating constant pressures are left out. */
#ifndef ANALYSIS_CONSTANTS_INF_SUP_H
#define ANALYSIS_CONSTANTS_INF_SUP_H

#include "analysis/study.h"

/** \f$\inf_p\sup_u (\nabla\cdot u, p)/(\|\nabla u\|\,\|p\|)\f$. */
Figure inf_sup_stokes(const Study *study);

/** The paper's condition (S): \f$\inf_p\sup_u (\nabla\cdot u, p)/(\|u\|\,\|\nabla p\|)\f$. */
Figure inf_sup_weak(const Study *study);

/** The two constants of (A1a) in the norm of \f$X_k\f$: the extreme singular values of
 * \f$Y^{-1/2}ZY^{-1/2}\f$, with \f$Y = \mathrm{diag}(A, DA^{-1}D^T)\f$ and \f$A = K + \beta M\f$. */
Extremes inf_sup_kkt(const Study *study);

#endif
