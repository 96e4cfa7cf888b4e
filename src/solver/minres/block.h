/** @file
 * Multigrid for one diagonal block of MINRES's preconditioner: a real, symmetric and positive
 * combination of a stiffness and a mass matrix, applied to every number of a point alike. */
#ifndef SOLVER_MINRES_BLOCK_H
#define SOLVER_MINRES_BLOCK_H

#include "linalg/lu.h"
#include "linalg/schedule.h"
#include "space/family.h"

/** The block on one level. */
typedef struct {
  Sparse matrix;   /**< One value for each entry. */
  int width;       /**< Doubles at a point of a vector. */
  double *inverse; /**< Of the diagonal; zero at the fixed points, where iterates are zero. */
  Schedule order;
  const Sparse *embedding, *restriction; /**< From and to the level below. */
  double *x, *b;                         /**< The correction and the defect of the level above. */
} BlockLevel;

/** The block on the levels from 0 to `finest`. */
typedef struct {
  int finest;
  BlockLevel level[LEVEL_LIMIT + 1];
  double *scratch; /**< A vector of the finest level. */
  Lu lu;           /**< Of level 0. */
  double *work;    /**< Two complex vectors for the factors. */
} Block;

/** Sets a level to `stiffness` K + `mass` M, from the matrix that holds both. `fixed` may be NULL.
 * The transfers and the vectors are left to the caller. */
bool block_level_build(Pool *pool, const Sparse *energy, double stiffness, double mass,
                       const bool *fixed, BlockLevel *level);

/** Factorises level 0, which must be regular on its free points. */
bool block_factor(Pool *pool, Block *block);

/** Two symmetric Gauss-Seidel sweeps, from x = 0. */
void block_smooth(const BlockLevel *level, const double *b, double *x);

/** A symmetric V(2,2) cycle with Gauss-Seidel sweeps, from x = 0. */
void block_cycle(const Block *block, const double *b, double *x);

#endif
