#include "analysis/rate.h"

enum { CYCLES = 20 };

static double observe(const Effort *effort, const Multigrid *multigrid, const double *zero,
                      double *x) {
  const Level *top = multigrid_top(multigrid);
  double norm[CYCLES + 1];
  int n = 0;
  real_noise(top->kkt.size, 1, x);
  for (Size k = 0; k < top->kkt.size; k++)
    x[k] *= sqrt(weights_inverse_at(&top->kkt, &top->weights, k / 2));
  for (;; n++) {
    kkt_apply(&top->kkt, x, top->scratch);
    norm[n] = norm_of_residual(&top->kkt, &top->weights, top->scratch);
    if (effort_is_spent(effort))
      return NAN;
    if (!isfinite(norm[n]))
      return INFINITY;
    if (n == CYCLES || norm[n] < 1e-8 * norm[0])
      break;
    multigrid_cycle(multigrid, multigrid->finest, zero, x);
  }
  const int first = n / 2;
  return pow(norm[n] / norm[first], 1.0 / (n - first));
}

double rate_of_cycle(const Effort *effort, const Problem *problem, const CycleOptions *options) {
  Pool pool = {.error = effort->error};
  Family family;
  Multigrid *multigrid = POOL_NEW(&pool, Multigrid, 1);
  double rate = NAN;
  if (multigrid && family_build(&pool, &problem->domain->topology, problem->level, &family) &&
      multigrid_build(&pool, problem, &family, options,
                      multigrid_coarsest(options->shape, problem->level), multigrid)) {
    const Size size = multigrid_top(multigrid)->kkt.size;
    double *vectors = POOL_NEW(&pool, double, 2 * size);
    if (vectors)
      rate = observe(effort, multigrid, vectors, vectors + size);
  }
  pool_free(&pool);
  return rate;
}
