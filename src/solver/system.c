/** @file
 * Building a system, and tuning it. */
#include "solver/system.h"

#include "solver/linear/stiff.h"

/** A point that processes share is counted by the one that has its weight. */
static Size count_unknowns(const Level *top, const Gauge *gauge) {
  Size velocities = 0;
  for (Index node = 0; node < top->kkt.nodes; node++)
    velocities += top->weights.counted[node] > 0 ? top->kkt.width : 0;
  double count = (double)velocities;
  for (Index vertex = 0; vertex < top->kkt.vertices; vertex++)
    count += 2 * gauge->share[vertex];
  halo_total(top->kkt.node_halo, 1, &count);
  return count > 0 ? (Size)count : 0; // It is NaN if a process has failed.
}

static bool build_levels(System *system) {
  const Problem *problem = &system->problem;
  system->lowest = method_coarsest(&system->method, problem->level);
  if (system->share.is_split)
    return share_build(&system->levels, &system->share, &system->family, system->multigrid,
                       &system->nodes);
  system->nodes = system->family.space[problem->level].nodes;
  return multigrid_build_levels(&system->levels, problem, &system->family, system->lowest,
                                system->multigrid) &&
         (!method_deepens(&system->method) ||
          multigrid_deepen(&system->levels, &system->family, system->multigrid));
}

static bool build(Pool *pool, System *system) {
  const Problem *own = &system->share.own;
  system->multigrid = POOL_NEW(&system->levels, Multigrid, 1);
  if (!system->multigrid ||
      !family_build(pool, &own->domain->topology, own->level, &system->family) ||
      !build_levels(system) ||
      !gauge_build(&system->levels, own->domain, &system->family, own->level, &system->gauge))
    return false;
  const Size size = system_top(system)->kkt.size;
  system->x = POOL_NEW(pool, double, size);
  system->b = POOL_NEW(&system->levels, double, size);
  system->r = POOL_NEW(&system->levels, double, size);
  return system->r != NULL;
}

static void release(void *system) {
  system_shed(system);
}

System *system_new(Pool *pool, const Problem *problem, const Method *method) {
  System *system = POOL_NEW(pool, System, 1);
  if (!system)
    return NULL;
  *system = (System){*problem, *method, .levels.error = pool->error, .tuned.error = pool->error};
  if (!pool_adopt(pool, system, release))
    return NULL;
  if (share_plan(pool, &system->problem, &system->method, &system->share) && build(pool, system))
    return system;
  system_shed(system);
  return NULL;
}

bool system_suits(const System *system, const Problem *problem, const Method *method) {
  const Problem *built = &system->problem;
  return system->multigrid && team_size(method->team) == 1 && !system->share.portion &&
         problem->domain == built->domain && problem->level == built->level &&
         problem->viscosity == built->viscosity && method->kind == system->method.kind &&
         method_coarsest(method, problem->level) == system->lowest &&
         method_deepens(method) == method_deepens(&system->method) &&
         method->krylov == system->method.krylov &&
         !problem_restriction(problem) == !problem_restriction(built);
}

static bool tune_minres(System *system) {
  Multigrid *multigrid = system->multigrid;
  if (!multigrid_weigh(&system->tuned, problem_beta(&system->problem), multigrid))
    return false;
  system->preconditioner =
      preconditioner_new(&system->tuned, &system->problem, &system->family, multigrid);
  return system->preconditioner != NULL;
}

/** Whether the cycle is to run in single precision, on all processes. */
static bool can_round(const System *system) {
  const Course *course = &system->course;
  if (!system->method.krylov || course->is_deep || course->patch_reach > 0 || course->exact > 0)
    return false;
  double objections = !single_suits(system->multigrid);
  if (system->share.is_split)
    team_largest(system->method.team, 1, &objections);
  return objections == 0;
}

bool system_retune(System *system) {
  pool_free(&system->tuned);
  system->single = NULL;
  if (system->method.kind == METHOD_MINRES)
    return tune_minres(system);
  system->multigrid->coarsest = stiff_coarsest(system);
  system->multigrid->patch_reach = system->course.patch_reach;
  if (!multigrid_tune(&system->tuned, system->problem.domain, problem_beta(&system->problem),
                      system->masses, &system->method.cycle, system->multigrid))
    return false;
  stiff_add_steps(system);
  if (can_round(system))
    system->single = single_new(&system->tuned, system->multigrid);
  return system->tuned.error->status == STOKESMG_OK;
}

/** Of the smoothers only `projection` knows of separate masses. */
static bool can_take_masses(const Method *method) {
  return method->kind == METHOD_DIRECT ||
         (method->kind == METHOD_MULTIGRID && method->cycle.smoother == &projection_smoother);
}

bool system_tune(System *system, const Method *method, double alpha, const Sparse *masses) {
  system->method = *method;
  system->problem.alpha = alpha;
  system->masses = masses;
  if (masses && !can_take_masses(method))
    return error_set(system->tuned.error, STOKESMG_BAD_INPUT,
                     "%s cannot take regions, bounds or data; use the method fast or direct",
                     method->kind == METHOD_MINRES ? "minres" : method->cycle.smoother->name);
  if (!system_retune(system))
    return false;
  system->unknowns = count_unknowns(system_top(system), &system->gauge);
  return true;
}

void system_untune(System *system) {
  pool_free(&system->tuned);
  system->preconditioner = NULL;
  system->single = NULL;
  system->course = (Course){0};
}

void system_shed(System *system) {
  system_untune(system);
  pool_free(&system->levels);
  system->multigrid = NULL;
}
