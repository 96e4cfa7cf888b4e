/** @file
 * Curved meshes for tests. */
#ifndef SUPPORT_BENT_H
#define SUPPORT_BENT_H

#include "support/rig.h"

/** The model problem on the perturbed square or cube, with the edges near one corner bent. Some
 * cells stay straight. */
Rig *bent_box(int dim, unsigned seed, int level, double alpha);

/** The model problem on the unit disc or ball, made from the box refined `refinements` times. The
 * edges on the boundary follow it if `curved`. */
Rig *bent_ball(int dim, int refinements, bool curved, int level);

#endif
