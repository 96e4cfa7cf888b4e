/** @file
 * What every smoother must do, tried on the square and the cube over levels and alpha. */
#ifndef ANALYSIS_CONFORMANCE_H
#define ANALYSIS_CONFORMANCE_H

#include "analysis/eigen/operator.h"
#include "analysis/verdict.h"
#include "smoother/smoother.h"

/** The values of alpha, and the grids, that the suite runs through. */
enum { SUITE_ALPHAS = 5, SUITE_GRIDS = 6 };

/** The checks, in order. The first two are always made; after a failure the rest stay open. */
typedef enum {
  CHECK_FIXED_POINT,
  CHECK_LINEAR,
  CHECK_SMOOTHING,
  CHECK_CONVERGENCE,
  CHECK_REFINEMENT,
  CHECK_COUNT
} CheckId;

/** A level of a built-in mesh. */
typedef struct {
  int dim, level;
  int steps;  /**< Of the W-cycle, before the correction and after it. */
  bool small; /**< Whether the step itself is examined on it too. */
} SuiteGrid;

/** The case that came closest to a check's limit, or went furthest past it. */
typedef struct {
  Verdict verdict;
  double value;
  int grid, alpha;   /**< Their numbers. */
  const char *cause; /**< If the check fails: stepper_fault() in that case, which may be NULL. */
} Finding;

/** The results. Entries of the tables that were not computed are NaN. */
typedef struct {
  Finding finding[CHECK_COUNT];
  double eta[SUITE_GRIDS][SUITE_ALPHAS];  /**< \f$\eta(16)\f$, to about one per cent. */
  double rate[SUITE_GRIDS][SUITE_ALPHAS]; /**< Of the W-cycle; see rate_of_cycle(). */
} Conformance;

/** The values of alpha. */
extern const double SUITE_ALPHA[SUITE_ALPHAS];

/** The grids, those of the square first and in rising order. */
extern const SuiteGrid SUITE_GRID[SUITE_GRIDS];

/** The name and the test of each check. */
extern const Property CHECKS[CHECK_COUNT];

/** Runs the suite; a `tau` of zero leaves the damping to the smoother. A `brief` run leaves out the
 * last grid and every other alpha. Each case is a stage of the effort, which has no time limit
 * here. It fails if the smoother cannot be set up, an allocation fails or the caller ends it, but
 * not if a check fails. */
bool conformance_check(const Smoother *smoother, double tau, bool brief, Effort effort,
                       Conformance *conformance);

#endif
