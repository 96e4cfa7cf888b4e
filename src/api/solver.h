/** @file
 * Inside a stokesmg_solver: what was set, and what was last computed.
 *
 * The setters only record. Each solve builds the mesh, the problem and the method afresh from the
 * record, which is why the order of the setters does not matter. */
#ifndef API_SOLVER_H
#define API_SOLVER_H

#include "analysis/analysis.h"
#include "analysis/conformance.h"
#include "api/option.h"
#include "base/warning.h"
#include "kkt/problem.h"
#include "solver/method.h"
#include "solver/solution.h"

/** The value of an option. Zero-initialised, it stands for the default. */
typedef struct {
  bool given;
  double number;
  const char *text;         /**< NULL if it was set by a number, a function or arrays. */
  stokesmg_field *function; /**< A field that has no formulas. */
  void *context;
  Pool pool; /**< Owns the text. */
} Setting;

/** A condition on a boundary part. */
typedef struct Condition {
  OptionId kind; /**< OPTION_DIRICHLET or OPTION_OUTFLOW. */
  const char *part;
  Setting velocity; /**< Its pool owns the condition itself. */
  Size round;       /**< A condition overrides those of earlier rounds. */
  struct Condition *next;
} Condition;

/** What the latest solve, analysis or check built. */
typedef struct {
  Pool pool;
  Problem problem;
  Method method;
  const char *description; /**< Of the method. */
  Solution solution;
  bool ready; /**< Whether the solution may be read. */
  Analysis *analysis;
  Conformance *conformance;
  const char *report; /**< Of either. */
} Run;

/** The handle of the public interface. */
struct stokesmg_solver {
  Error error; /**< Of the latest call; all the pools report here. */
  bool busy;   /**< Whether a call is in progress. */
  Setting setting[OPTION_COUNT];
  Condition *conditions; /**< In the order given. */
  Size round;            /**< Each problem file and each solve ends a round. */
  Mesh arrays;           /**< From stokesmg_set_mesh(), in the pool of the mesh's Setting. */
  stokesmg_progress *progress;
  stokesmg_warning *warning;
  void *progress_context, *warning_context;
  Team *team; /**< From stokesmg_set_communicator(), or NULL. */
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

/** Passes warnings to the solver's callback. */
WarningSink solver_warnings(stokesmg_solver *solver);

/** Frees the results. */
void solver_forget_run(stokesmg_solver *solver);

/** Sets an option from text. */
bool setting_parse(stokesmg_solver *solver, OptionId id, const char *text);

/** Puts a setting in the place of an option's, or frees it if the solver holds an error. */
bool setting_replace(stokesmg_solver *solver, OptionId id, Setting setting);

/** The number of an option, or `otherwise` if it was not given. */
double setting_number(const stokesmg_solver *solver, OptionId id, double otherwise);

/** The field of a setting: its formulas, its function, or zero if it was not given. */
bool setting_field(Pool *pool, const Setting *setting, const char *label, int dim, Field *field);

#endif
