#include "solver/verdict.h"

#include "solver/linear/worst_cells.h"

#include <stdio.h>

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

static const char *worst_field(const History *history) {
  const double worst = history_worst_error(history);
  return history->error.velocity == worst  ? "velocity"
         : history->error.control == worst ? "control"
                                           : "pressure";
}

static void doubt_field(const Method *method, const char *field, double error) {
  const bool seeks = method_seeks_accuracy(method);
  if (error <= (seeks ? METHOD_ACCURACY : 0.01))
    return;
  const char *cause =
      seeks              ? "rounding errors allow no better beside data or other fields that are "
                           "so much larger"
      : method->is_plain ? "the method paper stops on the residual alone, so give a "
                           "smaller --tol or use the default method"
                         : "the residual alone decides when --tol is given, so give "
                           "a smaller one or none";
  if (error < 0.3)
    warning_send(method->warnings, "the %s may be off by %.2g%% of its largest value; %s", field,
                 100 * error, cause);
  else
    warning_send(method->warnings,
                 "the %s is hardly larger than its error, so it is either zero or far off; %s",
                 field, cause);
}

/** Whether the mesh may be to blame, and not a low limit or a tolerance beyond rounding. */
static bool is_slow(const History *history) {
  return !history_is_near_rounding(history) &&
         (history->outcome != EXHAUSTED || history_rate(history) > 0.7);
}

static bool refuse(Error *error, const System *system, const History *history) {
  char shortfall[128];
  if (history->is_estimated)
    (void)snprintf(shortfall, sizeof shortfall, "the estimated error of the %s is %.3g, not %.3g",
                   worst_field(history), history_worst_error(history), METHOD_ACCURACY);
  else
    (void)snprintf(shortfall, sizeof shortfall, "the relative residual is %.3g, not %.3g",
                   history->reduction[history->iterations], history->tolerance);
  char cells[512] = "";
  if (is_slow(history))
    worst_cells_describe(system->problem.domain->topology.mesh, sizeof cells, cells);
  return error_set(
      error, STOKESMG_NOT_CONVERGED, "the iteration %s: after %u iterations %s; %s%s%s%s",
      history->outcome == DIVERGED    ? "diverged"
      : history->outcome == STAGNATED ? "stagnated"
                                      : "did not converge",
      history->iterations, shortfall, hint(&system->method, history), *cells ? ". " : "", cells,
      *cells && system->share.is_split ? ". Flat cells are treated well only on one rank" : "");
}

bool verdict_give(Error *error, const System *system, const History *history) {
  if (history->outcome != CONVERGED)
    return refuse(error, system, history);
  doubt_field(&system->method, "velocity", history->error.velocity);
  doubt_field(&system->method, "control", history->error.control);
  doubt_field(&system->method, "pressure", history->error.pressure);
  return true;
}

bool verdict_refuse_scale(Error *error, const char *how) {
  return error_set(error, STOKESMG_BAD_INPUT,
                   "the problem is too %s in scale for double precision; rescale alpha, the "
                   "viscosity, the data or the mesh",
                   how);
}
