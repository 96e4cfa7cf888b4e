/** @file
 * The data of the control problem: minimise
 * \f$\frac12\|u-u_D\|^2 + \frac\alpha2\|f\|^2\f$ subject to
 * \f$-\nu\Delta u + \nabla p = f + g\f$, \f$\nabla\cdot u = 0\f$ and the boundary conditions.
 *
 * Whatever is left zero has its value in the paper's problem. */
#ifndef KKT_PROBLEM_H
#define KKT_PROBLEM_H

#include "kkt/field.h"
#include "mesh/domain.h"

/** Facets of the coarse mesh that lie on its boundary, each listed once. */
typedef struct {
  Index count;
  const Index *face; /**< Their face numbers. */
} Facets;

/** Where the control acts, or the misfit counts: some elements of the finest level, some facets, or
 * both. If it has none of the three, it is the whole domain. */
typedef struct {
  const bool *cell; /**< For each coarse cell, whether it belongs; or NULL. */
  Field formula;   /**< Or: an element belongs if the first component is nonzero at its centroid. */
  Facets boundary; /**< These have no given velocity. */
} Region;

/** \f$\nu\,\partial u/\partial n - pn\f$ on facets that have no given velocity. */
typedef struct {
  Facets facets;
  Field field;
} Traction;

/** Velocities measured at points, some of which may miss the mesh. */
typedef struct {
  Index count;
  const Position *point, *velocity;
  const char *unit; /**< Of the positions in the file, for messages; NULL or empty if unknown. */
  double scale;     /**< What the file's positions were multiplied by; 0 stands for 1. */
} PointData;

/** How a problem departs from the paper's, where the control is free and acts everywhere, and the
 * target is known everywhere. */
typedef struct {
  bool control_off; /**< Plain Stokes flow. */
  Region control, observation;
  const Field *lower, *upper; /**< Bounds on each component of the control; NULL for none. */
  PointData data;             /**< If there are any, they take the place of the target. */
  double noise; /**< If positive, alpha is chosen to make this the misfit's root mean square. */
} Restrictions;

/** A problem on one refinement of a domain. */
typedef struct {
  const Domain *domain;
  int level;
  double alpha, viscosity;
  Field target, source;
  Index velocity_count;
  const Field *velocity; /**< `velocity[c - 1]` is the boundary velocity of condition c. */
  Index traction_count;
  const Traction *traction;
  Restrictions restrictions;
  Index probe_count;
  const Position *probe; /**< Where the solution is to be reported. */
  bool check_all;        /**< Whether the checkers run on levels of any size. */
} Problem;

/** The paper's target: a rotation about the vertical axis through (1/2, 1/2), cut off at radius 2/5. */
/*@ assigns \nothing; */
Field problem_model_target(void);

/** The paper's problem on a domain. */
/*@ assigns \nothing; */
Problem problem_model(const Domain *domain, int level, double alpha);

/** \f$\beta = \alpha^{-1/2}\f$, the only form in which the cost enters the system. It is zero
 * without control, which leaves two uncoupled Stokes problems. */
/*@ requires \valid_read(problem) && problem->alpha > 0;
    assigns \nothing;
    ensures math: \result == (problem->restrictions.control_off ? 0 : 1 / \sqrt(problem->alpha));
    ensures sign: !problem->restrictions.control_off ==> \result > 0; */
double problem_beta(const Problem *problem);

/** Whether a region names cells or has a formula. */
/*@ requires \valid_read(region);
    assigns \nothing; */
bool region_has_elements(const Region *region);

/** Whether a region is left as the whole domain. */
/*@ requires \valid_read(region);
    assigns \nothing; */
bool region_is_whole(const Region *region);

/** The name of an option that gives control and observation masses of their own, such as
 * "--control-region"; NULL if there is none, so that the operator is the complex one. */
/*@ requires \valid_read(problem);
    assigns \nothing; */
const char *problem_restriction(const Problem *problem);

#endif
