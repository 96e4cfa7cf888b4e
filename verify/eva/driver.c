/** @file
 * The solve that Eva analyses: one iteration of `fast` on a square of two triangles, refined once. */
#include "model.h"
#include "solver/solve.h"

/** Eva prints the arguments of these calls, and the script looks for them. */
void Frama_C_show_each_solved(Size unknowns, unsigned iterations);
void Frama_C_show_each_live(int blocks);

static Position corners[] = {{{0, 0, 0}}, {{1, 0, 0}}, {{1, 1, 0}}, {{0, 1, 0}}};
/** They list the ends of their shared edge in opposite orders. */
static Simplex triangles[] = {{{0, 1, 2, 0}}, {{2, 3, 0, 0}}};
static const Mesh square = {
    .dim = 2, .vertex_count = 4, .cell_count = 2, .position = corners, .cell = triangles};

/** The velocity is given on the left, the right is an outflow, and the rest are walls. */
static bool build_domain(Pool *pool, Topology *topology, Domain *domain) {
  Index condition[2 * SUPPORTS] = {NO_SLIP};
  if (!topology_build(pool, &square, topology))
    return false;
  condition[topology_facet(topology, 1, 0)] = 1;
  condition[topology_facet(topology, 0, 0)] = UNCONSTRAINED;
  return domain_build(pool, topology, condition, domain);
}

/** The pool keeps pointers to the problem and its domain, so they must outlive it. */
static void solve(Pool *pool, Topology *topology, Domain *domain, Problem *problem) {
  Method method;
  Solution solution;
  if (!build_domain(pool, topology, domain) || !method_preset("fast", &method))
    return;
  // Eva knows no residual, so it could not leave the loops that seek accuracy or another course.
  method.max_iterations = 1;
  method.tolerance = 1e-6;
  method.cycle.post = 1;
  *problem = problem_model(domain, 1, 1e-2);
  problem->source = problem->target;
  problem->velocity = &problem->target;
  problem->velocity_count = 1;
  if (!solve_problem(pool, problem, &method, &solution))
    return;
  double value[3];
  for (int quantity = QUANTITY_VELOCITY; quantity <= QUANTITY_ADJOINT_PRESSURE; quantity++)
    solution_at(&solution, (Quantity)quantity, solution.space.nodes.count - 1, value);
  Frama_C_show_each_solved(solution.unknowns, solution.history.iterations);
}

int main(void) {
  Error error = {0};
  Pool pool = {.error = &error};
  Topology topology;
  Domain domain;
  Problem problem;
  solve(&pool, &topology, &domain, &problem);
  pool_free(&pool);
  //@ assert no_leak: live_blocks == 0;
  Frama_C_show_each_live(live_blocks);
  return 0;
}
