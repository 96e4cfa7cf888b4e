/** @file
 * A claim of the theory is a quantity with one bound for all levels and alpha. The bound may depend
 * on the dimension. A negative control measures the same quantity against the same bound. */
#ifndef ANALYSIS_SWEEP_H
#define ANALYSIS_SWEEP_H

#include "analysis/fixture.h"

/** The values of alpha for which a claim is tried. */
typedef enum {
  ALL_ALPHAS, /**< From 1 to 1e-12: five in 2D, and in 3D three, but only the last on level 2. */
  VISCOUS_ALPHAS, /**< Those of them that are at least 1e-3. */
  ONE_ALPHA       /**< For a quantity that does not depend on it. */
} Scope;

/** A claim that a quantity is bounded from above. Arrays are for 2D and 3D. */
typedef struct {
  double (*quantity)(Study *study, double tau);
  double bound[2];
  int deepest[2]; /**< The levels from 1 to this are tried. */
  Scope scope;
} Claim;

/** Tests the claim with the smoother's own damping. Each level and alpha has a perturbed mesh of its
 * own. Level 1 is also tried unperturbed, in 3D at 1e-12, where the control with too much damping
 * fails. */
void expect_claim(const Claim *claim);

/** Expects the claim to fail with the paper's damping on the cube, at alpha = 1e-12. */
void expect_overdamping_caught(const Claim *claim);

/** Expects it to fail at alpha = 1e-12 with an L that ignores alpha. */
void expect_blind_weights_caught(const Claim *claim);

/** Expects it to fail on two triangles, where Taylor-Hood has a spurious pressure. */
void expect_unstable_mesh_caught(const Claim *claim);

#endif
