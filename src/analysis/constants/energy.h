/** @file
 * The inverse of \f$aK + bM\f$ in a scalar space, applied to each component of a vector. */
#ifndef ANALYSIS_CONSTANTS_ENERGY_H
#define ANALYSIS_CONSTANTS_ENERGY_H

#include "linalg/lu.h"
#include "linalg/sparse.h"

/** The factors. */
typedef struct {
  Lu lu;
  const bool *fixed;
  double *b, *x; /**< One complex number for each point. */
} Energy;

/** Factorises `stiffness` K + `mass` M without the points that are `fixed`, which may be NULL. */
bool energy_factor(Pool *pool, const Sparse *matrix, const bool *fixed, double stiffness,
                   double mass, Energy *energy);

/** Solves in place for a vector of `width` numbers at each point. Fixed points become zero. */
void energy_solve(const Energy *energy, int width, double *v);

#endif
