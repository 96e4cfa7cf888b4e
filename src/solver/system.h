/** @file
 * The linear systems Zx = b of one discretisation. What alpha and the data do not touch is built
 * once, so that a sweep over alpha or a Newton step pays only for the rest:
 *
 *     system_new(), then any number of:  system_tune(), fill in b, system_solve(). */
#ifndef SOLVER_SYSTEM_H
#define SOLVER_SYSTEM_H

#include "cycle/single/single.h"
#include "kkt/gauge.h"
#include "solver/minres/preconditioner.h"
#include "solver/share.h"

/** What the default method changes if it crawls. All zero, it is the usual course. */
typedef struct {
  bool is_deep;    /**< Whether the Krylov method keeps all the directions that it can. */
  int patch_reach; /**< As in a Multigrid. */
  int exact;       /**< No level below this one of the hierarchy is used. */
} Course;

/** A discretised domain with its hierarchy, and the latest solution on it. */
typedef struct {
  Problem problem; /**< Only its domain, level, viscosity and alpha are used. */
  Method method;   /**< That of the latest system_tune(). */
  Share share;
  Family family;   /**< On the cells of the share. */
  Numbering nodes; /**< The finest ones, where fields are sampled. */
  Size unknowns;
  double *x;      /**< The latest solution. Only system_solve() needs zeros at the fixed nodes, and
                     puts them there itself. */
  bool has_guess; /**< Whether x is a solution of an earlier system, and so may be a good start. */
  double reached; /**< The relative residual that it had there. */

  Pool levels; /**< Owns the hierarchy, the gauge and the vectors below. */
  Multigrid *multigrid;
  int lowest; /**< The lowest level that it has. */
  Gauge gauge;
  double *b; /**< The right-hand side. */
  double *r; /**< A vector of workspace. */

  Pool tuned;                           /**< Owns what depends on alpha and the masses. */
  const Sparse *masses;                 /**< Those of the latest system_tune(). */
  const Preconditioner *preconditioner; /**< For MINRES only. */
  const Single *single;                 /**< The hierarchy in single precision, where that suits. */
  Course course;
} System;

/** Builds the levels of a problem for a method. The system lives in the pool, and refers to the
 * problem's domain. What would not fit the memory is refused with STOKESMG_TOO_LARGE before
 * anything is built. */
System *system_new(Pool *pool, const Problem *problem, const Method *method);

/** Whether system_new() would build the same for this problem and method. Domains are compared by
 * their addresses. One that a team shares is never used again. */
bool system_suits(const System *system, const Problem *problem, const Method *method);

/** Prepares a method that suits the system for a value of alpha. `masses` are those of kkt.h, or
 * NULL, and must last until the next call. After a failure the system can be tuned again. */
bool system_tune(System *system, const Method *method, double alpha, const Sparse *masses);

/** Tunes again, after a change of the course. */
bool system_retune(System *system);

/** The finest level. Its matrices exist from system_new() on; its beta, masses and weights are
 * those of the latest system_tune(). */
static inline const Level *system_top(const System *system) {
  return multigrid_top(system->multigrid);
}

/** Solves for x, with pressures of mean zero where they float. The default method starts from the
 * present x if that helps. The record goes to a history from method_history(), which may be used
 * again. Not converging is no failure here: that is for verdict_give() to say. */
bool system_solve(System *system, History *history);

/** Frees what system_tune() made, the smoother's data among it, and forgets any change of course. */
void system_untune(System *system);

/** Frees all but x and the numberings, which is what a Solution refers to. */
void system_shed(System *system);

#endif
