/** @file
 * How a problem is solved. */
#ifndef SOLVER_METHOD_H
#define SOLVER_METHOD_H

#include "cycle/multigrid.h"
#include "solver/team.h"

/** What drives the iteration. */
typedef enum { METHOD_MULTIGRID, METHOD_MINRES, METHOD_DIRECT } MethodKind;

/** A preset, to be changed field by field. */
typedef struct {
  MethodKind kind;
  CycleOptions cycle; /**< Smoother, shape, numbers of steps and damping. */
  bool krylov;        /**< Whether a minimal-residual method surrounds the cycle. */
  bool full_start;    /**< Whether the first iterate comes from full multigrid, or is zero. */
  double tolerance;
  int max_iterations;
  stokesmg_progress *progress; /**< May be NULL. */
  void *progress_context;
  Team *team; /**< The processes that share the solve; NULL for one. */
} Method;

/** The damping of the paper's section 5, which is safe on the built-in square only. */
#define PAPER_TAU 0.35

/** Sets the preset `fast`, `paper`, `minres` or `direct`; false if there is none of that name. No
 * preset fixes the damping. */
bool method_preset(const char *name, Method *method);

/** The level that the method solves exactly. */
int method_coarsest(const Method *method, int level);

#endif
