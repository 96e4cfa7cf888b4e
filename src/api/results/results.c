#include "api/results/results.h"

#include "text/text.h"
#include <math.h>
#include <string.h>

bool results_exist(stokesmg_solver *solver) {
  return solver->run.ready || error_set(&solver->error, STOKESMG_BAD_INPUT,
                                        "there are no results; call stokesmg_solve first");
}

bool results_refuse_name(Error *error, const char *what, const char *name, const char *known) {
  return error_set(error, STOKESMG_BAD_INPUT, "unknown %s '%.100s'; choose from %s", what, name,
                   known);
}

static Index count_parts(const Solution *solution) {
  Index count = 0;
  for (Index i = 0; solution->balance && i < solution->space.topology->mesh->part_count; i++)
    count += solution->balance[i].on_boundary;
  return count;
}

static bool find_figure(const Run *run, const char *name, double *number, Error *error) {
  const Solution *solution = &run->solution;
  const History *history = &solution->history;
  const struct {
    const char *name;
    double number;
  } figures[] = {
      {"dimension", results_dimension(solution)},
      {"level", solution->level},
      {"unknowns", (double)solution->unknowns},
      {"converged", history->outcome == CONVERGED},
      {"iterations", history->iterations},
      {"rate", history_rate(history)},
      {"reduction", history->reduction[history->iterations]},
      {"objective", solution->objective.value},
      {"misfit", solution->objective.misfit},
      {"control_norm", solution->objective.control_norm},
      {"setup_seconds", solution->setup_seconds},
      {"solve_seconds", solution->solve_seconds},
      {"alpha", solution->alpha},
      {"viscosity", run->problem.viscosity},
      {"tol", method_tolerance(&run->method)},
      {"velocity_error", history->is_estimated ? history->error.velocity : NAN},
      {"pressure_error", history->is_estimated ? history->error.pressure : NAN},
      {"control_error", history->is_estimated ? history->error.control : NAN},
      {"newton_steps", solution->newton_steps},
      {"data_rows", run->data_rows},
      {"data_valid", run->problem.restrictions.data.count},
      {"data_outside", solution->data.outside},
      {"parts", count_parts(solution)},
      {"probes", solution->probe_count},
  };
  char known[512] = "";
  for (size_t i = 0; i < sizeof figures / sizeof *figures; i++) {
    if (strcmp(name, figures[i].name) == 0) {
      *number = figures[i].number;
      return true;
    }
    text_list_add(known, sizeof known, figures[i].name);
  }
  return results_refuse_name(error, "figure", name, known);
}

stokesmg_status stokesmg_get_number(stokesmg_solver *solver, const char *name, double *number) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  if (CALL_NEEDS(solver, name) && CALL_NEEDS(solver, number) && results_exist(solver))
    find_figure(&solver->run, name, number, &solver->error);
  return call_end(solver);
}

stokesmg_status stokesmg_get_text(stokesmg_solver *solver, const char *name, const char **text) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  if (CALL_NEEDS(solver, name) && CALL_NEEDS(solver, text) && results_exist(solver) &&
      (strcmp(name, "method") == 0 || results_refuse_name(&solver->error, "text", name, "method")))
    *text = solver->run.description;
  return call_end(solver);
}

/** The place in the mesh's list of one of the parts that touch the boundary, or NO_INDEX. */
static Index find_part(stokesmg_solver *solver, int64_t number) {
  const Solution *solution = &solver->run.solution;
  int64_t passed = 0;
  for (Index i = 0; solution->balance && i < solution->space.topology->mesh->part_count; i++)
    if (solution->balance[i].on_boundary && passed++ == number)
      return i;
  error_set(&solver->error, STOKESMG_BAD_INPUT,
            "there is no part number %lld; the %lld boundary parts are numbered from 0",
            (long long)number, (long long)passed);
  return NO_INDEX;
}

stokesmg_status stokesmg_get_part(stokesmg_solver *solver, int64_t number, int *tag,
                                  const char **name, double *flux, double force[3]) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  const Solution *solution = &solver->run.solution;
  const Index i = results_exist(solver) ? find_part(solver, number) : NO_INDEX;
  if (i == NO_INDEX)
    return call_end(solver);
  if (tag)
    *tag = solution->space.topology->mesh->part[i].tag;
  if (name)
    *name = solution->space.topology->mesh->part[i].name;
  if (flux)
    *flux = solution->balance[i].flux;
  if (force)
    memcpy(force, solution->balance[i].force.x, sizeof(Position));
  return call_end(solver);
}
