/** @file
 * The two blocks of Z that couple velocity and pressure, one at a time. Each works within a whole
 * vector: it reads one part and overwrites the other. */
#ifndef SMOOTHER_PARTS_COUPLING_H
#define SMOOTHER_PARTS_COUPLING_H

#include "kkt/kkt.h"

/** \f$y_\pi \gets Dx_z\f$. The two vectors may be the same. */
/*@ requires kkt_ok(kkt) && readable(x, kkt->size) && writable(y, kkt->size);
    assigns y[kkt->pressures .. kkt->size - 1]; */
void coupling_divergence(const Kkt *kkt, const double *x, double *y);

/** \f$y_z \gets D^Ty_\pi\f$, and zero at the fixed nodes. */
/*@ requires kkt_ok(kkt) && writable(y, kkt->size);
    assigns y[0 .. kkt->pressures - 1]; */
void coupling_gradient(const Kkt *kkt, double *y);

#endif
