/** @file
 * A computed solution, node by node. */
#ifndef SOLVER_SOLUTION_H
#define SOLVER_SOLUTION_H

#include "cycle/history.h"
#include "kkt/objective.h"
#include "space/space.h"

/** The fields of a solution. The pressures have the physical sign, opposite to the paper's. */
typedef enum {
  QUANTITY_VELOCITY,
  QUANTITY_PRESSURE,
  QUANTITY_CONTROL,
  QUANTITY_TARGET,
  QUANTITY_ADJOINT_VELOCITY,
  QUANTITY_ADJOINT_PRESSURE
} Quantity;

/** The result of solve_problem(). It refers to the problem's domain. */
typedef struct {
  Space space; /**< The nodes and elements of the finest level. */
  int level;
  double alpha;
  double *x;      /**< The unknowns, boundary values included, laid out as in kkt.h. */
  double *target; /**< The interpolated target, `dim` values for each node. */
  Size unknowns;
  History history;
  Objective objective;
  double setup_seconds, solve_seconds;
  const struct Portion *portion; /**< Where one process's part lies; NULL if this is the whole. */
} Solution;

/** A quantity at a node. Components that it lacks are zero; a pressure is `value[0]`. */
void solution_at(const Solution *solution, Quantity quantity, Index node, double value[3]);

#endif
