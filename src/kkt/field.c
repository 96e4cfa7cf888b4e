#include "kkt/field.h"

#include <float.h>
#include <math.h>

bool field_is_zero(const Field *field) {
  return !field->evaluate && !field->evaluate_many;
}

bool field_evaluate(Error *error, const Field *field, Size count, const Position *point,
                    Position *value) {
  PARALLEL_FOR(field->thread_safe && count >= BATCH)
  for (Size k = 0; k < count; k++) {
    value[k] = (Position){{0}};
    if (field->evaluate && !field->evaluate_many)
      field->evaluate(field->context, point[k].x, value[k].x);
  }
  return !field->evaluate_many || field->evaluate_many(field->context, count, point, value, error);
}

bool field_refuse(Error *error, const Field *field, const char *complaint, int dim, Position at) {
  return error_set(error, STOKESMG_BAD_INPUT,
                   dim == 2 ? "%s %s at (%g, %g)" : "%s %s at (%g, %g, %g)", field->label,
                   complaint, at.x[0], at.x[1], at.x[2]);
}

/*@ assigns \nothing; */
static bool is_finite(int dim, Position value) {
  return fabs(value.x[0]) <= DBL_MAX && fabs(value.x[1]) <= DBL_MAX &&
         (dim == 2 || fabs(value.x[2]) <= DBL_MAX);
}

bool field_sample(Error *error, const Field *field, int dim, Size count, const Position *point,
                  Position *value) {
  if (!field_evaluate(error, field, count, point, value))
    return false;
  /*@ loop invariant 0 <= k <= count;
      loop assigns k;
      loop variant count - k; */
  for (Size k = 0; k < count; k++)
    if (!is_finite(dim, value[k]))
      return field_refuse(error, field, "is not finite", dim, point[k]);
  return true;
}
