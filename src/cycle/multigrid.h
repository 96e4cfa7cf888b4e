/** @file
 * The hierarchy of levels and the cycles on it. */
#ifndef CYCLE_MULTIGRID_H
#define CYCLE_MULTIGRID_H

#include "cycle/direct.h"
#include "cycle/transfer.h"
#include "smoother/steps.h"

/** How the problem of the level below is solved: exactly, by one cycle, or by two. */
typedef enum { CYCLE_TWO_GRID, CYCLE_V, CYCLE_W } CycleShape;

/** What defines a cycle. */
typedef struct {
  const Smoother *smoother;
  CycleShape shape;
  int pre, post; /**< Smoothing steps before and after the coarse-grid correction. */
  double tau;    /**< Zero leaves the damping to the smoother. */
} CycleOptions;

/** The highest number of a level: those of refinement, on top of the algebraic ones. */
#define GRID_LIMIT (LEVEL_LIMIT + 16)

/** A level in its hierarchy. */
typedef struct {
  Level level;
  Transfer transfer;  /**< To the level below. */
  Real *x, *b;        /**< The correction and the defect of the level above; NULL on the finest. */
  uint8_t more_steps; /**< Smoothing steps beyond those of the options, before and after. */
} Grid;

/** The levels from `coarsest` to `finest`. */
typedef struct {
  CycleOptions options;
  int coarsest, finest;
  Grid grid[GRID_LIMIT + 1];
  Direct direct;   /**< Of the coarsest level. */
  bool check_all;  /**< Whether the proved checkers run on levels of any size. */
  int patch_reach; /**< 0, or 1 or 2 to have the next tuning make ever larger patches. */
} Multigrid;

#ifdef __FRAMAC__
#include "verify/cycle/multigrid.acsl"
#endif

/** The level that a cycle of this shape on `finest` solves exactly. */
/*@ assigns \nothing;
    ensures finest >= 0 ==> 0 <= \result <= finest; */
int multigrid_coarsest(CycleShape shape, int finest);

/** Builds the levels from `coarsest` to that of the problem, with no weights, smoother or factors. */
bool multigrid_build_levels(Pool *pool, const Problem *problem, const Family *family, int coarsest,
                            Multigrid *multigrid);

/** Puts algebraic levels below level 0 until the coarsest is cheap to factorise. Each raises the
 * numbers of all levels by one. */
bool multigrid_deepen(Pool *pool, const Family *family, Multigrid *multigrid);

/** Builds all that depends on beta and the masses of kkt.h, which may be NULL: their Galerkin
 * products, the weights, the smoother and the factors. It can be called again with another pool. */
bool multigrid_tune(Pool *pool, const Domain *domain, double beta, const Sparse *masses,
                    const CycleOptions *options, Multigrid *multigrid);

/** Sets beta on all levels, and builds their weights. */
bool multigrid_weigh(Pool *pool, double beta, Multigrid *multigrid);

/** Prepares the smoother on the levels above the coarsest. */
bool multigrid_prepare(Pool *pool, const CycleOptions *options, Multigrid *multigrid);

/** Builds all that a cycle needs. With `coarsest` at the problem's level it is a direct solve. */
bool multigrid_build(Pool *pool, const Problem *problem, const Family *family,
                     const CycleOptions *options, int coarsest, Multigrid *multigrid);

/** The finest level. */
/*@ requires \valid_read(multigrid) && 0 <= multigrid->finest <= GRID_LIMIT;
    assigns \nothing;
    ensures \result == TOP(multigrid); */
static inline const Level *multigrid_top(const Multigrid *multigrid) {
  return &multigrid->grid[multigrid->finest].level;
}

/** Improves x by one cycle for Zx = b on level k. */
/*@ requires can_cycle(multigrid, k, b, x);
    decreases k;
    assigns VECTOR(LEVEL(multigrid, k), x), WORKSPACE(multigrid, k);
    ensures math: is_default_cycle(multigrid, k, b, x) ==>
      stays{Pre, Post}(LEVEL(multigrid, k), b, x); */
void multigrid_cycle(const Multigrid *multigrid, int k, const Real *b, Real *x);

/** Full multigrid: solves on the coarsest level, then embeds and cycles on each finer one. The
 * result replaces x. */
/*@ requires can_cycle(multigrid, multigrid->finest, b, x);
    assigns VECTOR(TOP(multigrid), x), WORKSPACE(multigrid, multigrid->finest); */
void multigrid_start(const Multigrid *multigrid, const Real *b, Real *x);

#endif
