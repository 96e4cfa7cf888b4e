/** @file
 * A program's own smoother, dressed as one of the list. */
#include "api/solver.h"
#include "text/text.h"
#include <string.h>

enum { NAME_LIMIT = 64 };

/** What the program gave. */
typedef struct {
  Smoother smoother; /**< Its context is this record. */
  stokesmg_prepare *prepare;
  stokesmg_step *step;
  stokesmg_release *release;
  void *context;
  Stop *stop;
} Outside;

/** The context of a level. */
typedef struct {
  const Outside *outside;
  void *state;
} Prepared;

static bool outside_prepare(Pool *pool, Level *level) {
  const Outside *outside = level->context;
  Prepared *prepared = POOL_NEW(pool, Prepared, 1);
  if (!prepared || stop_is_due(outside->stop))
    return false;
  *prepared = (Prepared){outside, outside->context};
  level->context = prepared;
  if (!outside->prepare)
    return true;
  const char *complaint = outside->prepare(outside->context, level, &level->tau, &prepared->state);
  if (complaint && stop_is_due(outside->stop))
    return false;
  if (complaint)
    return error_set(pool->error, STOKESMG_FAILED, "the smoother %s could not be set up: %.500s",
                     outside->smoother.name, complaint);
  return !outside->release || pool_adopt(pool, prepared->state, outside->release);
}

/** The operator reads the fixed nodes, so whatever the step left there must go. */
static void outside_step(const Level *level, Direction direction, const double *b, double *x) {
  const Prepared *prepared = level->context;
  if (!stop_is_due(prepared->outside->stop))
    prepared->outside->step(prepared->state, level, direction == BACKWARD, b, x);
  kkt_clear_fixed(&level->kkt, x);
}

static bool check_name(Error *error, const char *name) {
  const size_t length =
      strspn(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_.");
  return (length > 0 && length <= NAME_LIMIT && !name[length]) ||
         error_set(error, STOKESMG_BAD_INPUT,
                   "a smoother's name has 1 to %d letters, digits and '-_.', unlike '%.100s'",
                   NAME_LIMIT, name);
}

stokesmg_status stokesmg_set_smoother(stokesmg_solver *solver, const char *name,
                                      stokesmg_prepare *prepare, stokesmg_step *step,
                                      stokesmg_release *release, void *context) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  if (CALL_NEEDS(solver, name) && CALL_NEEDS(solver, step) && check_name(&solver->error, name)) {
    Setting setting = setting_new(solver);
    const char *copy = text_format(&setting.pool, "%s", name);
    Outside *outside = POOL_NEW(&setting.pool, Outside, 1);
    if (outside) {
      const Smoother smoother = {.name = copy,
                                 .summary = "the program's own",
                                 .prepare = outside_prepare,
                                 .step = outside_step,
                                 .vectors = 3,
                                 .damped = prepare != NULL,
                                 .context = outside};
      *outside = (Outside){smoother, prepare, step, release, context, &solver->stop};
      setting.context = &outside->smoother;
    }
    setting_replace(solver, OPTION_SMOOTHER, setting);
  }
  return call_end(solver);
}
