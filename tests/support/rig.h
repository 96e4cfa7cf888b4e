/** @file
 * A problem and its hierarchy, set up for a test. Any failure fails the test. */
#ifndef SUPPORT_RIG_H
#define SUPPORT_RIG_H

#include "solver/solve.h"

/** Everything from the mesh to the levels. Each function below fills in some of it. */
typedef struct {
  Error error;
  Pool pool;
  uint64_t random; /**< The state of rig_random(). */
  Mesh mesh;
  Topology topology;
  Domain domain;
  Problem problem;
  Family family;
  Multigrid multigrid;
} Rig;

/** The model problem on the square or cube. Unless the seed is zero, the mesh is perturbed: the
 * vertices move by up to a fifth of an edge, each side stays plane, and the cells are shuffled, as
 * are the corners of each. */
Rig *rig_new(int dim, unsigned seed, int level, double alpha);

/** Puts the rig's problem on a mesh of the test's own, with no-slip all round. */
void rig_use_mesh(Rig *rig, Mesh mesh);

/** Builds the family and the hierarchy. With no options there are no smoothers and no factors. */
const Level *rig_build(Rig *rig, const CycleOptions *options);

/** Solves the rig's problem with a preset, to a tolerance. */
Solution rig_solve(Rig *rig, const char *preset, double tolerance);

/** Uniform in (-1, 1). */
double rig_random(Rig *rig);

/** `count` zeros. */
double *rig_zeros(Rig *rig, Size count);

/** A random vector that is zero at the fixed nodes. */
double *rig_random_vector(Rig *rig, const Kkt *kkt);

/** The largest difference of two arrays, relative to the largest entry of the second. */
double rig_distance(Size count, const double *x, const double *reference);

/** Frees the rig and all that was made with it. */
void rig_free(Rig *rig);

#endif
