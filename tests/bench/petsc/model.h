/** @file
 * A control problem as PETSc matrices. Nodes with a given velocity g are left out, and the unknown
 * velocity is the rest, u - g. They are numbered so that each rank has a slab. */
#ifndef BENCH_PETSC_MODEL_H
#define BENCH_PETSC_MODEL_H

#include "element.h"

#include <petscmat.h>

enum { MOST_LEVELS = 16 };

/** The embeddings of a scalar space's coarser spaces, from the finest down. */
typedef struct {
  PetscInt count;
  Mat embedding[MOST_LEVELS];
} Hierarchy;

/** Made by model_of_box() or model_of_pipe(). */
typedef struct {
  PetscInt dim;
  Mat stiffness, mass; /**< K and M for one component of the velocity. */
  Mat divergence;      /**< D, with `dim` columns for each node. */
  Mat pressure_stiffness, pressure_mass;
  Vec load;                 /**< \f$M (u_D - g)\f$, with `dim` entries for each node. */
  Vec push, source;         /**< \f$-Kg\f$ and \f$-Dg\f$. */
  PetscReal target_squared; /**< \f$\|u_D - g\|^2\f$. */
  Hierarchy velocities, pressures;
} Model;

/** An element in its place. */
typedef struct {
  PetscInt node[MOST_NODES], vertex[MOST_VERTICES]; /**< -1 for a node with a given velocity. */
  double target[MOST_NODES][3];                     /**< \f$u_D - g\f$. */
  double given[MOST_NODES][3];
  int direction[3]; /**< -1 along the axes in which the element is reflected, else 1. */
} Placement;

/** The model problem on a level of the built-in square or cube. */
PetscErrorCode model_of_box(PetscInt dim, PetscInt level, Model *model);

/** The problem of the benchmark on its pipe, from a file in the format MSH 2.2. */
PetscErrorCode model_of_pipe(const char *path, Model *model);

/** This rank's share of `count` things. */
PetscErrorCode own_share(PetscInt count, PetscInt *first, PetscInt *end);

/** A matrix of that global size, with room for `width` entries in a row. */
PetscErrorCode matrix_create(PetscInt rows, PetscInt columns, PetscInt width, Mat *matrix);

/** Ends the assembly of a matrix. */
PetscErrorCode matrix_finish(Mat matrix);

/** Creates the empty matrices and vectors. */
PetscErrorCode model_create(PetscInt dim, PetscInt nodes, PetscInt vertices, Model *model);

/** Adds an element. */
PetscErrorCode model_add(Model *model, const Element *element, const Placement *placed);

/** Ends the assembly. */
PetscErrorCode model_finish(Model *model);

#endif
