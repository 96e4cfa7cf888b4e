/** @file
 * Options set from text, numbers and functions. */
#include "api/condition.h"
#include "text/formula.h"
#include "text/text.h"
#include <string.h>

bool setting_replace(stokesmg_solver *solver, OptionId id, Setting setting) {
  if (solver->error.status != STOKESMG_OK) {
    pool_free(&setting.pool);
    return false;
  }
  if (id == OPTION_MESH) {
    solver_forget_run(solver);
    solver->arrays = (Mesh){0};
  }
  pool_free(&solver->setting[id].pool);
  solver->setting[id] = setting;
  return true;
}

static bool interpret(const Option *option, Setting *setting) {
  Pool *pool = &setting->pool;
  if (!*setting->text)
    return error_set(pool->error, STOKESMG_BAD_INPUT, "%s needs a value", option->name);
  if (option->kind == VALUE_MESH || option->kind == VALUE_PATH)
    return true;
  if (option->kind != VALUE_FIELD)
    return option_parse(option, setting->text, &setting->number, pool->error);
  const char *label = text_format(pool, "the %s", option->name);
  return label && formula_check(setting->text, label, pool->error);
}

bool setting_parse(stokesmg_solver *solver, OptionId id, const char *text) {
  if (OPTIONS[id].kind == VALUE_CONDITION)
    return condition_parse(solver, id, text);
  Setting setting = {.given = true, .pool = {.error = &solver->error}};
  setting.text = text_trimmed(&setting.pool, text, strlen(text));
  if (setting.text)
    interpret(&OPTIONS[id], &setting);
  return setting_replace(solver, id, setting);
}

double setting_number(const stokesmg_solver *solver, OptionId id, double otherwise) {
  return solver->setting[id].given ? solver->setting[id].number : otherwise;
}

bool setting_field(Pool *pool, const Setting *setting, const char *label, int dim, Field *field) {
  if (setting->text)
    return formula_compile(pool, setting->text, label, dim, field);
  *field = (Field){.evaluate = setting->function, .context = setting->context, .label = label};
  return true;
}

stokesmg_status stokesmg_set(stokesmg_solver *solver, const char *name, const char *text) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  OptionId id;
  if (CALL_NEEDS(solver, name) && CALL_NEEDS(solver, text) &&
      option_find(name, &id, &solver->error))
    setting_parse(solver, id, text);
  return call_end(solver);
}

stokesmg_status stokesmg_set_number(stokesmg_solver *solver, const char *name, double number) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  OptionId id;
  if (CALL_NEEDS(solver, name) && option_find(name, &id, &solver->error) &&
      option_check_number(&OPTIONS[id], number, &solver->error))
    setting_replace(solver, id, (Setting){.given = true, .number = number});
  return call_end(solver);
}

stokesmg_status stokesmg_set_field(stokesmg_solver *solver, const char *name, stokesmg_field *field,
                                   void *context) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  OptionId id;
  if (CALL_NEEDS(solver, name) && CALL_NEEDS(solver, field) &&
      option_find(name, &id, &solver->error)) {
    if (OPTIONS[id].kind != VALUE_FIELD)
      error_set(&solver->error, STOKESMG_BAD_INPUT, "%s is not a field like target or source",
                name);
    setting_replace(solver, id, (Setting){.given = true, .function = field, .context = context});
  }
  return call_end(solver);
}

stokesmg_status stokesmg_unset(stokesmg_solver *solver, const char *name) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  OptionId id;
  if (CALL_NEEDS(solver, name) && option_find(name, &id, &solver->error)) {
    condition_remove_all(solver, id);
    setting_replace(solver, id, (Setting){0});
  }
  return call_end(solver);
}
