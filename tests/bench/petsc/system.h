/** @file
 * The optimality system for PETSc. With \f$z = u + i\beta\lambda\f$ and \f$\pi = p + i\beta\mu\f$ it
 * is \f$(K + i\beta M) z + D^T \pi = i\beta M u_D\f$, \f$D z = 0\f$. Conjugating these equations
 * makes their real form symmetric. A vector is a nest of z and \f$\pi\f$, in which each real part is
 * followed by its imaginary part, so one pass over a scalar matrix serves all components. */
#ifndef BENCH_PETSC_SYSTEM_H
#define BENCH_PETSC_SYSTEM_H

#include "model.h"

/** Set the first two fields and call system_create(). */
typedef struct {
  const Model *model;
  PetscReal beta;
  Mat matrix;
  Vec rhs;
  Vec weight;                                /**< \f$L^{-1/2}\f$ of the paper's section 5. */
  Mat stiffness, mass, divergence, gradient; /**< The model's, for all components at once. */
  Mat velocity_block;                        /**< \f$K + \beta M\f$ for one component. */
  Vec velocity_work, work;
} System;

/** Builds the operator, the right-hand side and the weights. */
PetscErrorCode system_create(System *system);

/** The norm \f$\sqrt{r^T L^{-1} r}\f$ of the residual of x, relative to that of the zero vector. */
PetscErrorCode system_reduction(const System *system, Vec x, PetscReal *reduction);

/** \f$J = \frac12 \|u - u_D\|^2 + \frac12 \alpha \|f\|^2\f$. */
PetscErrorCode system_objective(const System *system, Vec x, PetscReal *objective);

/** The velocity and the pressure of a vector. */
PetscErrorCode split_vector(Vec x, Vec *velocity, Vec *pressure);

#endif
