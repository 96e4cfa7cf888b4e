#include "api/setting.h"

#include "text/formula.h"
#include <string.h>

/** The context of a field that is a program's function. */
typedef struct {
  const Setting *setting;
  int dim;
} Callee;

static bool call_function(void *context, Size count, const Position *point, Position *value,
                          Error *error) {
  const Callee *callee = context;
  const Setting *setting = callee->setting;
  (void)error;
  if (setting->at_points && count > 0 && !stop_is_due(setting->stop))
    setting->at_points(setting->context, callee->dim, count, (const double *)point,
                       (double *)value);
  for (Size k = 0; setting->at_point && k < count && !stop_is_due(setting->stop); k++)
    setting->at_point(setting->context, point[k].x, value[k].x);
  return !stop_is_due(setting->stop);
}

bool setting_field(Pool *pool, const Setting *setting, const char *label, int dim, Field *field) {
  if (setting->text)
    return formula_compile(pool, setting->text, label, dim, field);
  *field = (Field){.label = label};
  if (!setting->at_point && !setting->at_points)
    return true;
  Callee *callee = POOL_NEW(pool, Callee, 1);
  if (callee)
    *callee = (Callee){setting, dim};
  field->context = callee;
  field->evaluate_many = call_function;
  return callee != NULL;
}

bool setting_has_same_field(const Setting *a, const Setting *b) {
  if (a->text || b->text)
    return a->text && b->text && strcmp(a->text, b->text) == 0;
  return a->at_point == b->at_point && a->at_points == b->at_points && a->context == b->context;
}
