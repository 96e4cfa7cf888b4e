/** @file
 * The right-hand side. */
#ifndef KKT_LOAD_H
#define KKT_LOAD_H

#include "kkt/kkt.h"

#ifdef __FRAMAC__
#include "verify/kkt/load.acsl"
#endif

/** Interpolates the target at every node, fixed ones too: `dim` numbers for each. */
/*@ requires \valid(error) && problem_ok(problem, nodes) && has_room(nodes, 1, target);
    assigns *error, SAMPLES(nodes, 1, target); */
bool load_target(Error *error, const Problem *problem, const Numbering *nodes, double *target);

/** Writes the given velocities into the real parts of x, at their nodes. */
/*@ requires \valid(error) && problem_ok(problem, nodes) && has_room(nodes, 2, x);
    assigns *error, SAMPLES(nodes, 2, x); */
bool load_boundary(Error *error, const Problem *problem, const Numbering *nodes, double *x);

/** \f$b \gets (M(g + i\beta u_D), 0) - Zx_\Gamma\f$, where \f$x_\Gamma\f$ holds the boundary values
 * and is zero elsewhere. `work` and `more_work` are vectors. */
/*@ requires \valid(error) && problem_ok(problem, nodes);
    requires kkt->nodes == nodes->count && kkt->width == 2 * nodes->dim;
    requires can_load(kkt, target, b, work) && can_apply(kkt, work, more_work);
    requires disjoint(more_work, kkt->size, b, kkt->size);
    assigns *error, b[0 .. kkt->size - 1], work[0 .. kkt->size - 1],
      more_work[0 .. kkt->size - 1]; */
bool load_build(Error *error, const Problem *problem, const Numbering *nodes, const Kkt *kkt,
                const double *target, double *b, double *work, double *more_work);

#endif
