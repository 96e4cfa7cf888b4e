#include "api/results/results.h"

#include "text/text.h"
#include <string.h>

/** What an array holds. */
typedef enum { ARRAY_HISTORY, ARRAY_ELEMENTS, ARRAY_NODES, ARRAY_VECTOR, ARRAY_SCALAR } ArrayKind;

typedef struct {
  const char *name;
  ArrayKind kind;
  Quantity quantity; /**< Of a vector or a scalar. */
} Array;

static const Array ARRAYS[] = {
    {"history", .kind = ARRAY_HISTORY},
    {"elements", .kind = ARRAY_ELEMENTS},
    {"nodes", .kind = ARRAY_NODES},
    {"velocity", ARRAY_VECTOR, QUANTITY_VELOCITY},
    {"pressure", ARRAY_SCALAR, QUANTITY_PRESSURE},
    {"control", ARRAY_VECTOR, QUANTITY_CONTROL},
    {"target", ARRAY_VECTOR, QUANTITY_TARGET},
    {"adjoint_velocity", ARRAY_VECTOR, QUANTITY_ADJOINT_VELOCITY},
    {"adjoint_pressure", ARRAY_SCALAR, QUANTITY_ADJOINT_PRESSURE},
};

bool results_exist(stokesmg_solver *solver) {
  return solver->run.ready || error_set(&solver->error, STOKESMG_BAD_INPUT,
                                        "there are no results; call stokesmg_solve first");
}

static int dimension(const Solution *solution) {
  return solution->space.topology->mesh->dim;
}

static bool refuse_name(Error *error, const char *what, const char *name, const char *known) {
  return error_set(error, STOKESMG_BAD_INPUT, "unknown %s '%.100s'; choose from %s", what, name,
                   known);
}

static bool find_figure(const Run *run, const char *name, double *number, Error *error) {
  const Solution *solution = &run->solution;
  const History *history = &solution->history;
  const struct {
    const char *name;
    double number;
  } figures[] = {
      {"dimension", dimension(solution)},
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
      {"alpha", run->problem.alpha},
      {"viscosity", run->problem.viscosity},
      {"tol", run->method.tolerance},
  };
  char known[512] = "";
  for (size_t i = 0; i < sizeof figures / sizeof *figures; i++) {
    if (strcmp(name, figures[i].name) == 0) {
      *number = figures[i].number;
      return true;
    }
    text_list_add(known, sizeof known, figures[i].name);
  }
  return refuse_name(error, "figure", name, known);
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
      (strcmp(name, "method") == 0 || refuse_name(&solver->error, "text", name, "method")))
    *text = solver->run.description;
  return call_end(solver);
}

/** The array of that name in the results, or NULL. */
static const Array *find_array(stokesmg_solver *solver, const char *name) {
  char known[512] = "";
  for (size_t i = 0; i < sizeof ARRAYS / sizeof *ARRAYS; i++) {
    if (strcmp(name, ARRAYS[i].name) == 0)
      return results_exist(solver) ? &ARRAYS[i] : NULL;
    text_list_add(known, sizeof known, ARRAYS[i].name);
  }
  refuse_name(&solver->error, "array", name, known);
  return NULL;
}

/** The number of entries for each iterate, element or node. */
static int width(const Solution *solution, const Array *array) {
  const int dim = dimension(solution);
  if (array->kind == ARRAY_ELEMENTS)
    return (dim + 1) * (dim + 2) / 2;
  return array->kind == ARRAY_NODES || array->kind == ARRAY_VECTOR ? dim : 1;
}

static Size array_length(const Solution *solution, const Array *array) {
  if (array->kind == ARRAY_HISTORY)
    return solution->history.iterations + 1;
  const Space *space = &solution->space;
  return width(solution, array) *
         (array->kind == ARRAY_ELEMENTS ? space_element_count(space) : (Size)space->nodes.count);
}

/** The array of that name, if it is of the type asked for and fits; or NULL. */
static const Array *find_to_copy(stokesmg_solver *solver, const char *name, int64_t capacity,
                                 bool indices) {
  const Array *array = find_array(solver, name);
  if (!array)
    return NULL;
  const Size length = array_length(&solver->run.solution, array);
  if (indices != (array->kind == ARRAY_ELEMENTS))
    error_set(&solver->error, STOKESMG_BAD_INPUT, "'%s' is read with stokesmg_get_%s", name,
              indices ? "array" : "indices");
  else if (capacity < length)
    error_set(&solver->error, STOKESMG_BAD_INPUT,
              "'%s' has %lld entries, but there is room for %lld", name, (long long)length,
              (long long)capacity);
  return solver->error.status == STOKESMG_OK ? array : NULL;
}

static void copy_values(const Solution *solution, const Array *array, double *values) {
  if (array->kind == ARRAY_HISTORY) {
    memcpy(values, solution->history.reduction,
           (size_t)array_length(solution, array) * sizeof(double));
    return;
  }
  const int count = width(solution, array);
  for (Index node = 0; node < solution->space.nodes.count; node++) {
    Position value;
    if (array->kind == ARRAY_NODES)
      value = space_node_position(&solution->space, node);
    else
      solution_at(solution, array->quantity, node, value.x);
    memcpy(values + (Size)node * count, value.x, (size_t)count * sizeof(double));
  }
}

static void copy_elements(const Solution *solution, const Array *array, int64_t *indices) {
  const int count = width(solution, array);
  for (Size element = 0; element < space_element_count(&solution->space); element++) {
    Index node[10];
    space_element_nodes(&solution->space, element, node);
    for (int i = 0; i < count; i++)
      indices[element * count + i] = node[i];
  }
}

stokesmg_status stokesmg_get_length(stokesmg_solver *solver, const char *name, int64_t *length) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  if (CALL_NEEDS(solver, name) && CALL_NEEDS(solver, length)) {
    const Array *array = find_array(solver, name);
    if (array)
      *length = array_length(&solver->run.solution, array);
  }
  return call_end(solver);
}

stokesmg_status stokesmg_get_array(stokesmg_solver *solver, const char *name, int64_t capacity,
                                   double *values) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  if (CALL_NEEDS(solver, name) && CALL_NEEDS(solver, values)) {
    const Array *array = find_to_copy(solver, name, capacity, false);
    if (array)
      copy_values(&solver->run.solution, array, values);
  }
  return call_end(solver);
}

stokesmg_status stokesmg_get_indices(stokesmg_solver *solver, const char *name, int64_t capacity,
                                     int64_t *indices) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  if (CALL_NEEDS(solver, name) && CALL_NEEDS(solver, indices)) {
    const Array *array = find_to_copy(solver, name, capacity, true);
    if (array)
      copy_elements(&solver->run.solution, array, indices);
  }
  return call_end(solver);
}
