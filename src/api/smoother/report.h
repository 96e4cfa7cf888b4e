/** @file
 * An analysis and a conformance check, written for people. */
#ifndef API_SMOOTHER_REPORT_H
#define API_SMOOTHER_REPORT_H

#include "analysis/analysis.h"
#include "analysis/conformance.h"

/** The figures with the reasons for missing ones, and the verdicts; or NULL. */
const char *report_analysis(Pool *pool, const Problem *problem, const CycleOptions *cycle,
                            const Analysis *analysis);

/** The tables and the verdicts of the suite; or NULL. */
const char *report_conformance(Pool *pool, const Smoother *smoother,
                               const Conformance *conformance);

#endif
