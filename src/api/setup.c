#include "api/setup.h"

#include "api/control.h"
#include "api/input/boundary.h"
#include "api/input/coarse_mesh.h"
#include "api/input/data.h"
#include "api/input/data_box.h"
#include "api/input/probes.h"
#include "inspect/flux.h"

#define DEFAULT_ALPHA 1e-6
enum { DEFAULT_SQUARE_LEVEL = 4, DEFAULT_LEVEL = 2 };

static bool check_data_options(stokesmg_solver *solver) {
  const Setting *setting = solver->setting;
  if (setting[OPTION_DATA].given && setting[OPTION_TARGET].given)
    return error_set(&solver->error, STOKESMG_BAD_INPUT,
                     "data takes the place of target; give only one of them");
  if (setting[OPTION_DATA_SCALE].given && !setting[OPTION_DATA].given)
    return error_set(&solver->error, STOKESMG_BAD_INPUT, "data-scale has no meaning without data");
  return setting[OPTION_DATA].text || !setting[OPTION_DATA_COLUMNS].given ||
         error_set(&solver->error, STOKESMG_BAD_INPUT,
                   "data-columns has no meaning without a file of data");
}

static int default_level(BuiltIn mesh, const Measurements *data) {
  if (mesh == BUILT_IN_DATA)
    return data_box_level(data);
  return mesh == BUILT_IN_SQUARE ? DEFAULT_SQUARE_LEVEL : DEFAULT_LEVEL;
}

static bool pose(stokesmg_solver *solver, Pool *pool, Measurements *data, Problem *problem) {
  const Topology *topology = data_load(solver, pool, data) ? coarse_mesh_load(solver, data) : NULL;
  if (!topology)
    return false;
  const BuiltIn mesh = coarse_mesh_built_in(solver);
  *problem =
      (Problem){.level = (int)setting_number(solver, OPTION_LEVEL, default_level(mesh, data)),
                .alpha = setting_number(solver, OPTION_ALPHA, DEFAULT_ALPHA),
                .viscosity = setting_number(solver, OPTION_VISCOSITY, 1),
                .check_all = setting_number(solver, OPTION_CHECK_LEVELS, 0) != 0};
  return boundary_build(solver, pool, topology, mesh == BUILT_IN_DATA, problem);
}

bool setup_operator(stokesmg_solver *solver, Pool *pool, Problem *problem) {
  Measurements data;
  return pose(solver, pool, &data, problem);
}

/** Only the square and the cube have a target of their own, and only where one is needed. */
static bool setup_target(const stokesmg_solver *solver, Pool *pool, int dim, Field *target) {
  const Setting *setting = solver->setting;
  const BuiltIn mesh = coarse_mesh_built_in(solver);
  if (setting[OPTION_TARGET].given || setting[OPTION_DATA].given ||
      setting_number(solver, OPTION_CONTROL, 1) == 0)
    return setting_field(pool, &setting[OPTION_TARGET], "the target", dim, target);
  *target = problem_model_target();
  return mesh == BUILT_IN_SQUARE || mesh == BUILT_IN_CUBE ||
         error_set(pool->error, STOKESMG_BAD_INPUT,
                   "a target is required with a mesh of your own, such as '%s'; or give --data, or "
                   "--control off",
                   dim == 2 ? "y, -x" : "y, -x, 0");
}

bool setup_problem(stokesmg_solver *solver, Pool *pool, Problem *problem) {
  Measurements data;
  if (!check_data_options(solver) || !pose(solver, pool, &data, problem))
    return false;
  const int dim = problem->domain->topology.mesh->dim;
  solver->run.data_rows = data.rows;
  return data_observe(solver, pool, &data, problem) &&
         setup_target(solver, pool, dim, &problem->target) &&
         setting_field(pool, &solver->setting[OPTION_SOURCE], "the source", dim,
                       &problem->source) &&
         control_setup(solver, pool, problem) && probes_list(solver, pool, problem) &&
         flux_inspect(problem, solver_warnings(solver), pool->error);
}
