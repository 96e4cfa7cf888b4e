/** @file
 * A problem with restrictions, and the steps of solving it. control_solve() is the way in. */
#ifndef SOLVER_CONTROL_CONTROL_H
#define SOLVER_CONTROL_CONTROL_H

#include "control/clamp.h"
#include "control/measure.h"
#include "solver/solution.h"
#include "solver/system.h"

/** A problem laid on the finest level of a system. */
typedef struct {
  const Problem *problem;
  const Method *method;
  System *system;
  Solution *solution;
  int dim;
  Pool *results; /**< That of the solution. */

  Pool pool;                 /**< Owns what lasts for the solve. */
  const Measure *observed;   /**< NULL for the whole domain. */
  const Measure *controlled; /**< NULL for the whole domain, if there are no bounds. */
  double observed_size;      /**< The sum of the weights of what is observed. */
  bool is_bounded;
  Clamp clamp[3];             /**< With bounds, each component at the controlled points. */
  double *load;               /**< The right-hand side for \f$\beta = 1\f$, but for the bounds. */
  const bool *floats;         /**< For each piece, whether it has no wall; NULL if all have one. */
  const struct Piece *pieces; /**< What floating.c knows of each. */
  History latest;             /**< Of the latest linear solve. The solution has them all. */
  Size room;                  /**< For iterations in the solution's history. */

  Pool step; /**< Owns the masses. */
  Sparse masses;
} Control;

/** Solves a problem that has restrictions or a noise level. It takes the place of tuning, loading
 * and solving the system, and fills in the solution. Not converging is no failure here. */
bool control_solve(Pool *pool, System *system, const Problem *problem, const Method *method,
                   Solution *solution);

/** Finds the control's and the observation's points; see regions.c. */
bool regions_lay(Control *control);

/** Locates the measurements, and makes them the observation's points; see data.c. */
bool data_lay(Control *control);

/** Adds the measurements to the load. */
bool data_add_load(Control *control);

/** The squared misfit at the measurements. */
bool data_misfit(const Control *control, double *square);

/** Samples the bounds at the controlled points and nodes; see bounds.c. */
bool bounds_lay(Control *control);

/** Builds the masses anew, with the clamps' slopes if `is_linearised`; see step.c. */
bool step_build_masses(Control *control, bool is_linearised);

/** The finest level with the present masses, and this beta. */
Kkt step_kkt(const Control *control, double beta);

/** With bounds, adds \f$B^TW(P(v) - \chi v)\f$ to the real parts of b: the force that the masses
 * leave out. It overwrites the clamps' changes. */
void step_add_bounds(const Control *control, double *b);

/** Solves the system with the present masses for one alpha, and adds to the history. */
bool step_solve(Control *control, double alpha);

/** Puts the boundary values into the latest solution, and computes its objective. */
bool step_finish(Control *control);

/** Adds the solution of the level below to x, which is zero, if there is one; see nested.c. */
bool nested_start(const Control *control, double alpha);

/** Solves the problem with bounds for one alpha, from the latest solution; see newton.c. */
bool newton_solve(Control *control, double alpha);

/** Solves for one alpha, with or without bounds, up to the objective. */
bool control_solve_for(Control *control, double alpha);

/** Chooses alpha by the discrepancy principle, and solves for it; see noise.c. */
bool noise_solve(Control *control);

#endif
