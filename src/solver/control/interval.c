#include "solver/control/interval.h"

#include "control/clamp.h"

#include <math.h>

static bool evaluate(Error *error, const Field *bound, double none, Size count,
                     const Position *point, Position *value) {
  if (bound)
    return field_evaluate(error, bound, count, point, value);
  for (Size k = 0; k < count; k++)
    value[k] = (Position){{none, none, none}};
  return true;
}

static bool refuse(Error *error, const Restrictions *given, int dim, int c, Position at,
                   double lower, double upper) {
  if (!(lower < HUGE_VAL))
    return field_refuse(error, given->lower, "is neither a number nor -inf", dim, at);
  if (!(upper > -HUGE_VAL))
    return field_refuse(error, given->upper, "is neither a number nor inf", dim, at);
  return error_set(error, STOKESMG_BAD_INPUT,
                   dim == 2 ? "the lower bound %g of the %c component is above the upper bound %g "
                              "at (%g, %g)"
                            : "the lower bound %g of the %c component is above the upper bound %g "
                              "at (%g, %g, %g)",
                   lower, "xyz"[c], upper, at.x[0], at.x[1], at.x[2]);
}

bool interval_at(Error *error, const Problem *problem, Size count, const Position *point,
                 Position *lower, Position *upper) {
  const Restrictions *given = &problem->restrictions;
  const int dim = problem->domain->topology.mesh->dim;
  if (!evaluate(error, given->lower, -HUGE_VAL, count, point, lower) ||
      !evaluate(error, given->upper, HUGE_VAL, count, point, upper))
    return false;
  for (Size k = 0; k < count; k++)
    for (int c = 0; c < dim; c++) {
      const double low = lower[k].x[c];
      const double high = upper[k].x[c];
      if (!(low <= high && low < HUGE_VAL && high > -HUGE_VAL))
        return refuse(error, given, dim, c, point[k], low, high);
    }
  return true;
}

bool interval_clamp(Error *error, const Problem *problem, Position point, Position *control) {
  Position lower;
  Position upper;
  if (!interval_at(error, problem, 1, &point, &lower, &upper))
    return false;
  for (int c = 0; c < problem->domain->topology.mesh->dim; c++)
    control->x[c] = clamp_between(control->x[c], lower.x[c], upper.x[c]);
  return true;
}
