/** @file
 * What the default method does when it crawls. */
#ifndef SOLVER_LINEAR_COURSE_H
#define SOLVER_LINEAR_COURSE_H

#include "cycle/iteration.h"
#include "solver/system.h"

/** Like run_start(). But where control and observation differ, the coarse levels may magnify errors.
 * If the start shows that, a finer level is solved exactly from the first iteration on. */
bool course_start(System *system, const Iteration *iteration, bool *is_warm);

/** Like run_iteration(). But if the default method crawls, this changes the system's course, says
 * so, and goes on: with more directions, with larger patches, and at last with an exact solve on
 * a finer level. The course holds until system_untune(). */
bool course_follow(System *system, const Iteration *iteration);

/** Whether the residual is as small as rounding errors let it be. */
bool course_is_at_rounding(const System *system, const Iteration *iteration);

#endif
