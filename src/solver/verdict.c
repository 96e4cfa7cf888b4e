#include "solver/verdict.h"

static const char *hint(const Method *method, const History *history) {
  if (history->outcome == EXHAUSTED)
    return "allow more with --max-iterations, or a larger --tol";
  if (history_is_near_rounding(history))
    return "rounding errors limit the accuracy here, so choose a larger --tol";
  if (method->kind != METHOD_MULTIGRID)
    return "check the quality of the mesh and the scale of the data";
  if (method->cycle.tau > 0)
    return "try a smaller --tau, or leave it to the smoother";
  return method->krylov ? "try more smoothing steps (--pre, --post) or a better mesh"
                        : "try more smoothing steps (--pre, --post) or --krylov on";
}

bool verdict_give(Error *error, const System *system, const History *history) {
  return history->outcome == CONVERGED ||
         error_set(
             error, STOKESMG_NOT_CONVERGED,
             "the iteration %s: after %u iterations the relative residual is %.3g, not %.3g; %s",
             history->outcome == DIVERGED    ? "diverged"
             : history->outcome == STAGNATED ? "stagnated"
                                             : "did not converge",
             history->iterations, history->reduction[history->iterations], history->tolerance,
             hint(&system->method, history));
}

bool verdict_refuse_scale(Error *error, const char *how) {
  return error_set(error, STOKESMG_BAD_INPUT,
                   "the problem is too %s in scale for double precision; rescale alpha, the "
                   "viscosity, the data or the mesh",
                   how);
}
