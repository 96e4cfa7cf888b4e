#include "api/condition.h"

#include "text/formula.h"
#include "text/text.h"
#include <string.h>

static void unlink_condition(Condition **link) {
  Pool owner = (*link)->value.pool;
  *link = (*link)->next;
  pool_free(&owner);
}

void condition_remove(Condition **list, OptionId kind) {
  while (*list)
    if (kind == OPTION_COUNT || (*list)->kind == kind)
      unlink_condition(list);
    else
      list = &(*list)->next;
}

bool condition_add(Condition **list, OptionId kind, const char *part, Setting value) {
  const char *copy = part ? text_trimmed(&value.pool, part, strlen(part)) : NULL;
  if (copy && !*copy)
    error_set(value.pool.error, STOKESMG_BAD_INPUT, "%s needs the name or the tag of a part",
              OPTIONS[kind].name);
  Condition *condition = POOL_NEW(&value.pool, Condition, 1);
  if (!condition || !copy) {
    pool_free(&value.pool);
    return false;
  }
  *condition = (Condition){.kind = kind, .part = copy, .value = value};
  while (*list)
    if ((*list)->value.round < value.round && strcmp((*list)->part, copy) == 0)
      unlink_condition(list);
    else
      list = &(*list)->next;
  *list = condition;
  return true;
}

const char *condition_label(Pool *pool, OptionId kind, const char *part) {
  return text_format(pool, "the %s on '%.100s'", kind == OPTION_TRACTION ? "traction" : "velocity",
                     part);
}

bool condition_parse(Condition **list, OptionId kind, const char *text, Setting value) {
  if (kind == OPTION_OUTFLOW)
    return condition_add(list, kind, text, value);
  const char *equals = formula_last_assignment(text);
  if (!equals)
    return error_set(value.pool.error, STOKESMG_BAD_INPUT, "%s must have the form %s, not '%.100s'",
                     OPTIONS[kind].name, OPTIONS[kind].argument, text);
  const char *part = text_trimmed(&value.pool, text, (size_t)(equals - text));
  value.text = text_trimmed(&value.pool, equals + 1, strlen(equals + 1));
  const char *label = value.text ? condition_label(&value.pool, kind, part) : NULL;
  if (label)
    formula_check(value.text, label, value.pool.error);
  return condition_add(list, kind, part, value);
}
