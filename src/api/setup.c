#include "api/setup.h"

#include "api/input/boundary.h"
#include "api/input/coarse_mesh.h"
#include "inspect/flux.h"
#include "text/text.h"
#include <omp.h>
#include <string.h>

#define DEFAULT_ALPHA 1e-6
enum { DEFAULT_SQUARE_LEVEL = 4, DEFAULT_LEVEL = 2 };

int setup_threads(const stokesmg_solver *solver) {
  const int callers = omp_get_max_threads();
  omp_set_num_threads((int)setting_number(solver, OPTION_THREADS, callers));
  return callers;
}

static bool setup_target(const stokesmg_solver *solver, Pool *pool, int dim, Field *target) {
  if (solver->setting[OPTION_TARGET].given)
    return setting_field(pool, &solver->setting[OPTION_TARGET], "the target", dim, target);
  *target = problem_model_target();
  return coarse_mesh_box(solver) ||
         error_set(pool->error, STOKESMG_BAD_INPUT,
                   "a target is required with a mesh of your own, such as '%s'",
                   dim == 2 ? "y, -x" : "y, -x, 0");
}

bool setup_operator(stokesmg_solver *solver, Pool *pool, Problem *problem) {
  const Topology *topology = coarse_mesh_load(solver, pool);
  if (!topology)
    return false;
  const int level = coarse_mesh_box(solver) == 2 ? DEFAULT_SQUARE_LEVEL : DEFAULT_LEVEL;
  *problem = (Problem){.level = (int)setting_number(solver, OPTION_LEVEL, level),
                       .alpha = setting_number(solver, OPTION_ALPHA, DEFAULT_ALPHA),
                       .viscosity = setting_number(solver, OPTION_VISCOSITY, 1)};
  return boundary_build(solver, pool, topology, problem);
}

bool setup_problem(stokesmg_solver *solver, Pool *pool, Problem *problem) {
  if (!setup_operator(solver, pool, problem))
    return false;
  const int dim = problem->domain->topology.mesh->dim;
  return setup_target(solver, pool, dim, &problem->target) &&
         setting_field(pool, &solver->setting[OPTION_SOURCE], "the source", dim,
                       &problem->source) &&
         flux_check(problem, pool->error);
}

static const char *preset_name(const stokesmg_solver *solver) {
  return OPTIONS[OPTION_METHOD].choice((int)setting_number(solver, OPTION_METHOD, 0));
}

bool setup_suits_paper_tau(const stokesmg_solver *solver, const Smoother *smoother) {
  return smoother == smoother_find("normal") && coarse_mesh_box(solver) == 2 &&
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

bool setup_cycle(stokesmg_solver *solver, CycleOptions *cycle) {
  const Setting *smoother = &solver->setting[OPTION_SMOOTHER];
  if (smoother->given) // stokesmg_set_smoother() leaves a Smoother in the context.
    cycle->smoother = smoother->context ? smoother->context : smoother_at((int)smoother->number);
  if (solver->setting[OPTION_TAU].given && !cycle->smoother->damped)
    return error_set(&solver->error, STOKESMG_BAD_INPUT,
                     "tau has no meaning for the smoother %s, which is not damped",
                     cycle->smoother->name);
  if (strcmp(preset_name(solver), "paper") == 0 && setup_suits_paper_tau(solver, cycle->smoother))
    cycle->tau = PAPER_TAU;
  cycle->shape = (CycleShape)setting_number(solver, OPTION_CYCLE, cycle->shape);
  cycle->pre = (int)setting_number(solver, OPTION_PRE, cycle->pre);
  cycle->post = (int)setting_number(solver, OPTION_POST, cycle->post);
  cycle->tau = setting_number(solver, OPTION_TAU, cycle->tau);
  return cycle->pre + cycle->post > 0 ||
         error_set(&solver->error, STOKESMG_BAD_INPUT,
                   "pre and post are both 0, but a cycle needs a smoothing step to converge");
}

bool setup_method(stokesmg_solver *solver, Method *method) {
  if (!method_preset(preset_name(solver), method))
    return error_set(&solver->error, STOKESMG_BAD_INPUT, "unknown method '%s'",
                     preset_name(solver));
  method->krylov = setting_number(solver, OPTION_KRYLOV, method->krylov) != 0;
  method->tolerance = setting_number(solver, OPTION_TOL, method->tolerance);
  method->max_iterations =
      (int)setting_number(solver, OPTION_MAX_ITERATIONS, method->max_iterations);
  method->progress = solver->progress;
  method->progress_context = solver->progress_context;
  return method->kind == METHOD_MULTIGRID ? setup_cycle(solver, &method->cycle)
                                          : refuse_cycle_options(solver);
}

const char *setup_describe(const stokesmg_solver *solver, Pool *pool, const Method *method) {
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
