/** @file
 * The right-hand side. */
#ifndef KKT_LOAD_H
#define KKT_LOAD_H

#include "kkt/kkt.h"

#ifdef __FRAMAC__
#include "verify/kkt/load.acsl"
#endif

/** Samples a field at every node, fixed ones too. Component c of node i goes to
 * `out[step * (dim * i + c)]`. The zero field leaves `out` as it is. */
/*@ requires objects: \valid(error) && \valid_read(field);
    requires buffer: has_room(nodes, step, out);
    assigns *error, SAMPLES(nodes, step, out); */
bool load_interpolate(Error *error, const Field *field, const Numbering *nodes, int step,
                      double *out);

/** Writes the given velocities into the real parts of x, at their nodes. */
/*@ requires problem: \valid(error) && problem_ok(problem, nodes);
    requires buffer: has_room(nodes, 2, x);
    assigns *error, SAMPLES(nodes, 2, x); */
bool load_boundary(Error *error, const Problem *problem, const Numbering *nodes, double *x);

/** \f$b \gets (Mg + i\beta M_o u_D, 0) - Zx_\Gamma\f$, where \f$x_\Gamma\f$ holds the boundary values
 * and is zero elsewhere. `work` and `more_work` are vectors. */
/*@ requires problem: \valid(error) && problem_ok(problem, nodes);
    requires level: kkt->nodes == nodes->count && kkt->width == 2 * nodes->dim;
    requires vectors: can_integrate(kkt, work, b, more_work) && writable(work, kkt->size);
    requires target: readable(target, kkt->pressures / 2) && apart(target, work);
    assigns *error, b[0 .. kkt->size - 1], work[0 .. kkt->size - 1],
      more_work[0 .. kkt->size - 1]; */
bool load_build(Error *error, const Problem *problem, const Numbering *nodes, const Kkt *kkt,
                const double *target, double *b, double *work, double *more_work);

#endif
