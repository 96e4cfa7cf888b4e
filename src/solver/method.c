#include "solver/method.h"

#include <string.h>

bool method_preset(const char *name, Method *method) {
  Method preset = {.cycle = {&projection_smoother, CYCLE_V, 2, 2, 0}, .max_iterations = 500};
  if (strcmp(name, "fast") == 0)
    preset.krylov = preset.full_start = true;
  else if (strcmp(name, "paper") == 0)
    preset.cycle = (CycleOptions){&normal_smoother, CYCLE_W, 2, 2, 0};
  else if (strcmp(name, "minres") == 0)
    preset.kind = METHOD_MINRES;
  else if (strcmp(name, "direct") == 0)
    preset.kind = METHOD_DIRECT;
  else
    return false;
  preset.is_plain = strcmp(name, "paper") == 0;
  *method = preset;
  return true;
}

double method_tolerance(const Method *method) {
  return method->tolerance > 0 ? method->tolerance : 1e-6;
}

bool method_seeks_accuracy(const Method *method) {
  return method->tolerance == 0 && !method->is_plain;
}

bool method_history(Pool *pool, const Method *method, History *history) {
  *history = (History){method_tolerance(method), .max_iterations = method->max_iterations};
  history->reduction = POOL_NEW(pool, double, (Size)method->max_iterations + 1);
  return history->reduction != NULL;
}

bool method_deepens(const Method *method) {
  return method->kind == METHOD_MULTIGRID && !method->is_plain &&
         method->cycle.shape != CYCLE_TWO_GRID && method->cycle.smoother->algebraic;
}

bool method_adapts(const Method *method) {
  const CycleOptions *cycle = &method->cycle;
  return method_deepens(method) && method->krylov && cycle->smoother == &projection_smoother &&
         cycle->shape == CYCLE_V && cycle->pre == 2 && cycle->post == 2 && cycle->tau == 0;
}

int method_coarsest(const Method *method, int level) {
  return method->kind == METHOD_DIRECT ? level : multigrid_coarsest(method->cycle.shape, level);
}
