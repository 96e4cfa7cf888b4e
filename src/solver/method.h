/** @file
 * How a problem is solved. */
#ifndef SOLVER_METHOD_H
#define SOLVER_METHOD_H

#include "base/warning.h"
#include "cycle/history.h"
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
  bool is_plain;    /**< As in the paper: level 0 is solved exactly, the residual alone decides. */
  double tolerance; /**< Of the residual. Zero if none is given: then the error decides too. */
  int max_iterations;
  stokesmg_progress *progress; /**< May be NULL. It ends the solve by recording an Error. */
  void *progress_context;
  WarningSink warnings;
  Team *team; /**< The processes that share the solve; NULL for one. */
} Method;

/** The damping of the paper's section 5, which is safe on the built-in square only. */
#define PAPER_TAU 0.35

/** The error of a field, relative to its largest value, that a method with no tolerance allows. */
#define METHOD_ACCURACY 1e-4

/** Sets the preset `fast`, `paper`, `minres` or `direct`; false if there is none of that name. No
 * preset fixes the damping. */
bool method_preset(const char *name, Method *method);

/** The relative residual that the method must reach at least. */
double method_tolerance(const Method *method);

/** Whether the method goes on until each field is within METHOD_ACCURACY. */
bool method_seeks_accuracy(const Method *method);

/** An empty history with room for the method's iterations. */
bool method_history(Pool *pool, const Method *method, History *history);

/** Whether the method may put algebraic levels below level 0. */
bool method_deepens(const Method *method);

/** Whether it is the default method as it comes, which may then change its course. */
bool method_adapts(const Method *method);

/** The lowest refinement that the method uses. */
int method_coarsest(const Method *method, int level);

#endif
