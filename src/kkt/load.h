/** @file
 * The right-hand side. */
#ifndef KKT_LOAD_H
#define KKT_LOAD_H

#include "kkt/kkt.h"

/** Interpolates the target at every node, fixed ones too: `dim` numbers for each. */
bool load_target(Error *error, const Problem *problem, const Numbering *nodes, double *target);

/** Writes the given velocities into the real parts of x, at their nodes. */
bool load_boundary(Error *error, const Problem *problem, const Numbering *nodes, double *x);

/** \f$b \gets (M(g + i\beta u_D), 0) - Zx_\Gamma\f$, where \f$x_\Gamma\f$ holds the boundary values
 * and is zero elsewhere. `work` and `more_work` are vectors. */
bool load_build(Error *error, const Problem *problem, const Numbering *nodes, const Kkt *kkt,
                const double *target, double *b, double *work, double *more_work);

#endif
