#include "api/set.h"

#include "api/input/coarse_mesh.h"
#include "api/input/probes.h"
#include "text/formula.h"
#include "text/text.h"
#include <string.h>

static bool interpret(const Option *option, Setting *setting) {
  Pool *pool = &setting->pool;
  if (!*setting->text)
    return error_set(pool->error, STOKESMG_BAD_INPUT, "%s needs a value", option->name);
  if (option_takes_number(option))
    return option_parse(option, setting->text, &setting->number, pool->error);
  if (option->kind == VALUE_MESH)
    setting->number = coarse_mesh_named(setting->text, setting->text);
  if (option->kind != VALUE_FIELD)
    return true;
  const bool is_bound = option == &OPTIONS[OPTION_LOWER] || option == &OPTIONS[OPTION_UPPER];
  const char *label = text_format(pool, "the %s%s", option->name, is_bound ? " bound" : "");
  return label && formula_check(setting->text, label, pool->error);
}

bool set_from_text(stokesmg_solver *solver, OptionId id, const char *text) {
  Setting setting = setting_new(solver);
  if (OPTIONS[id].kind == VALUE_CONDITION)
    return condition_parse(&solver->conditions, id, text, setting);
  if (OPTIONS[id].kind == VALUE_POINT)
    return probes_add(solver, text);
  setting.text = text_trimmed(&setting.pool, text, strlen(text));
  if (setting.text)
    interpret(&OPTIONS[id], &setting);
  return setting_replace(solver, id, setting);
}

stokesmg_status stokesmg_set(stokesmg_solver *solver, const char *name, const char *text) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  OptionId id;
  if (CALL_NEEDS(solver, name) && CALL_NEEDS(solver, text) &&
      option_find(name, &id, &solver->error))
    set_from_text(solver, id, text);
  return call_end(solver);
}

stokesmg_status stokesmg_set_number(stokesmg_solver *solver, const char *name, double number) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  OptionId id;
  Setting setting = setting_new(solver);
  setting.number = number;
  if (CALL_NEEDS(solver, name) && option_find(name, &id, &solver->error) &&
      option_check_number(&OPTIONS[id], number, &solver->error))
    setting_replace(solver, id, setting);
  return call_end(solver);
}

/** Sets the option of that name, on a part or with NULL on none, to one of two functions. */
static bool set_function(stokesmg_solver *solver, const char *name, const char *part,
                         stokesmg_field *at_point, stokesmg_function *at_points, void *context) {
  OptionId id;
  if (!option_find(name, &id, &solver->error))
    return false;
  Setting setting = setting_new(solver);
  setting.at_point = at_point;
  setting.at_points = at_points;
  setting.context = context;
  const ValueKind kind = OPTIONS[id].kind;
  if (part && kind == VALUE_CONDITION && id != OPTION_OUTFLOW)
    return condition_add(&solver->conditions, id, part, setting);
  if (!part && (kind == VALUE_FIELD || kind == VALUE_REGION))
    return setting_replace(solver, id, setting);
  return error_set(&solver->error, STOKESMG_BAD_INPUT, "%s is not a field %s", name,
                   part ? "on a part, like dirichlet or traction" : "like target or source");
}

stokesmg_status stokesmg_set_field(stokesmg_solver *solver, const char *name, stokesmg_field *field,
                                   void *context) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  if (CALL_NEEDS(solver, name) && CALL_NEEDS(solver, field))
    set_function(solver, name, NULL, field, NULL, context);
  return call_end(solver);
}

stokesmg_status stokesmg_set_dirichlet(stokesmg_solver *solver, const char *part,
                                       stokesmg_field *velocity, void *context) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  if (CALL_NEEDS(solver, part) && CALL_NEEDS(solver, velocity))
    set_function(solver, "dirichlet", part, velocity, NULL, context);
  return call_end(solver);
}

stokesmg_status stokesmg_set_function(stokesmg_solver *solver, const char *name, const char *part,
                                      stokesmg_function *function, void *context) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  if (CALL_NEEDS(solver, name) && CALL_NEEDS(solver, function))
    set_function(solver, name, part, NULL, function, context);
  return call_end(solver);
}

stokesmg_status stokesmg_unset(stokesmg_solver *solver, const char *name) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  OptionId id;
  if (CALL_NEEDS(solver, name) && option_find(name, &id, &solver->error)) {
    condition_remove(&solver->conditions, id);
    setting_replace(solver, id, (Setting){0});
  }
  return call_end(solver);
}
