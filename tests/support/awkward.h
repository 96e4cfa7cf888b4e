/** @file
 * Small problems that leave the comfort of the square, for tests of smoothers and solvers. */
#ifndef SUPPORT_AWKWARD_H
#define SUPPORT_AWKWARD_H

#include "support/rig.h"

/** The kinds of trouble. */
typedef enum {
  AWKWARD_SQUARE,      /**< The perturbed square, with viscosity 0.01. */
  AWKWARD_CUBE,        /**< The perturbed cube. */
  AWKWARD_CHANNEL,     /**< The perturbed square with outflow on the right. */
  AWKWARD_PIECES,      /**< That channel, and apart from it a closed square. */
  AWKWARD_CORNER,      /**< Two triangles: two corners have one cell each. */
  AWKWARD_TETRAHEDRON, /**< One cell: the pressures at its corners have weight zero. */
  AWKWARD_COUNT
} Awkward;

/** The model problem with one kind of trouble, and a few thousand unknowns. */
Rig *awkward_rig(Awkward kind, double alpha);

#endif
