/** @file
 * A piece of the domain with no given velocity *floats*: K does not see a constant velocity there.
 * The observation must then fix that constant, and the control must balance the other forces. */
#ifndef SOLVER_CONTROL_FLOATING_H
#define SOLVER_CONTROL_FLOATING_H

#include "solver/control/control.h"

/** Refuses a problem without control in which a piece floats. */
bool floating_check_domain(Error *error, const Problem *problem);

/** Refuses restrictions that leave the solution in such a piece open. It needs the load. */
bool floating_check(Control *control);

/** With bounds, gives a slope to a point of each such piece, in each component that has none. */
bool floating_add_slopes(const Control *control);

#endif
