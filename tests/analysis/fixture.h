/** @file
 * Studies and figures for tests. Any failure to set one up fails the test. */
#ifndef ANALYSIS_FIXTURE_H
#define ANALYSIS_FIXTURE_H

#include "analysis/analysis.h"
#include "analysis/conformance.h"
#include "analysis/stepper.h"
#include "support/rig.h"
#include <criterion/criterion.h>

/** The number of items in an array. */
#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

/** The paper's smoother with an L that ignores alpha: it takes the weights of alpha = 1. */
extern const Smoother blind_smoother;

/** The wanted figures of the rig's problem, by the standard effort with no time limit. */
Analysis fixture_analyze(Rig *rig, const CycleOptions *cycle, unsigned wanted);

/** A study of the rig's problem, with no time limit and no dense matrices. */
Study *fixture_study(Rig *rig, double tolerance);

/** Prepares a smoother on a study. */
Stepper fixture_stepper(Study *study, const Smoother *smoother, double tau);

/** The value of a figure, which must be known. */
double known(Figure figure);

/** Expects a figure to be within a relative tolerance of a value. */
void expect_close(Figure figure, double value, double tolerance, const char *what);

#endif
