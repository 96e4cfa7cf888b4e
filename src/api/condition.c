#include "api/condition.h"

#include "text/formula.h"
#include "text/text.h"
#include <string.h>

static void unlink_condition(Condition **link) {
  Pool owner = (*link)->velocity.pool;
  *link = (*link)->next;
  pool_free(&owner);
}

void condition_remove_all(stokesmg_solver *solver, OptionId kind) {
  for (Condition **link = &solver->conditions; *link;)
    if ((*link)->kind == kind)
      unlink_condition(link);
    else
      link = &(*link)->next;
}

/** Appends a condition and drops those that it replaces; or frees it if there is an error. */
static bool append(stokesmg_solver *solver, OptionId kind, const char *part, Setting velocity) {
  if (part && !*part)
    error_set(&solver->error, STOKESMG_BAD_INPUT, "%s needs the name or the tag of a part",
              OPTIONS[kind].name);
  Condition *condition = POOL_NEW(&velocity.pool, Condition, 1);
  if (!condition || !part) {
    pool_free(&velocity.pool);
    return false;
  }
  *condition =
      (Condition){.kind = kind, .part = part, .velocity = velocity, .round = solver->round};
  Condition **link = &solver->conditions;
  while (*link)
    if ((*link)->round < solver->round && strcmp((*link)->part, part) == 0)
      unlink_condition(link);
    else
      link = &(*link)->next;
  *link = condition;
  return true;
}

const char *condition_label(Pool *pool, const char *part) {
  return text_format(pool, "the velocity on '%.100s'", part);
}

bool condition_parse(stokesmg_solver *solver, OptionId kind, const char *text) {
  const char *end = kind == OPTION_DIRICHLET ? formula_last_assignment(text) : strchr(text, '\0');
  if (!end)
    return error_set(&solver->error, STOKESMG_BAD_INPUT,
                     "dirichlet must have the form 'PART=UX, UY[, UZ]', not '%.100s'", text);
  Setting velocity = {.pool = {.error = &solver->error}};
  const char *part = text_trimmed(&velocity.pool, text, (size_t)(end - text));
  if (part && kind == OPTION_DIRICHLET) {
    velocity.text = text_trimmed(&velocity.pool, end + 1, strlen(end + 1));
    const char *label = condition_label(&velocity.pool, part);
    if (label)
      formula_check(velocity.text, label, &solver->error);
  }
  return append(solver, kind, part, velocity);
}

stokesmg_status stokesmg_set_dirichlet(stokesmg_solver *solver, const char *part,
                                       stokesmg_field *velocity, void *context) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  if (CALL_NEEDS(solver, part) && CALL_NEEDS(solver, velocity)) {
    Setting setting = {.function = velocity, .context = context, .pool = {.error = &solver->error}};
    const char *copy = text_trimmed(&setting.pool, part, strlen(part));
    append(solver, OPTION_DIRICHLET, copy, setting);
  }
  return call_end(solver);
}
