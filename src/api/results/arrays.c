/** @file
 * The arrays of the results, by name. */
#include "api/results/results.h"
#include "text/text.h"
#include <string.h>

/** What an array has a row for. */
typedef enum { EACH_ITERATE, EACH_ELEMENT, EACH_NODE, EACH_PROBE } Rows;

/** What a row is. */
typedef enum { ROW_SCALAR, ROW_VECTOR, ROW_POSITION, ROW_NODES } RowKind;

typedef struct {
  const char *name;
  Rows rows;
  RowKind row;
  Quantity quantity; /**< Of a vector or a scalar at a node or a probe. */
} Array;

static const Array ARRAYS[] = {
    {"history", EACH_ITERATE, .row = ROW_SCALAR},
    {"elements", EACH_ELEMENT, .row = ROW_NODES},
    {"nodes", EACH_NODE, .row = ROW_POSITION},
    {"velocity", EACH_NODE, ROW_VECTOR, QUANTITY_VELOCITY},
    {"pressure", EACH_NODE, ROW_SCALAR, QUANTITY_PRESSURE},
    {"control", EACH_NODE, ROW_VECTOR, QUANTITY_CONTROL},
    {"target", EACH_NODE, ROW_VECTOR, QUANTITY_TARGET},
    {"adjoint_velocity", EACH_NODE, ROW_VECTOR, QUANTITY_ADJOINT_VELOCITY},
    {"adjoint_pressure", EACH_NODE, ROW_SCALAR, QUANTITY_ADJOINT_PRESSURE},
    {"active_bound", EACH_NODE, ROW_VECTOR, QUANTITY_ACTIVE_BOUND},
    {"control_region", EACH_NODE, ROW_SCALAR, QUANTITY_CONTROL_REGION},
    {"observed_region", EACH_NODE, ROW_SCALAR, QUANTITY_OBSERVED_REGION},
    {"probe_points", EACH_PROBE, .row = ROW_POSITION},
    {"probe_velocity", EACH_PROBE, ROW_VECTOR, QUANTITY_VELOCITY},
    {"probe_pressure", EACH_PROBE, ROW_SCALAR, QUANTITY_PRESSURE},
    {"probe_control", EACH_PROBE, ROW_VECTOR, QUANTITY_CONTROL},
};

/** The array of that name in the results, or NULL. */
static const Array *find_array(stokesmg_solver *solver, const char *name) {
  char known[512] = "";
  for (size_t i = 0; i < sizeof ARRAYS / sizeof *ARRAYS; i++) {
    if (strcmp(name, ARRAYS[i].name) == 0)
      return results_exist(solver) ? &ARRAYS[i] : NULL;
    text_list_add(known, sizeof known, ARRAYS[i].name);
  }
  results_refuse_name(&solver->error, "array", name, known);
  return NULL;
}

static int width(const Solution *solution, const Array *array) {
  const int dim = results_dimension(solution);
  if (array->row == ROW_NODES)
    return (dim + 1) * (dim + 2) / 2;
  return array->row == ROW_SCALAR ? 1 : dim;
}

static Size row_count(const Solution *solution, const Array *array) {
  const Size count[] = {[EACH_ITERATE] = (Size)solution->history.iterations + 1,
                        [EACH_ELEMENT] = space_element_count(&solution->space),
                        [EACH_NODE] = solution->space.nodes.count,
                        [EACH_PROBE] = solution->probe_count};
  return count[array->rows];
}

static Size array_length(const Solution *solution, const Array *array) {
  return width(solution, array) * row_count(solution, array);
}

/** The array of that name, if it is of the type asked for and fits; or NULL. */
static const Array *find_to_copy(stokesmg_solver *solver, const char *name, int64_t capacity,
                                 bool indices) {
  const Array *array = find_array(solver, name);
  if (!array)
    return NULL;
  const Size length = array_length(&solver->run.solution, array);
  if (indices != (array->row == ROW_NODES))
    error_set(&solver->error, STOKESMG_BAD_INPUT, "'%s' is read with stokesmg_get_%s", name,
              indices ? "array" : "indices");
  else if (capacity < length)
    error_set(&solver->error, STOKESMG_BAD_INPUT,
              "'%s' has %lld entries, but there is room for %lld", name, (long long)length,
              (long long)capacity);
  return solver->error.status == STOKESMG_OK ? array : NULL;
}

static Position probe_row(const Probed *probed, const Array *array) {
  if (array->row == ROW_POSITION)
    return probed->point;
  if (array->row == ROW_SCALAR)
    return (Position){{probed->pressure}};
  return array->quantity == QUANTITY_VELOCITY ? probed->velocity : probed->control;
}

static Position row_at(const Solution *solution, const Array *array, Index row) {
  Position value = {{0}};
  if (array->rows == EACH_ITERATE)
    value.x[0] = solution->history.reduction[row];
  else if (array->rows == EACH_PROBE)
    value = probe_row(&solution->probed[row], array);
  else if (array->row == ROW_POSITION)
    value = space_node_position(&solution->space, row);
  else
    solution_at(solution, array->quantity, row, value.x);
  return value;
}

static void copy_values(const Solution *solution, const Array *array, double *values) {
  const int count = width(solution, array);
  const Size rows = row_count(solution, array);
  for (Index row = 0; row < rows; row++) {
    const Position value = row_at(solution, array, row);
    memcpy(values + (Size)row * count, value.x, (size_t)count * sizeof(double));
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
