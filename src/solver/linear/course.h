/** @file
 * What the default method does when it crawls. */
#ifndef SOLVER_LINEAR_COURSE_H
#define SOLVER_LINEAR_COURSE_H

#include "cycle/iteration.h"
#include "solver/system.h"

/** Like run_iteration(). But if the default method crawls, this changes the system's course, says
 * so, and goes on: with more directions, with larger patches, and at last with an exact solve on
 * the finest level that fits the memory. The course holds until system_untune(). */
bool course_follow(System *system, const Iteration *iteration);

/** Whether the residual is as small as rounding errors let it be. */
bool course_is_at_rounding(const System *system, const Iteration *iteration);

#endif
