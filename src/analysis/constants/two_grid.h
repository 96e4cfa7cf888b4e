/** @file
 * The coarse-grid correction \f$Q - CB\f$, alone and between smoothing steps. */
#ifndef ANALYSIS_CONSTANTS_TWO_GRID_H
#define ANALYSIS_CONSTANTS_TWO_GRID_H

#include "analysis/propagator.h"

/** \f$E = QS_{\mathrm{backward}}^{\mathrm{post}}(Q - CB)S_{\mathrm{forward}}^{\mathrm{pre}}\f$. */
typedef struct {
  Propagator *forward, *backward;
  int pre, post;
} TwoGrid;

/** \f$C_A = \|B^{-1} - C\|\f$: the least constant of the approximation property. */
Figure two_grid_approximation(Study *study);

/** \f$\|E\|\f$: the most that one cycle can leave of \f$|\!|\!|e|\!|\!|_{0,k}\f$. */
Figure two_grid_norm(const TwoGrid *cycle);

/** \f$\rho(E)\f$: the rate of convergence in the long run. */
Figure two_grid_radius(const TwoGrid *cycle);

#endif
