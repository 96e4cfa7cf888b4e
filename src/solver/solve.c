#include "solver/solve.h"

#include "cycle/iteration.h"
#include "kkt/gauge.h"
#include "kkt/load.h"
#include "solver/memory.h"
#include "solver/minres/minres.h"
#include "solver/share.h"

#include <math.h>
#include <omp.h>

/** All that a solve needs and its solution does not. */
typedef struct {
  Pool pool;
  const Problem *problem;
  const Method *method;
  Share share;
  Family family;   /**< On the cells of the share. */
  Numbering nodes; /**< Where the fields are sampled. */
  Multigrid *multigrid;
  const Preconditioner *preconditioner; /**< For MINRES only. */
  Gauge gauge;
  double *b, *r;
} Job;

/** A point that processes share is counted by the one that has its weight. */
static Size count_unknowns(const Level *top, const Gauge *gauge) {
  Size velocities = 0;
  for (Index node = 0; node < top->kkt.nodes; node++)
    velocities += top->weights.counted[node] > 0 ? top->kkt.width : 0;
  double count = (double)velocities;
  for (Index vertex = 0; vertex < top->kkt.vertices; vertex++)
    count += 2 * gauge->share[vertex];
  halo_total(top->kkt.node_halo, 1, &count);
  return isnan(count) ? 0 : (Size)count;
}

static bool build_hierarchy(Job *job) {
  const Problem *problem = job->problem;
  if (job->share.is_split)
    return share_build(&job->pool, &job->share, &job->family, job->multigrid, &job->nodes);
  job->nodes = job->family.lattice[problem->level + 1];
  if (job->method->kind != METHOD_MINRES)
    return multigrid_build(&job->pool, problem, &job->family, &job->method->cycle,
                           method_coarsest(job->method, problem->level), job->multigrid);
  if (multigrid_build_levels(&job->pool, problem, &job->family, 0, job->multigrid))
    job->preconditioner = preconditioner_new(&job->pool, problem, &job->family, job->multigrid);
  return job->preconditioner != NULL;
}

static bool set_up(Pool *pool, Job *job, Solution *solution) {
  const Problem *problem = &job->share.own;
  const Method *method = job->method;
  job->multigrid = POOL_NEW(&job->pool, Multigrid, 1);
  if (!job->multigrid ||
      !family_build(pool, &problem->domain->topology, problem->level, &job->family) ||
      !build_hierarchy(job) ||
      !gauge_build(&job->pool, problem->domain, &job->family, problem->level, &job->gauge))
    return false;
  const Level *top = multigrid_top(job->multigrid);
  solution->space = top->space;
  solution->unknowns = count_unknowns(top, &job->gauge);
  solution->history.reduction = POOL_NEW(pool, double, (Size)method->max_iterations + 1);
  solution->target = POOL_NEW(pool, double, top->kkt.pressures / 2);
  solution->x = POOL_NEW(pool, double, top->kkt.size);
  job->b = POOL_NEW(&job->pool, double, top->kkt.size);
  job->r = POOL_NEW(&job->pool, double, top->kkt.size);
  return job->r != NULL;
}

static bool load(const Job *job, const Solution *solution) {
  const Level *top = multigrid_top(job->multigrid);
  const Numbering *nodes = &job->nodes;
  if (!load_target(job->pool.error, job->problem, nodes, solution->target) ||
      !load_build(job->pool.error, job->problem, nodes, &top->kkt, solution->target, job->b, job->r,
                  top->scratch))
    return false;
  if (job->problem->velocity_count > 0)
    gauge_remove_flux(&job->gauge, job->b + top->kkt.pressures);
  return true;
}

static bool is_zero(const Kkt *kkt, const Weights *weights, const double *b) {
  double nonzero = 0;
  for (Size k = 0; k < kkt->size; k++)
    nonzero += b[k] != 0 && weights_inverse_at(kkt, weights, k / 2) > 0;
  halo_total(kkt->node_halo, 1, &nonzero);
  return nonzero == 0;
}

static bool refuse_scale(Error *error, const char *how) {
  return error_set(error, STOKESMG_BAD_INPUT,
                   "the problem is too %s in scale for double precision; rescale alpha, the "
                   "viscosity, the data or the mesh",
                   how);
}

static bool run_krylov(Job *job, const Iteration *iteration) {
  const Problem *whole = job->problem;
  const int depth = memory_krylov_depth(memory_vector_size(&whole->domain->topology, whole->level));
  return iterate_krylov(&job->pool, iteration, depth);
}

/** Cycles cannot fail, and the Krylov method allocates before it communicates. */
static bool run_cycles(Job *job, const Iteration *iteration) {
  const Method *method = job->method;
  bool done = true;
  team_trust(method->team);
  if (method->full_start)
    multigrid_start(job->multigrid, iteration->b, iteration->x);
  team_trust(method->team);
  if (method->krylov)
    done = run_krylov(job, iteration);
  else
    iterate_cycles(iteration);
  team_doubt(method->team);
  return done;
}

static bool iterate(Job *job, Solution *solution) {
  const Method *method = job->method;
  const Level *top = multigrid_top(job->multigrid);
  const Iteration iteration = {job->multigrid,
                               job->b,
                               solution->x,
                               job->r,
                               norm_inner(&top->kkt, &top->weights, job->b, job->b).re,
                               &solution->history,
                               method->progress,
                               method->progress_context};
  if (!(iteration.b_square < 1e250))
    return refuse_scale(job->pool.error, "large");
  if (iteration.b_square < 1e-250) { // Either the solution is zero, or squares would underflow.
    history_record(&solution->history, 0);
    return is_zero(&top->kkt, &top->weights, job->b) || refuse_scale(job->pool.error, "small");
  }
  if (job->preconditioner)
    return iterate_minres(&job->pool, &iteration, job->preconditioner);
  return run_cycles(job, &iteration);
}

static bool finish(const Job *job, Solution *solution) {
  const Level *top = multigrid_top(job->multigrid);
  gauge_remove_mean(&job->gauge, solution->x + top->kkt.pressures);
  if (!load_boundary(job->pool.error, job->problem, &job->nodes, solution->x))
    return false;
  solution->objective =
      objective_of(&top->kkt, solution->target, solution->x, job->r, top->scratch);
  return solution->history.outcome != CONVERGED ||
         isfinite(solution->objective.value + solution->objective.control_norm) ||
         refuse_scale(job->pool.error, "large");
}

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

static bool judge(Error *error, const Method *method, const History *history) {
  return history->outcome == CONVERGED ||
         error_set(
             error, STOKESMG_NOT_CONVERGED,
             "the iteration %s: after %u iterations the relative residual is %.3g, not %.3g; %s",
             history->outcome == DIVERGED    ? "diverged"
             : history->outcome == STAGNATED ? "stagnated"
                                             : "did not converge",
             history->iterations, history->reduction[history->iterations], history->tolerance,
             hint(method, history));
}

bool solve_problem(Pool *pool, const Problem *problem, const Method *method, Solution *solution) {
  const double start = omp_get_wtime();
  Job job = {.pool.error = pool->error, .problem = problem, .method = method};
  *solution = (Solution){.level = problem->level, .alpha = problem->alpha};
  solution->history = (History){method->tolerance, .max_iterations = method->max_iterations};
  bool done = share_plan(pool, problem, method, &job.share) && set_up(pool, &job, solution);
  solution->setup_seconds = omp_get_wtime() - start;
  done = done && load(&job, solution) && iterate(&job, solution) && finish(&job, solution);
  solution->solve_seconds = omp_get_wtime() - start - solution->setup_seconds;
  pool_free(&job.pool);
  done = done && share_keep_own(pool, &job.share, solution);
  return team_agree(method->team, pool->error) && done &&
         judge(pool->error, method, &solution->history);
}
