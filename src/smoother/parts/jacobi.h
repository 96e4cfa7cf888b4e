/** @file
 * What smoothers of Jacobi's kind share. With \f$A = K + i\beta M\f$, they divide velocities by
 * \f$C = \mathrm{diag}\,A\f$ and pressures by \f$E = \mathrm{diag}(DC^{-1}D^T)\f$.
 *
 * The level's `data` holds their inverses, from diagonals_invert(), then jacobi_damping(), then
 * jacobi_vectors(). Every vector here is a whole one, of which a function may touch only the
 * velocities or only the pressures. */
#ifndef SMOOTHER_PARTS_JACOBI_H
#define SMOOTHER_PARTS_JACOBI_H

#include "smoother/parts/diagonals.h"
#include "smoother/radius.h"

/** The steps of the power method in an estimate of a spectral radius. */
#define POWER_STEPS 16

/** The doubles of `data` with so many vectors. */
/*@ requires kkt_ok(kkt) && 0 <= vectors <= 2;
    assigns \nothing;
    ensures \result == 2 * points_of(kkt) + 1 + vectors * kkt->size; */
static inline Size jacobi_size(const Kkt *kkt, int vectors) {
  return 2 * ((Size)kkt->nodes + kkt->vertices) + 1 + vectors * kkt->size;
}

/** The smoother's work vectors, one after the other. */
/*@ requires level_ok(level);
    assigns \nothing;
    ensures \result == level->data + (2 * points_of(&level->kkt) + 1); */
static inline double *jacobi_vectors(const Level *level) {
  return level->data + jacobi_size(&level->kkt, 0);
}

/** Where it keeps the damping of its inner iteration. */
/*@ requires level_ok(level);
    assigns \nothing;
    ensures \result == level->data + 2 * points_of(&level->kkt); */
static inline double *jacobi_damping(const Level *level) {
  return jacobi_vectors(level) - 1;
}

/** \f$r_z \gets C^{-1}r_z\f$. */
/*@ requires has_inverses(level, 0) && writable(r, level->kkt.size);
    assigns r[0 .. level->kkt.pressures - 1]; */
void jacobi_divide_velocity(const Level *level, double *r);

/** \f$r_\pi \gets E^{-1}r_\pi\f$. */
/*@ requires has_inverses(level, 0) && writable(r, level->kkt.size);
    assigns r[level->kkt.pressures .. level->kkt.size - 1]; */
void jacobi_divide_pressure(const Level *level, double *r);

/** One step on the velocities, \f$z \gets z + \omega C^{-1}(b - Zx)_z\f$. It uses `scratch`. */
/*@ requires has_inverses(level, 0) && can_correct(level, b, x);
    assigns x[0 .. level->kkt.pressures - 1], SCRATCH(level); */
void jacobi_relax(const Level *level, double omega, const double *b, double *x);

/** Scales a residual to length one, unless it is zero, and returns the length that it had. */
/*@ requires level_ok(level) && writable(r, level->kkt.size);
    assigns VECTOR(level, r); */
double jacobi_normalise(const Level *level, double *r);

/** \f$\rho(C^{-1}A)\f$ by the power method, and at least 1. It uses `scratch` and a vector `work`. */
/*@ requires has_inverses(level, 0) && can_fill_noise(level) && is_work(level, work, level->kkt.size);
    assigns VECTOR(level, work), SCRATCH(level);
    ensures \result >= 1; */
double jacobi_radius(const Level *level, double *work);

#endif
