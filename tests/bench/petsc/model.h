/** @file
 * The model problem on the built-in square or cube, as PETSc matrices. Nodes are numbered row by
 * row, which gives each rank a slab, and those on the boundary are left out. */
#ifndef BENCH_PETSC_MODEL_H
#define BENCH_PETSC_MODEL_H

#include <petscmat.h>

/** Set the first two fields and call model_assemble(). */
typedef struct {
  PetscInt dim, level;
  Mat stiffness, mass; /**< K and M for one component of the velocity. */
  Mat divergence;      /**< D, with `dim` columns for each node. */
  Mat pressure_stiffness, pressure_mass;
  Vec load;                 /**< \f$M u_D\f$, with `dim` entries for each node. */
  PetscReal target_squared; /**< \f$\|u_D\|^2\f$. */
} Model;

/** Creates and fills the matrices and the load. */
PetscErrorCode model_assemble(Model *model);

#endif
