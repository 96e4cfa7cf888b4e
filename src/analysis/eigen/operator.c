#include "analysis/eigen/operator.h"

#include <omp.h>

/** Seconds after which the name of a stage is repeated. */
#define REMINDER 0.25

Effort effort_for(Error *error, double seconds) {
  return (Effort){error, omp_get_wtime() + seconds, .tolerance = 2e-4, .dense_limit = 400};
}

double effort_seconds(const Effort *effort) {
  return effort->deadline - omp_get_wtime();
}

void effort_begin(const Effort *effort, const char *name) {
  if (effort->error->status == STOKESMG_OK)
    warning_send(effort->stages, "%s", name);
  if (effort->stage)
    *effort->stage = (Stage){name, omp_get_wtime()};
}

bool effort_is_spent(const Effort *effort) {
  const Stage *stage = effort->stage;
  if (stage && stage->name && omp_get_wtime() > stage->told + REMINDER)
    effort_begin(effort, stage->name);
  return effort->error->status != STOKESMG_OK || effort_seconds(effort) <= 0;
}

/* The generator is SplitMix64. */
void real_noise(Size size, unsigned seed, double *x) {
  for (Size i = 0; i < size; i++) {
    uint64_t bits = (((uint64_t)seed << 40U) + (uint64_t)i + 1) * 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    x[i] = ((double)((bits ^ (bits >> 31U)) >> 12U) + 0.5) / 0x1p51 - 1;
  }
}

double real_dot(Size size, const double *x, const double *y) {
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (Size i = 0; i < size; i++)
    sum += x[i] * y[i];
  return sum;
}

double real_norm(Size size, const double *x) {
  return sqrt(real_dot(size, x, x));
}

void real_combine(Size size, double a, const double *x, double b, double *y) {
  for (Size i = 0; i < size; i++)
    y[i] = a * x[i] + b * y[i];
}
