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
  QUANTITY_ADJOINT_PRESSURE,
  QUANTITY_ACTIVE_BOUND, /**< For each component: -1 at the lower bound, 1 at the upper, else 0. */
  QUANTITY_CONTROL_REGION, /**< 1 at the nodes of the region's elements and facets, else 0. */
  QUANTITY_OBSERVED_REGION /**< Likewise. */
} Quantity;

/** What passes through a boundary part, and what the fluid does to it. */
typedef struct {
  bool on_boundary; /**< False for a part with no boundary facets; the rest is then zero. */
  double flux;      /**< \f$\int u\cdot n\f$, outward. */
  Position force;   /**< \f$\int pn - \nu\,\partial u/\partial n\f$. */
} PartBalance;

/** The solution at a point. */
typedef struct {
  Position point, velocity, control;
  double pressure;
} Probed;

/** The measurements that lie in the mesh. */
typedef struct {
  Index count;
  Index outside; /**< How many were left out, because they miss the mesh or the observed region. */
  Position *point, *velocity;
} Observed;

/** What a region covers on the finest level. */
typedef struct {
  bool *node;    /**< For each node; NULL if the region is the whole domain. */
  bool *element; /**< For each element; NULL if it is the whole domain, or only facets. */
  Facets boundary;
} Extent;

/** The result of solve_problem(). It refers to the problem's domain. */
typedef struct {
  Space space; /**< The nodes and elements of the finest level. */
  int level;
  double alpha;   /**< As given, or as chosen to match the noise. */
  double *x;      /**< The unknowns, boundary values included, laid out as in kkt.h. */
  double *target; /**< The interpolated target, `dim` values for each node; zero if none. */
  Size unknowns;
  History history;
  Objective objective;
  double setup_seconds, solve_seconds;
  const struct Portion *portion; /**< Where one process's part lies; NULL if this is the whole. */
  bool control_off, lacks_target;
  double *lower, *upper; /**< The bounds, `dim` values for each node; NULL for none. */
  Extent controlled, observed;
  Observed data;
  int newton_steps;     /**< With bounds; the history then has the iterations of all steps. */
  bool is_unsettled;    /**< Whether they ran out before the active bounds were found. */
  PartBalance *balance; /**< For each part of the mesh; NULL if it was not computed. */
  Index probe_count;
  Probed *probed; /**< For each probe of the problem. */
} Solution;

/** Whether a quantity says something about this solution: there is no target beside measurements,
 * no active bound without bounds, and no adjoint without control. */
bool solution_has(const Solution *solution, Quantity quantity);

/** A quantity at a node. Components that it lacks are zero; a scalar is `value[0]`. */
void solution_at(const Solution *solution, Quantity quantity, Index node, double value[3]);

#endif
