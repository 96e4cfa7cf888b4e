/** @file
 * A level under study, in the coordinates \f$y = W^{1/2}x\f$. There the norm
 * \f$|\!|\!|\cdot|\!|\!|_{0,k}\f$ is the Euclidean one, up to a factor, and the operator is
 * \f$B = W^{-1/2}ZW^{-1/2}\f$. B is complex symmetric, so its adjoint is conjugation, B, conjugation;
 * the same holds for its inverse and for the coarse solve. All maps work in place. */
#ifndef ANALYSIS_STUDY_H
#define ANALYSIS_STUDY_H

#include "analysis/eigen/operator.h"
#include "cycle/multigrid.h"
#include "kkt/gauge.h"

/** The level of a problem and the one below it. It must not move once it is open. */
typedef struct {
  Pool *pool;
  const Problem *problem;
  Effort effort;
  Family family;
  Multigrid multigrid; /**< Its `direct` is unused. */
  Level *level;        /**< The finest. */
  Size size;           /**< Doubles in a vector. */
  Gauge gauge;         /**< Takes means with the weights W. */
  double *root;        /**< \f$W^{1/2}\f$ for each double; zero where there is no unknown. */
  double *inverse_root;
  double *x, *b;       /**< Vectors that any map may overwrite. */
  Direct fine, coarse; /**< Factorised on demand. */
} Study;

/** Builds the levels, with no smoother yet; NULL on failure. The problem's data play no part. */
Study *study_open(Pool *pool, const Problem *problem, Effort effort);

/** Multiplies x entry by entry with `root` or `inverse_root`, into y, which may be x. */
void study_scale(const Study *study, const double *factor, const double *x, double *y);

/** Fills y with noise at the unknowns. */
void study_noise(const Study *study, unsigned seed, double *y);

/** \f$y \gets \bar y\f$. */
void study_conjugate(const Study *study, double *y);

/** \f$y \gets Qy\f$: the orthogonal projection that removes the floating constant pressures, and
 * what is no unknown. */
void study_project(const Study *study, double *y);

/** \f$y \gets By\f$. */
void study_apply(const Study *study, double *y);

/** \f$y \gets B^Hy\f$. */
void study_apply_adjoint(const Study *study, double *y);

/** Why a sparse factorisation with so many complex unknowns is out of reach, or GAP_NONE. It cannot
 * be interrupted, so this is decided from a model of its cost. */
Gap study_afford_factors(const Study *study, Size order);

/** Factorises the level, for study_solve(). */
Gap study_factor_fine(Study *study);

/** Factorises the level below, for study_solve_coarse(). */
Gap study_factor_coarse(Study *study);

/** \f$y \gets QB^{-1}Qy\f$. */
void study_solve(const Study *study, double *y);

/** \f$y \gets Cy\f$ with \f$C = QW^{1/2}PZ_c^{-1}P^TW^{1/2}Q\f$. */
void study_solve_coarse(const Study *study, double *y);

#endif
