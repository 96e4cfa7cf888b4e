/** @file
 * Linear maps of real vectors, known only by their action, and the effort to spend on them. */
#ifndef ANALYSIS_EIGEN_OPERATOR_H
#define ANALYSIS_EIGEN_OPERATOR_H

#include "analysis/eigen/figure.h"
#include "base/pool.h"
#include "base/warning.h"

/** Replaces x by its image. */
typedef void Map(const void *context, double *x);

/** A map A, with those of its companions that the question about it needs. */
typedef struct {
  Size size;
  const void *context;
  Map *apply;
  Map *adjoint; /**< For a norm: the Euclidean adjoint. */
  bool rough;   /**< Whether `adjoint` is only close to that. */
  Map *solve;   /**< For a pencil: the inverse G of its other matrix; NULL for the identity. */
  Map *confine; /**< For a pencil: takes out a part that G maps to zero; may be NULL. */
} Operator;

/** The part of the work that is under way. */
typedef struct {
  const char *name;
  double told; /**< When the caller last heard of it. */
} Stage;

/** How hard to try. */
typedef struct {
  Error *error;
  double deadline;  /**< On the clock of omp_get_wtime(). After it a Map may give up halfway. */
  double tolerance; /**< For the residual of a Ritz pair, relative to its value. */
  Size dense_limit; /**< The largest order that goes to dense LAPACK. */
  /** Hears the name of each stage as it begins, and again a few times a second while it lasts. It
   * ends the work by recording a failure in `error`. */
  WarningSink stages;
  Stage *stage; /**< May be NULL; then a stage is named only once. */
} Effort;

/** The ends of a real spectrum. */
typedef struct {
  Figure least, most;
} Extremes;

/** The operators here are scaled to a size near one, so an eigenvalue below this is rounding. */
#define NEGLIGIBLE 1e-20

/** The standard effort, for so many seconds from now; they may be infinite. */
Effort effort_for(Error *error, double seconds);

/** The seconds that are left. */
double effort_seconds(const Effort *effort);

/** Begins a stage. Its name must last until the next one. */
void effort_begin(const Effort *effort, const char *name);

/** Whether to give up: the time has run out, or an error is recorded. */
bool effort_is_spent(const Effort *effort);

/** Fills x with numbers that are uniform in (-1, 1) and depend on the seed alone. */
void real_noise(Size size, unsigned seed, double *x);

/** \f$x^Ty\f$. */
double real_dot(Size size, const double *x, const double *y);

/** \f$(x^Tx)^{1/2}\f$. */
double real_norm(Size size, const double *x);

/** \f$y \gets ax + by\f$. */
void real_combine(Size size, double a, const double *x, double b, double *y);

#endif
