/** @file
 * What smoothers of Jacobi's kind share. With \f$A = K + i\beta M\f$, they divide velocities by
 * \f$C = \mathrm{diag}\,A\f$ and pressures by \f$E = \mathrm{diag}(DC^{-1}D^T)\f$.
 *
 * The inverses of C and E open the level's `data`, one complex number for each node and then for
 * each vertex. They are zero for what is no unknown. Every vector here is a whole one, of which a
 * function may read or write only the velocities or only the pressures. */
#ifndef SMOOTHER_JACOBI_H
#define SMOOTHER_JACOBI_H

#include "smoother/smoother.h"

/** The steps of the power method in an estimate of a spectral radius. */
#define POWER_STEPS 16

/** The doubles that the inverses take. */
static inline Size jacobi_size(const Kkt *kkt) {
  return 2 * ((Size)kkt->nodes + kkt->vertices);
}

/** The inverse at a node, or at vertex `point - nodes`. */
static inline Complex jacobi_inverse(const Level *level, Size point) {
  return (Complex){level->data[2 * point], level->data[2 * point + 1]};
}

/** Computes the inverses. */
void jacobi_invert(const Level *level);

/** \f$r_z \gets C^{-1}r_z\f$. */
void jacobi_divide_velocity(const Level *level, double *r);

/** \f$r_\pi \gets E^{-1}r_\pi\f$. */
void jacobi_divide_pressure(const Level *level, double *r);

/** One step on the velocities, \f$z \gets z + \omega C^{-1}(b - Zx)_z\f$. It uses `scratch`. */
void jacobi_relax(const Level *level, double omega, const double *b, double *x);

/** Scales a residual to length one, unless it is zero, and returns the length that it had. */
double jacobi_normalise(const Level *level, double *r);

/** \f$\rho(C^{-1}A)\f$ by the power method, and at least 1. It uses `scratch` and a vector `work`. */
double jacobi_radius(const Level *level, double *work);

#endif
