#include "api/method.h"

#include "api/input/coarse_mesh.h"
#include "text/text.h"
#include <string.h>

static const char *preset_name(const stokesmg_solver *solver) {
  return OPTIONS[OPTION_METHOD].choice((int)setting_number(solver, OPTION_METHOD, 0));
}

bool method_is_direct(const stokesmg_solver *solver) {
  return strcmp(preset_name(solver), "direct") == 0;
}

bool method_suits_paper_tau(const stokesmg_solver *solver, const Smoother *smoother) {
  return smoother == smoother_find("normal") && coarse_mesh_built_in(solver) == BUILT_IN_SQUARE &&
         !solver->conditions && setting_number(solver, OPTION_VISCOSITY, 1) == 1;
}

static bool refuse_cycle_options(stokesmg_solver *solver) {
  static const OptionId OF_THE_CYCLE[] = {OPTION_SMOOTHER, OPTION_CYCLE, OPTION_PRE,
                                          OPTION_POST,     OPTION_TAU,   OPTION_KRYLOV};
  for (size_t i = 0; i < sizeof OF_THE_CYCLE / sizeof *OF_THE_CYCLE; i++)
    if (solver->setting[OF_THE_CYCLE[i]].given)
      return error_set(&solver->error, STOKESMG_BAD_INPUT,
                       "%s has no meaning for the method %s; it belongs to fast and paper",
                       OPTIONS[OF_THE_CYCLE[i]].name, preset_name(solver));
  return true;
}

bool method_choose_cycle(stokesmg_solver *solver, CycleOptions *cycle) {
  const Setting *smoother = &solver->setting[OPTION_SMOOTHER];
  if (smoother->given) // stokesmg_set_smoother() leaves a Smoother in the context.
    cycle->smoother = smoother->context ? smoother->context : smoother_at((int)smoother->number);
  if (solver->setting[OPTION_TAU].given && !cycle->smoother->damped)
    return error_set(&solver->error, STOKESMG_BAD_INPUT,
                     "tau has no meaning for the smoother %s, which is not damped",
                     cycle->smoother->name);
  if (strcmp(preset_name(solver), "paper") == 0 && method_suits_paper_tau(solver, cycle->smoother))
    cycle->tau = PAPER_TAU;
  cycle->shape = (CycleShape)setting_number(solver, OPTION_CYCLE, cycle->shape);
  cycle->pre = (int)setting_number(solver, OPTION_PRE, cycle->pre);
  cycle->post = (int)setting_number(solver, OPTION_POST, cycle->post);
  cycle->tau = setting_number(solver, OPTION_TAU, cycle->tau);
  return cycle->pre + cycle->post > 0 ||
         error_set(&solver->error, STOKESMG_BAD_INPUT,
                   "pre and post are both 0, but a cycle needs a smoothing step to converge");
}

static void report_progress(void *context, int iteration, double reduction) {
  stokesmg_solver *solver = context;
  if (!stop_is_due(&solver->stop) && solver->progress && iteration > 0)
    solver->progress(solver->progress_context, iteration, reduction);
  stop_is_due(&solver->stop);
}

bool method_choose(stokesmg_solver *solver, Method *method) {
  if (!method_preset(preset_name(solver), method))
    return error_set(&solver->error, STOKESMG_BAD_INPUT, "unknown method '%s'",
                     preset_name(solver));
  method->krylov = setting_number(solver, OPTION_KRYLOV, method->krylov) != 0;
  method->tolerance = setting_number(solver, OPTION_TOL, method->tolerance);
  method->max_iterations =
      (int)setting_number(solver, OPTION_MAX_ITERATIONS, method->max_iterations);
  method->progress = report_progress;
  method->progress_context = solver;
  method->warnings = solver_warnings(solver);
  method->team = solver->team;
  return method->kind == METHOD_MULTIGRID ? method_choose_cycle(solver, &method->cycle)
                                          : refuse_cycle_options(solver);
}

bool method_can_take(stokesmg_solver *solver, const Method *method, const Problem *problem) {
  const char *option = problem_restriction(problem);
  const Smoother *smoother = method->cycle.smoother;
  if (method->kind == METHOD_MINRES && problem->restrictions.control_off) // It divides by beta.
    return error_set(&solver->error, STOKESMG_BAD_INPUT,
                     "the method minres cannot take a problem with --control off; use another");
  if (!option)
    return true;
  if (team_size(solver->team) > 1)
    return error_set(&solver->error, STOKESMG_BAD_INPUT,
                     "a problem with %s cannot be shared among MPI ranks; use one", option);
  if (method->kind == METHOD_DIRECT ||
      (method->kind == METHOD_MULTIGRID && smoother == &projection_smoother))
    return true;
  if (solver->setting[OPTION_SMOOTHER].given)
    return error_set(&solver->error, STOKESMG_BAD_INPUT,
                     "the smoother %s cannot take a problem with %s; use projection",
                     smoother->name, option);
  return error_set(&solver->error, STOKESMG_BAD_INPUT,
                   "the method %s cannot take a problem with %s; use fast or direct",
                   preset_name(solver), option);
}

const char *method_describe(const stokesmg_solver *solver, Pool *pool, const Method *method) {
  const CycleOptions *cycle = &method->cycle;
  if (method->kind != METHOD_MULTIGRID)
    return preset_name(solver);
  const char *damping = cycle->tau > 0 ? text_format(pool, ", tau %g", cycle->tau) : "";
  return damping
             ? text_format(pool, "%s: %s(%d,%d) cycle, smoother %s%s%s%s", preset_name(solver),
                           OPTIONS[OPTION_CYCLE].choice((int)cycle->shape), cycle->pre, cycle->post,
                           cycle->smoother->name, damping, method->krylov ? ", Krylov" : "",
                           method->full_start ? ", full-multigrid start" : "")
             : NULL;
}
