/** @file
 * Follows one error through a two-grid cycle on the square, and prints as JSON its two norms and
 * its profile at each stage. With a zero right-hand side, the iterate is the error. */
#include "cli/json.h"
#include "cycle/multigrid.h"
#include "smoother/radius.h"

#include <math.h>

enum { SHOWN_LEVEL = 4, SMOOTHING_STEPS = 16 };

/** A vortex that fills the square, with noise in all unknowns. */
static void make_error(const Level *level, double *e) {
  radius_fill_noise(level, e);
  weights_divide(&level->kkt, &level->weights, e);
  for (Index node = 0; node < level->kkt.nodes; node++) {
    const Position at = space_node_position(&level->space, node);
    e[(Size)4 * node] += pow(sin(M_PI * at.x[0]), 2) * sin(2 * M_PI * at.x[1]);
    e[(Size)4 * node + 2] -= sin(2 * M_PI * at.x[0]) * pow(sin(M_PI * at.x[1]), 2);
  }
  kkt_clear_fixed(&level->kkt, e);
}

/** The profile is the first component of the velocity on the vertical line through the centre. */
static void write_stage(Json *json, const Level *level, const double *e) {
  kkt_apply(&level->kkt, e, level->scratch);
  json_open(json, NULL, '{');
  json_number(json, "error", norm_of_error(&level->kkt, &level->weights, e));
  json_number(json, "residual", norm_of_residual(&level->kkt, &level->weights, level->scratch));
  json_open(json, "profile", '[');
  for (Index node = 0; node < level->kkt.nodes; node++) {
    const Position at = space_node_position(&level->space, node);
    if (fabs(at.x[0] - 0.5) > 1e-12)
      continue;
    json_open(json, NULL, '[');
    json_number(json, NULL, at.x[1]);
    json_number(json, NULL, e[(Size)4 * node]);
    json_close(json, ']');
  }
  json_close(json, ']');
  json_close(json, '}');
}

/** The hierarchy's cycle has no smoothing, so that it is the coarse-grid correction alone. */
static void write_stages(const Multigrid *multigrid, const double *zero, double *e) {
  const Level *level = multigrid_top(multigrid);
  Json json = {.stream = stdout};
  json_open(&json, NULL, '{');
  json_number(&json, "level", SHOWN_LEVEL);
  json_number(&json, "steps", SMOOTHING_STEPS);
  json_open(&json, "stages", '[');
  make_error(level, e);
  write_stage(&json, level, e);
  for (int step = 0; step < SMOOTHING_STEPS; step++)
    normal_smoother.step(level, FORWARD, zero, e);
  write_stage(&json, level, e);
  multigrid_cycle(multigrid, SHOWN_LEVEL, zero, e);
  write_stage(&json, level, e);
  json_close(&json, ']');
  json_close(&json, '}');
}

static bool follow_error(Pool *pool, const Topology *topology) {
  const CycleOptions options = {&normal_smoother, CYCLE_TWO_GRID, 0, 0, 0.35};
  Domain domain;
  Family family;
  Multigrid *multigrid = POOL_NEW(pool, Multigrid, 1);
  if (!multigrid || !domain_build(pool, topology, NULL, &domain) ||
      !family_build(pool, topology, SHOWN_LEVEL, &family))
    return false;
  const Problem problem = problem_model(&domain, SHOWN_LEVEL, 1);
  if (!multigrid_build(pool, &problem, &family, &options, SHOWN_LEVEL - 1, multigrid))
    return false;
  const double *zero = POOL_NEW(pool, double, multigrid_top(multigrid)->kkt.size);
  double *e = POOL_NEW(pool, double, multigrid_top(multigrid)->kkt.size);
  if (e)
    write_stages(multigrid, zero, e);
  return e != NULL;
}

int main(void) {
  Error error = {0};
  Pool pool = {.error = &error};
  Mesh mesh;
  Topology topology;
  const bool done = mesh_unit_box(&pool, 2, &mesh) && topology_build(&pool, &mesh, &topology) &&
                    follow_error(&pool, &topology);
  pool_free(&pool);
  if (!done)
    (void)fprintf(stderr, "%s\n", error.message);
  return done ? 0 : 1;
}
