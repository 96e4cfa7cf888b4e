/** @file
 * `stokesmg data`: what was read from a table of measured velocities. */
#include "api/solver.h"
#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/json.h"
#include "inspect/box.h"
#include "text/measurements.h"

static Position mean(Index count, const Position *vector) {
  Position sum = {{0}};
  for (Index k = 0; k < count; k++)
    for (int axis = 0; axis < 3; axis++)
      sum.x[axis] += vector[k].x[axis];
  for (int axis = 0; axis < 3; axis++)
    sum.x[axis] /= count;
  return sum;
}

static void json_vector(Json *json, const char *key, int dim, Position vector) {
  json_open(json, key, '[');
  for (int axis = 0; axis < dim; axis++)
    json_number(json, NULL, vector.x[axis]);
  json_close(json, ']');
}

static void json_columns(Json *json, const char *key, int count, const MeasuredColumn *column) {
  json_open(json, key, '[');
  for (int i = 0; i < count && column[i].number > 0; i++) {
    json_open(json, NULL, '{');
    json_number(json, "number", column[i].number);
    json_text(json, "name", column[i].name);
    json_text(json, "unit", column[i].unit);
    json_close(json, '}');
  }
  json_close(json, ']');
}

static void print_json(const Measurements *data) {
  Json json = {.stream = stdout};
  json_open(&json, NULL, '{');
  json_number(&json, "dimension", data->dim);
  json_number(&json, "rows", data->rows);
  json_number(&json, "valid", data->count);
  json_vector(&json, "mean_position", data->dim, mean(data->count, data->position));
  json_vector(&json, "mean_velocity", data->dim, mean(data->count, data->velocity));
  json_open(&json, "bounding_box", '{');
  json_vector(&json, "low", data->dim, data->low);
  json_vector(&json, "high", data->dim, data->high);
  json_close(&json, '}');
  json_open(&json, "columns", '{');
  json_columns(&json, "position", data->dim, data->position_column);
  json_columns(&json, "velocity", data->dim, data->velocity_column);
  json_columns(&json, "flags", FLAG_LIMIT, data->flag_column);
  json_close(&json, '}');
  json_close(&json, '}');
}

static void print_name(const MeasuredColumn *column) {
  printf("  %6d  ", column->number);
  console_write(stdout, column->name);
  if (*column->unit) {
    printf("%sin ", *column->name ? ", " : "");
    console_write(stdout, column->unit);
  }
  putchar('\n');
}

static void print_vector(const char *letters, const Measurements *data, const Position *vector,
                         const MeasuredColumn *column) {
  const Position middle = mean(data->count, vector);
  const Box box = box_around(data->count, vector);
  for (int axis = 0; axis < data->dim; axis++) {
    printf("%-4c %12.6g %12.6g %12.6g", letters[axis], box.low.x[axis], middle.x[axis],
           box.high.x[axis]);
    print_name(&column[axis]);
  }
}

static void print_report(const Measurements *data) {
  printf("Dimension  %d\nRows       %d\nValid      %d\n\n%17s %12s %12s  Column\n", data->dim,
         data->rows, data->count, "Least", "Mean", "Greatest");
  print_vector("xyz", data, data->position, data->position_column);
  print_vector("uvw", data, data->velocity, data->velocity_column);
  for (int i = 0; i < FLAG_LIMIT && data->flag_column[i].number > 0; i++) {
    printf("%-43s", "flag");
    print_name(&data->flag_column[i]);
  }
}

static ExitCode run(stokesmg_solver *solver, const Arguments *arguments) {
  const stokesmg_status status = arguments_apply(arguments, solver);
  if (status != STOKESMG_OK)
    return console_finish(status, stokesmg_message(solver));
  if (!arguments_switch(solver, OPTION_QUIET))
    console_watch(solver);
  Error error = {0};
  Pool pool = {.error = &error};
  Measurements data;
  if (measurements_read(&pool, arguments->operand, solver->setting[OPTION_DATA_COLUMNS].text,
                        solver_warnings(solver), &data))
    (arguments_switch(solver, OPTION_JSON) ? print_json : print_report)(&data);
  pool_free(&pool);
  return console_finish(error.status, error.message);
}

const Command DATA_COMMAND = {
    .name = "data",
    .operand = "FILE",
    .summary = "Show what is read from a table of measured velocities",
    .options = (const Option *const[]){&OPTIONS[OPTION_DATA_COLUMNS], &OPTIONS[OPTION_JSON],
                                       &OPTIONS[OPTION_QUIET], NULL},
    .notes = "FILE is from OpenPIV, PIVlab, DaVis, TSI Insight, ParaView or a spreadsheet.\n"
             "Invalid, masked and NaN rows are counted, and left out of the other figures.\n",
    .run = run,
};
