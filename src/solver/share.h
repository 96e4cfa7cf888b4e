/** @file
 * What one process of a team does of a solve. On one process that is all of it. */
#ifndef SOLVER_SHARE_H
#define SOLVER_SHARE_H

#include "solver/method.h"
#include "solver/solution.h"

/** A process's share of a problem. */
typedef struct {
  const Problem *whole;
  const Method *method;
  bool is_split; /**< If not, every process solves the whole problem. */
  Problem own;   /**< The problem on the process's own cells if it is split, else the whole. */
  const struct Portion *portion; /**< Those cells; NULL on one process. */
  double spare;                  /**< The process's bytes of memory beyond the estimate. */
} Share;

/** Refuses what the method's team cannot do or has no memory for, and deals out the cells. The
 * solution will refer to what this puts in the pool. */
bool share_plan(Pool *pool, const Problem *problem, const Method *method, Share *share);

/** Builds the levels of a split problem, and gives the family of its own cells their halos.
 * `nodes` become the finest nodes as points of the whole mesh: good for sampling fields only. */
bool share_build(Pool *pool, const Share *share, Family *family, Multigrid *multigrid,
                 Numbering *nodes);

/** Leaves in a solution only the process's own elements. */
bool share_keep_own(Pool *pool, const Share *share, Solution *solution);

/** Puts the parts of a solution together on process 0, for a picture. Of a large one it takes only
 * the values at the nodes of a coarser level. */
bool share_collect(Pool *pool, Team *team, const Solution *part, Solution *whole);

#endif
