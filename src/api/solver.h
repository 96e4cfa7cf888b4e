/** @file
 * Inside a stokesmg_solver: what was set, what is kept, and what was last computed.
 *
 * The setters only record. Each solve builds the problem and the method from the record, which is
 * why the order of the setters does not matter. */
#ifndef API_SOLVER_H
#define API_SOLVER_H

#include "analysis/analysis.h"
#include "analysis/conformance.h"
#include "api/cache.h"
#include "api/condition.h"

/** A point of the option "probe". */
typedef struct Probe {
  int dim;
  Position point;
  const struct Probe *earlier;
} Probe;

/** What the latest solve, analysis or check built. */
typedef struct {
  Pool pool;
  Problem problem;
  Method method;
  const char *description; /**< Of the method. */
  Solution solution;
  Index data_rows; /**< Valid or not. */
  bool ready;      /**< Whether the solution may be read. */
  Analysis *analysis;
  Conformance *conformance;
  const char *report; /**< Of either. */
} Run;

/** The handle of the public interface. */
struct stokesmg_solver {
  Error error; /**< Of the latest call; all the pools report here. */
  bool busy;   /**< Whether a call is in progress. */
  Stop stop;
  Setting setting[OPTION_COUNT];
  Size round; /**< Each problem file and each solve ends a round. */
  Condition *conditions;
  const Probe *probes;      /**< The latest. Like the next two, in the pool of its Setting. */
  Mesh arrays;              /**< From stokesmg_set_mesh(). */
  Measurements data_arrays; /**< From stokesmg_set_data(). */
  stokesmg_progress *progress;
  stokesmg_warning *warning;
  void *progress_context, *warning_context;
  WarningSink stages; /**< Told what an analysis or a check is about to do. */
  Team *team;         /**< From stokesmg_set_communicator(), or NULL. */
  Cache cache;
  Run run;
};

/** Opens a public call and clears the error. False if there is no solver, or it is busy. */
bool call_begin(stokesmg_solver *solver);

/** Closes a public call and gives its status. */
stokesmg_status call_end(stokesmg_solver *solver);

/** Whether a pointer argument is there; if not, the error names it. */
#define CALL_NEEDS(solver, pointer)                                                                \
  ((pointer) ||                                                                                    \
   (error_set(&(solver)->error, STOKESMG_BAD_INPUT, "%s: %s is NULL", __func__, #pointer), false))

/** Whether an argument is 2 or 3; if not, that is an error. */
bool call_check_dimension(stokesmg_solver *solver, int dimension);

/** Whether the number of `what` is from 1 to `limit`; if not, that is an error. */
bool call_check_count(stokesmg_solver *solver, const char *what, int64_t count, int64_t limit);

/** Passes warnings to the solver's callback. */
WarningSink solver_warnings(stokesmg_solver *solver);

/** Frees the results. */
void solver_forget_run(stokesmg_solver *solver);

/** A setting of this round, which has no value yet. */
Setting setting_new(stokesmg_solver *solver);

/** Puts a setting in the place of an option's, or frees it if the solver holds an error. */
bool setting_replace(stokesmg_solver *solver, OptionId id, Setting setting);

/** The number of an option, or `otherwise` if it was not given. */
double setting_number(const stokesmg_solver *solver, OptionId id, double otherwise);

#endif
