/** @file
 * All the constants of the theory for one smoother on one level, and what they show. */
#ifndef ANALYSIS_ANALYSIS_H
#define ANALYSIS_ANALYSIS_H

#include "analysis/eigen/operator.h"
#include "analysis/verdict.h"
#include "cycle/multigrid.h"

/** \f$\eta(2^k)\f$ is figure `FIGURE_ETA + k`, for k below this. */
#define ETA_COUNT 7

/** The figures. */
typedef enum {
  FIGURE_TAU,
  FIGURE_RHO,
  FIGURE_TAU_RHO,
  FIGURE_ETA,
  FIGURE_APPROXIMATION = FIGURE_ETA + ETA_COUNT,
  FIGURE_TWO_GRID_NORM,
  FIGURE_TWO_GRID_RADIUS,
  FIGURE_INF_SUP,
  FIGURE_WEAK_INF_SUP,
  FIGURE_KKT_INF_SUP,
  FIGURE_KKT_BOUND,
  FIGURE_COUNT
} FigureId;

/** A set of figures has this bit for each. */
#define FIGURE_BIT(id) (1U << (unsigned)(id))
/** The set of all figures. */
#define ALL_FIGURES (FIGURE_BIT(FIGURE_COUNT) - 1)
/** The set of all \f$\eta(\nu)\f$. */
#define ETA_FIGURES (FIGURE_BIT(FIGURE_ETA + ETA_COUNT) - FIGURE_BIT(FIGURE_ETA))

/** The properties that one level can show. */
typedef enum {
  PROPERTY_LINEAR,
  PROPERTY_DAMPING,
  PROPERTY_SMOOTHING,
  PROPERTY_APPROXIMATION,
  PROPERTY_TWO_GRID,
  PROPERTY_INF_SUP,
  PROPERTY_WEAK_INF_SUP,
  PROPERTY_KKT,
  PROPERTY_COUNT
} PropertyId;

/** The results. */
typedef struct {
  Figure figure[FIGURE_COUNT];
  Verdict verdict[PROPERTY_COUNT];
  const char *cause; /**< If a property of the smoother fails: stepper_fault(). Else NULL. */
} Analysis;

/** The name of each figure. */
extern const char *const FIGURE_NAMES[FIGURE_COUNT];

/** The name and the test of each property. */
extern const Property PROPERTIES[PROPERTY_COUNT];

/** Computes the wanted figures, cheap ones first, and judges them. The cycle's shape is ignored.
 * Each figure is a stage of the effort. It fails only if the level or its smoother cannot be set
 * up, an allocation fails, or the caller ends it. */
bool analysis_run(const Problem *problem, const CycleOptions *cycle, unsigned wanted, Effort effort,
                  Analysis *analysis);

/** Fills in the verdicts that follow from the figures: all but PROPERTY_LINEAR. */
void analysis_judge(Analysis *analysis);

#endif
