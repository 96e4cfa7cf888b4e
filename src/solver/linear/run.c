#include "solver/linear/run.h"

#include "solver/memory.h"
#include "solver/minres/minres.h"

#include <math.h>

static void start_fully(const System *system, double b_square, const double *b, double *x) {
  if (system->single)
    single_cycle(system->single, true, b_square > 0 ? sqrt(b_square) : 1, b, x);
  else
    multigrid_start(system->multigrid, b, x);
}

double run_measure(const System *system, const Iteration *iteration) {
  const Level *top = system_top(system);
  kkt_clear_fixed(&top->kkt, iteration->x);
  kkt_residual(&top->kkt, iteration->b, iteration->x, iteration->r);
  return norm_inner(&top->kkt, &top->weights, iteration->r, iteration->r).re;
}

/** Whether a guess with this relative residual is a better start than zero. It is not taken if it
 * solves the complex system as well as it solved its own, so that a repeated solve repeats its result. */
static bool guess_helps(const System *system, double reduction) {
  return reduction < 0.5 && (system->masses || reduction > 2 * system->reached + 1e3 * DBL_EPSILON);
}

/** Adds what full multigrid makes of the residual. */
static bool correct_guess(const System *system, const Iteration *iteration, double r_square) {
  const Kkt *kkt = &system_top(system)->kkt;
  Pool pool = {.error = system->levels.error};
  double *correction = POOL_NEW(&pool, double, kkt->size);
  if (!correction)
    return false;
  gauge_remove_flux(&system->gauge, iteration->r + kkt->pressures);
  start_fully(system, r_square, iteration->r, correction);
  vector_add(kkt->size, (Complex){1, 0}, correction, iteration->x);
  pool_free(&pool);
  return true;
}

bool run_start(const System *system, const Iteration *iteration, bool *is_warm) {
  const Method *method = &system->method;
  const double square = method->full_start && system->has_guess ? run_measure(system, iteration)
                                                                : iteration->b_square;
  *is_warm = guess_helps(system, sqrt(square / iteration->b_square));
  if (*is_warm)
    return correct_guess(system, iteration, square);
  team_trust(method->team);
  if (method->full_start)
    start_fully(system, iteration->b_square, iteration->b, iteration->x);
  else
    vector_zero(system_top(system)->kkt.size, iteration->x);
  team_doubt(method->team);
  return true;
}

/* A direction takes two vectors, and memory only once it is used. */
int run_depth(const System *system, bool is_deep) {
  const Problem *whole = &system->problem;
  const int usual = memory_krylov_depth(memory_vector_size(&whole->domain->topology, whole->level));
  if (!is_deep && !system->masses)
    return usual;
  const double direction = 2 * sizeof(double) * (double)system_top(system)->kkt.size;
  double fewer = -floor(system->share.spare / 2 / direction);
  if (system->share.is_split)
    team_largest(system->method.team, 1, &fewer);
  return (int)fmin(is_deep ? KRYLOV_LIMIT : KRYLOV_LIMIT / 2.0, usual - fewer);
}

/** In 2D a kept direction gains a fraction of an iteration, and takes a quarter more memory. On a
 * large level that does not pay. In 3D it gains a whole one. All processes come to one verdict. */
static bool is_sparing(const System *system) {
  const Topology *whole = &system->problem.domain->topology;
  return whole->mesh->dim == 2 && !system->masses &&
         memory_vector_size(whole, system->problem.level) > 4e6;
}

/* Cycles cannot fail, and the Krylov method allocates before it communicates. */
bool run_iteration(const System *system, const Iteration *iteration) {
  Pool pool = {.error = system->levels.error};
  const int depth = run_depth(system, system->course.is_deep);
  Iteration krylov = *iteration;
  krylov.single = system->single;
  krylov.is_sparing = is_sparing(system);
  bool done = true;
  team_trust(system->method.team);
  if (system->preconditioner)
    done = iterate_minres(&pool, iteration, system->preconditioner);
  else if (system->method.krylov)
    done = iterate_krylov(&pool, &krylov, depth);
  else
    iterate_cycles(iteration);
  team_doubt(system->method.team);
  pool_free(&pool);
  return done && iteration->history->outcome != STOPPED;
}
