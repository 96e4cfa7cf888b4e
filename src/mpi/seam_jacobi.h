/** @file
 * The two local steps of the projection smoother, taken at all shared points at once. */
#ifndef MPI_SEAM_JACOBI_H
#define MPI_SEAM_JACOBI_H

#include "mpi/exchange.h"
#include "smoother/smoother.h"

/** The shared nodes, or the shared vertices, of a level. */
typedef struct {
  const Halo *halo;
  int width;       /**< The numbers in a residual at a point, without padding. */
  double *inverse; /**< The inverse diagonal, a compact complex vector. */
  double radius;   /**< The spectral radius of their equations, scaled by it. */
} SeamPoints;

/** The `context` of a shared level. */
typedef struct {
  SeamPoints nodes, vertices;
  double *agreed; /**< Compact: the velocities that the processes last had in common. */
} Seam;

/** Writes the points' inverse diagonal, times `factor`, to where the sweeps read it. */
void seam_show(const SeamPoints *points, double factor, Real *inverse);

/** A Jacobi step, times a weight. It leaves the left-hand sides from before it in the halo's sums. */
typedef void SeamJacobi(const Level *level, double weight, const Real *b, Real *x);

/** The step for the momentum equations. One exchange. */
void seam_relax_nodes(const Level *level, double weight, const Real *b, Real *x);

/** The step for the divergence equations. Two exchanges. */
void seam_project_vertices(const Level *level, double weight, const Real *b, Real *x);

/** Notes the velocities at the shared nodes, which are the same on all processes. */
void seam_agree(const Level *level, const Real *x);

/** Adds up what the processes have pushed to the shared nodes since the last of these calls. One
 * exchange. */
void seam_merge_pushes(const Level *level, Real *x);

#endif
