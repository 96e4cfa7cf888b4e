/** @file
 * A list of boundary conditions, in the order in which they were given. */
#ifndef API_CONDITION_H
#define API_CONDITION_H

#include "api/option.h"
#include "api/setting.h"

/** A condition on a boundary part. It overrides those of earlier rounds. */
typedef struct Condition {
  OptionId kind; /**< OPTION_DIRICHLET, OPTION_OUTFLOW or OPTION_TRACTION. */
  const char *part;
  Setting value; /**< The velocity or the traction. Its pool owns the condition itself. */
  struct Condition *next;
} Condition;

/** Adds a condition on a part, and drops those on it from earlier rounds. It takes the value over,
 * and frees it on failure. */
bool condition_add(Condition **list, OptionId kind, const char *part, Setting value);

/** The same from `PART = FORMULAS` or, for an outflow, `PART`. The value has no text yet. */
bool condition_parse(Condition **list, OptionId kind, const char *text, Setting value);

/** Removes the conditions of one kind, or with OPTION_COUNT all. */
void condition_remove(Condition **list, OptionId kind);

/** What errors call the field of a condition, or NULL. */
const char *condition_label(Pool *pool, OptionId kind, const char *part);

#endif
