/** @file
 * How a cycle is set where control and observation differ.
 *
 * Where only one of them acts, Z is block triangular, and an error in one part of z becomes one in
 * the other that is \f$\beta M_{ii}/K_{ii}\f$ times as large. Levels on which that ratio, their
 * stiffness, is large magnify what their smoother leaves. */
#ifndef SOLVER_LINEAR_STIFF_H
#define SOLVER_LINEAR_STIFF_H

#include "solver/system.h"

/** The level to solve exactly. With masses it is as fine as is cheap. */
int stiff_coarsest(const System *system);

/** Gives the stiff levels of a tuned hierarchy more smoothing steps, where that is known to help. */
void stiff_add_steps(const System *system);

#endif
