#include "text/measurements.h"

#include "text/encoding.h"
#include "text/load.h"
#include "text/table/choice.h"
#include "text/table/guess.h"
#include "text/table/layout.h"
#include "text/table/rows.h"
#include <math.h>

/** Points lie in a plane if z varies by less than this part of their extent: single precision. */
#define FLATNESS 1e-6

static bool check_start(Error *error, const char *bytes, size_t size) {
  static const struct {
    const char *start, *cause;
  } foreign[] = {
      {"PK\x03\x04", "the file is a workbook or an archive; save the table as CSV"},
      {"\xD0\xCF\x11\xE0", "the file is a workbook; save the table as CSV"},
      {"\x1F\x8B", "the file is compressed; unpack it with gunzip"},
      {"#!TDV", "the file is in Tecplot's binary format; export it as text"},
      {"MATLAB ", "the file is a MAT file; export the vectors as text"},
      {"# vtk DataFile", "the file is in a VTK format; save its data from ParaView as CSV"},
      {"<?xml", "the file is XML; save its data as CSV"},
      {"<VTKFile", "the file is in a VTK format; save its data from ParaView as CSV"},
      {"$MeshFormat", "the file is a mesh, not a table of velocities"},
  };
  const Span text = {bytes, bytes + size};
  if (span_is_empty(span_trim(text)))
    return error_set(error, STOKESMG_BAD_INPUT, "the file is empty");
  for (size_t i = 0; i < sizeof foreign / sizeof *foreign; i++)
    if (span_starts(text, foreign[i].start))
      return error_set(error, STOKESMG_BAD_INPUT, "%s", foreign[i].cause);
  return encoding_wide(text) || span_find(text, '\0') == text.end ||
         error_set(error, STOKESMG_BAD_INPUT,
                   "the file has a zero byte, so it is not text; export the vectors as text");
}

static bool choose_columns(const Table *table, const char *choice, WarningSink warnings,
                           Columns *columns) {
  *columns = (Columns){.of = {NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN}};
  if (choice && *choice)
    return choice_apply(table, choice, columns);
  if (table->named == 0)
    return guess_columns(table, warnings, columns);
  if (table->named < table->width)
    return error_set(table->error, STOKESMG_BAD_INPUT,
                     "the header names %d columns, but the rows have %d%s" NAME_THEM
                     "x=1,y=2,u=3,v=4",
                     table->named, table->width,
                     table->separator == ',' ? " (do the numbers have decimal commas?)" : "");
  return columns_from_names(table, columns);
}

static MeasuredColumn describe(Pool *pool, const Table *table, int column) {
  if (column == NO_COLUMN)
    return (MeasuredColumn){0, "", ""};
  return (MeasuredColumn){column + 1, encoding_repair(pool, table->name[column].whole),
                          encoding_repair(pool, table->name[column].unit)};
}

static bool describe_columns(Pool *pool, const Table *table, const Columns *columns,
                             Measurements *result) {
  for (int axis = 0; axis < 3; axis++) {
    result->position_column[axis] = describe(pool, table, columns->of[QUANTITY_X + axis]);
    result->velocity_column[axis] = describe(pool, table, columns->of[QUANTITY_U + axis]);
  }
  for (int i = 0; i < FLAG_LIMIT; i++)
    result->flag_column[i] =
        describe(pool, table, i < columns->flag_count ? columns->flag[i] : NO_COLUMN);
  return pool->error->status == STOKESMG_OK;
}

static void find_box(Measurements *result) {
  result->low = result->high = result->position[0];
  for (Index k = 1; k < result->count; k++)
    for (int axis = 0; axis < 3; axis++) {
      result->low.x[axis] = fmin(result->low.x[axis], result->position[k].x[axis]);
      result->high.x[axis] = fmax(result->high.x[axis], result->position[k].x[axis]);
    }
}

/** Points in a plane z = constant become 2D; what that leaves out is kept aside. */
static bool settle_dimension(Pool *pool, Measurements *result) {
  find_box(result);
  const double *low = result->low.x, *high = result->high.x;
  const bool has_w = result->velocity_column[2].number > 0;
  result->dim = high[2] - low[2] > FLATNESS * fmax(high[0] - low[0], high[1] - low[1]) ? 3 : 2;
  if (result->dim == 3)
    return has_w ||
           error_set(pool->error, STOKESMG_BAD_INPUT,
                     "z runs from %g to %g, but the velocity has no third component" NAME_THEM
                     "w=6, or z=none to take the points as one plane",
                     low[2], high[2]);
  result->height = low[2];
  result->low.x[2] = result->high.x[2] = 0;
  result->across = has_w ? POOL_NEW(pool, double, result->count) : NULL;
  for (Index k = 0; k < result->count; k++) {
    if (result->across)
      result->across[k] = result->velocity[k].x[2];
    result->position[k].x[2] = result->velocity[k].x[2] = 0;
  }
  return !has_w || result->across;
}

bool measurements_parse(Pool *pool, const char *name, const char *bytes, size_t size,
                        const char *columns, WarningSink warnings, Measurements *measurements) {
  *measurements = (Measurements){0};
  if (pool->error->status != STOKESMG_OK)
    return false;
  Pool scratch = {.error = pool->error};
  Span text = {bytes, bytes + size};
  const bool is_text = check_start(pool->error, bytes, size) && encoding_decode(&scratch, &text);
  const Table *table = is_text ? layout_find(&scratch, text) : NULL;
  Columns taken;
  const bool done =
      table && choose_columns(table, columns, warnings, &taken) && columns_check(table, &taken) &&
      rows_read(pool, table, &taken, warnings, measurements) &&
      describe_columns(pool, table, &taken, measurements) && settle_dimension(pool, measurements);
  pool_free(&scratch);
  return done || file_blame(pool->error, name);
}

bool measurements_read(Pool *pool, const char *path, const char *columns, WarningSink warnings,
                       Measurements *measurements) {
  if (pool->error->status != STOKESMG_OK)
    return false;
  Pool scratch = {.error = pool->error};
  Span bytes;
  const bool done = file_load(&scratch, path, &(FileKind){"data", 1, check_start}, &bytes)
                        ? measurements_parse(pool, path, bytes.at, span_length(bytes), columns,
                                             warnings, measurements)
                        : file_blame(pool->error, path);
  pool_free(&scratch);
  return done;
}

static bool moves_across(const Measurements *measurements) {
  for (Index k = 0; measurements->across && k < measurements->count; k++)
    if (measurements->across[k] != 0)
      return true;
  return false;
}

bool measurements_match(Measurements *measurements, int dim, WarningSink warnings, Error *error) {
  if (measurements->dim == 3)
    return dim == 3 || error_set(error, STOKESMG_BAD_INPUT,
                                 "the mesh is 2D, but the data are 3D: their z runs from %g to %g",
                                 measurements->low.x[2], measurements->high.x[2]);
  if (dim == 2) {
    if (moves_across(measurements))
      warning_send(warnings, "the data's third component, across their plane, is left out in 2D");
    return true;
  }
  if (!measurements->across || measurements->position_column[2].number == 0)
    return error_set(error, STOKESMG_BAD_INPUT,
                     "the mesh is 3D, but the data are 2D: they have no column for %s",
                     measurements->across ? "z" : "w");
  measurements->dim = 3;
  measurements->low.x[2] = measurements->high.x[2] = measurements->height;
  for (Index k = 0; k < measurements->count; k++) {
    measurements->position[k].x[2] = measurements->height;
    measurements->velocity[k].x[2] = measurements->across[k];
  }
  return true;
}
