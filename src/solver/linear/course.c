#include "solver/linear/course.h"

#include "solver/linear/run.h"
#include "solver/linear/sizes.h"
#include "solver/memory.h"

#include <math.h>

/** A residual within this factor of sizes_rounding() may not fall any further. */
#define NOISE 100

/** So many iterations must take off nine tenths of the residual; fewer if the remedy is cheap. */
enum { HASTE = 20, GREAT_HASTE = 7 };

/** With masses, a start that leaves this many times the residual of zero shows a cycle that magnifies. */
#define MAGNIFIED 10

bool course_is_at_rounding(const System *system, const Iteration *iteration) {
  const History *history = iteration->history;
  const double latest = history->reduction[history->iterations];
  return latest < 1e-4 && latest <= NOISE * sizes_rounding(system, iteration->b_square);
}

/** Whether patches of the next reach would cover some cells, and fit into the spare memory. */
static bool can_widen_patches(const System *system) {
  const Problem *problem = &system->problem;
  const int reach = system->course.patch_reach;
  if (reach == 2 || system->multigrid->coarsest == system->multigrid->finest)
    return false;
  const double bytes = memory_of_patches(problem, reach + 1);
  return bytes > 0 && bytes - memory_of_patches(problem, 0) <= system->share.spare / 2;
}

/** The level to solve exactly next, if its factors fit into the spare memory. Flat cells spoil all
 * levels, so it is the finest that fits. Masses spoil the coarse ones most, and one less may do. */
static int next_exact_level(const System *system) {
  const Multigrid *multigrid = system->multigrid;
  int k = system->masses && multigrid->coarsest < multigrid->finest ? multigrid->coarsest + 1
                                                                    : multigrid->finest;
  while (k > multigrid->coarsest &&
         memory_of_factors(system->nodes.dim, (double)multigrid->grid[k].level.kkt.size,
                           system->masses != NULL) > system->share.spare / 2)
    k--;
  return k;
}

/** Whether there are masses, and the next level is soon factorised. */
static bool has_cheap_remedy(const System *system) {
  const int k = next_exact_level(system);
  return system->masses && k > system->multigrid->coarsest &&
         (double)system->multigrid->grid[k].level.kkt.size <=
             memory_affordable_size(system->nodes.dim, (double)system_top(system)->kkt.size);
}

/** The next course to try; false if there is none. More directions help only if the present ones
 * ran out. Patches and factors need a level that is not shared. */
static bool find_next(const System *system, const History *history, Course *course) {
  *course = system->course;
  if (has_cheap_remedy(system)) {
    course->exact = next_exact_level(system);
    return true;
  }
  const int depth = run_depth(system, false);
  if (!course->is_deep && (int)(history->iterations - history->since) > depth &&
      run_depth(system, true) > depth)
    return course->is_deep = true;
  if (system->share.is_split)
    return false;
  if (can_widen_patches(system)) {
    course->patch_reach++;
    return true;
  }
  course->exact = next_exact_level(system);
  return course->exact > system->multigrid->coarsest;
}

static bool change(System *system, const History *history, Course next) {
  const Course old = system->course;
  system->course = next;
  const char *remedy = next.is_deep != old.is_deep              ? "a deeper Krylov basis"
                       : next.patch_reach != old.patch_reach    ? "larger patches on the flat cells"
                       : next.exact < system->multigrid->finest ? "a direct solve on a finer level"
                                                                : "a direct solve";
  warning_send(system->method.warnings,
               "the iteration crawls, at a residual of %.3g after %u iterations; going on with %s",
               history->reduction[history->iterations], history->iterations, remedy);
  return next.is_deep != old.is_deep || system_retune(system);
}

static bool run(const System *system, const Iteration *iteration, bool is_hasty) {
  History *history = iteration->history;
  if (history->tolerance < 1e-8 && (system->method.full_start || history->iterations > 0))
    history->noise = NOISE * sizes_rounding(system, iteration->b_square);
  history->since = history->iterations;
  history->haste = !is_hasty ? 0 : has_cheap_remedy(system) ? GREAT_HASTE : HASTE;
  return run_iteration(system, iteration);
}

static bool has_crawled(const System *system, const Iteration *iteration) {
  const History *history = iteration->history;
  return (history->outcome == STAGNATED || history->outcome == DIVERGED) &&
         (int)history->iterations < history->max_iterations &&
         !course_is_at_rounding(system, iteration);
}

/** Goes on from zero if x is no better. */
static bool run_again(const System *system, const Iteration *iteration, bool is_hasty) {
  const History *history = iteration->history;
  if (!(history->reduction[history->iterations] < 1))
    vector_zero(system_top(system)->kkt.size, iteration->x);
  return run(system, iteration, is_hasty);
}

static bool has_magnified(const System *system, const Iteration *iteration) {
  return !(run_measure(system, iteration) <= MAGNIFIED * MAGNIFIED * iteration->b_square);
}

bool course_start(System *system, const Iteration *iteration, bool *is_warm) {
  bool done = run_start(system, iteration, is_warm);
  while (done && method_adapts(&system->method) && has_cheap_remedy(system) &&
         has_magnified(system, iteration)) {
    system->course.exact = next_exact_level(system);
    done = system_retune(system) && run_start(system, iteration, is_warm);
  }
  return done;
}

/* The Krylov method cannot diverge: only its start can, or single precision overflow. After the last
 * course comes patience. */
bool course_follow(System *system, const Iteration *iteration) {
  const History *history = iteration->history;
  const bool adapts = method_adapts(&system->method);
  bool done = run(system, iteration, adapts);
  if (done && history->outcome == DIVERGED && (adapts || system->single)) {
    single_give_back(system->single);
    system->single = NULL;
    done = run_again(system, iteration, adapts);
  }
  while (done && adapts && has_crawled(system, iteration)) {
    Course next;
    if (!find_next(system, history, &next))
      return run_again(system, iteration, false);
    done = change(system, history, next) && run_again(system, iteration, true);
  }
  return done;
}
