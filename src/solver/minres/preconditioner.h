/** @file
 * The block-diagonal preconditioner of Zulehner (2011). In the complex form it is
 * \f$P = \mathrm{diag}(K + \beta M, S)\f$ on real and imaginary parts alike, where
 * \f$S = D(K + \beta M)^{-1}D^T\f$. The velocities take one V-cycle. For the pressures, Cahouet and
 * Chabard give \f[ S^{-1} \approx c\,(\nu M_P^{-1} + \beta K_P^{-1}), \f] with the viscosity \f$\nu\f$ and a constant c.
 * The mass matrix takes symmetric Gauss-Seidel sweeps, and the Laplacian a V-cycle. The Laplacian
 * has Dirichlet's condition on the outflow, and Neumann's on the rest of the boundary. */
#ifndef SOLVER_MINRES_PRECONDITIONER_H
#define SOLVER_MINRES_PRECONDITIONER_H

#include "cycle/multigrid.h"
#include "solver/minres/block.h"

/** The three blocks. They borrow the transfers and the vectors of a hierarchy. */
typedef struct {
  const Level *top;
  Block velocity;  /**< \f$K + \beta M\f$. */
  Block laplacian; /**< \f$K_P/(c\beta)\f$. */
  BlockLevel mass; /**< \f$M_P/(c\nu)\f$. */
} Preconditioner;

/** Builds it on a hierarchy that begins at level 0 and that no process shares. NULL on failure. */
Preconditioner *preconditioner_new(Pool *pool, const Problem *problem, const Family *family,
                                   const Multigrid *multigrid);

/** \f$x \gets P^{-1}r\f$, approximately, by a symmetric and positive operator. */
void preconditioner_apply(const Preconditioner *preconditioner, const double *r, double *x);

#endif
