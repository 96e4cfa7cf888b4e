#include "space/assembly/assemble.h"

#include "space/assembly/elements.h"
#include "space/assembly/job.h"

static bool assemble_with(Pool *pool, Pool *temporary, Assembly *job) {
  const Index cells = job->topology->mesh->cell_count;
  Sparse *matrix = job->matrix;
  job->census.next = POOL_NEW(temporary, Index, job->rows->point_count);
  job->room = POOL_NEW(temporary, Room, cells + 1);
  if (!job->room)
    return false;
  census_take(job->form, job->rows->point_count, job->rows->point, &job->census);
  if (!assembly_plan(job))
    return error_set(pool->error, STOKESMG_TOO_LARGE,
                     "a matrix has more than %d stored entries, the limit of one process",
                     INDEX_LIMIT);
  matrix->offset_count = (Index)job->room[cells].offsets;
  matrix->entry_count = (Index)job->room[cells].entries;
  matrix->row = POOL_NEW(pool, Row, matrix->rows);
  matrix->offset = POOL_NEW(pool, Index, matrix->offset_count);
  matrix->value = POOL_NEW(pool, double, (Size)matrix->width * matrix->entry_count);
  job->source = POOL_NEW(temporary, Source, matrix->entry_count);
  bool *fits = POOL_NEW(temporary, bool, cells);
  const CurvedRows curved = {job->form, job->divisions, job->geometry,
                             job->rows, job->columns,   matrix};
  return fits &&
         ((assembly_fill(job, fits) &&
           (!job->has_curves || (sparse_is_valid(matrix) && assembly_add_elements(&curved)))) ||
          error_set(pool->error, STOKESMG_FAILED, "the stencils do not fit the mesh"));
}

bool assemble(Pool *pool, const Stencils *stencils, const Geometry *geometry, const Numbering *rows,
              const Numbering *columns, Sparse *matrix) {
  const Form form = stencils->form;
  const Index divisions = rows->subdivisions / form.row_degree;
  const bool has_curves = rows->topology->mesh->bend && form.integrand != FORM_EMBEDDING;
  Pool temporary = {.error = pool->error};
  Assembly job = {form,     divisions, has_curves, rows->topology,  stencils,
                  geometry, rows,      columns,    .matrix = matrix};
  *matrix = (Sparse){rows->count, columns->count, .width = form_width(form)};
  const bool done = assemble_with(pool, &temporary, &job);
  pool_free(&temporary);
  return done;
}
