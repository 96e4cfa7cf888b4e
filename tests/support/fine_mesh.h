/** @file
 * Problems on meshes as users bring them: fine, or with flat cells. */
#ifndef SUPPORT_FINE_MESH_H
#define SUPPORT_FINE_MESH_H

#include "support/rig.h"

/** The model problem on level 0 of a mesh that is the perturbed square or cube, refined and shaken. */
Rig *fine_mesh_rig(int dim, unsigned seed, int refinements, double alpha);

/** Replaces coordinate `axis` of the rig's mesh, t, by `scale * t^power`. A power above one makes a
 * boundary layer. */
void fine_mesh_distort(Rig *rig, int axis, double scale, double power);

/** Builds the rig's levels, the algebraic ones too, and tunes them for the default smoother. */
const Level *fine_mesh_build(Rig *rig, const Sparse *masses);

#endif
