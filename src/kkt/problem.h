/** @file
 * The data of the control problem: minimise
 * \f$\frac12\|u-u_D\|^2 + \frac\alpha2\|f\|^2\f$ subject to
 * \f$-\nu\Delta u + \nabla p = f + g\f$, \f$\nabla\cdot u = 0\f$ and the boundary conditions. */
#ifndef KKT_PROBLEM_H
#define KKT_PROBLEM_H

#include "mesh/domain.h"

/** A vector field given by a function. */
typedef struct {
  stokesmg_field *evaluate; /**< NULL for the zero field. */
  void *context;
  const char *label; /**< What an error calls it, such as "the target". */
  bool thread_safe;  /**< Whether several threads may evaluate it at once. */
} Field;

/** A problem on one refinement of a domain. */
typedef struct {
  const Domain *domain;
  int level;
  double alpha, viscosity;
  Field target, source;
  Index velocity_count;
  const Field *velocity; /**< `velocity[c - 1]` is the boundary velocity of condition c. */
} Problem;

/** The paper's target: a rotation about the vertical axis through (1/2, 1/2), cut off at radius 2/5. */
/*@ assigns \nothing; */
Field problem_model_target(void);

/** The paper's problem on a domain. */
/*@ assigns \nothing; */
Problem problem_model(const Domain *domain, int level, double alpha);

/** \f$\beta = \alpha^{-1/2}\f$, the only form in which the cost enters the system. */
/*@ requires \valid_read(problem) && problem->alpha > 0;
    assigns \nothing;
    ensures math: \result == 1 / \sqrt(problem->alpha) && \result > 0; */
double problem_beta(const Problem *problem);

#endif
