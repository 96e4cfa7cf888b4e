/** @file
 * Preconditioned MINRES, the rival that the paper compares its method with.
 *
 * Z is complex symmetric, so \f$x \mapsto \overline{Zx}\f$ is symmetric as a real operator: it is
 * the optimality system, with its blocks reordered and scaled. MINRES minimises the residual in
 * the norm of \f$P^{-1}\f$, but it is stopped like every other method, in that of \f$W^{-1}\f$. */
#ifndef SOLVER_MINRES_MINRES_H
#define SOLVER_MINRES_MINRES_H

#include "cycle/iteration.h"
#include "solver/minres/preconditioner.h"

/** The vectors that the recurrences take, and one for an earlier iterate. */
#define MINRES_VECTORS 7

/** Iterates from the given x. False if the pool has no room for the vectors. */
bool iterate_minres(Pool *pool, const Iteration *iteration, const Preconditioner *preconditioner);

#endif
