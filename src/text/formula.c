#include "text/formula.h"

#include "text/formula/parser.h"
#include <string.h>

const char *formula_last_assignment(const char *text) {
  const char *last = NULL;
  for (const char *c = text; *c; c++) {
    if (strchr("<>!~=", *c) && c[1] == '=')
      c++;
    else if (*c == '=')
      last = c;
  }
  return last;
}

static bool refuse_count(Error *error, const char *label, const char *text, int count,
                         const char *needed) {
  return error_set(error, STOKESMG_BAD_INPUT, "%s, '%.80s', has %d component%s; it needs %s", label,
                   text, count, count == 1 ? "" : "s", needed);
}

static bool is_zero(const Program *program) {
  for (Size i = 0; i < program->count; i++)
    if (program->step[i].kind != STEP_NUMBER || program->step[i].number != 0)
      return false;
  return true;
}

static void evaluate(void *context, const double point[3], double value[3]) {
  program_run(context, point, value);
}

bool formula_check(const char *text, const char *label, Error *error) {
  Pool pool = {.error = error};
  Program program;
  if (parser_translate(&pool, text, label, &program) && program.depth != 2 && program.depth != 3)
    refuse_count(error, label, text, program.depth,
                 "2 in 2D and 3 in 3D, with commas between them");
  pool_free(&pool);
  return error->status == STOKESMG_OK;
}

bool formula_compile(Pool *pool, const char *text, const char *label, int dim, Field *field) {
  static const char *const NEEDED[] = {[1] = "1",
                                       [2] = "2 on this 2D mesh, with a comma between them",
                                       [3] = "3 on this 3D mesh, with commas between them"};
  Program *program = POOL_NEW(pool, Program, 1);
  if (!program || !parser_translate(pool, text, label, program))
    return false;
  if (program->depth != dim)
    return refuse_count(pool->error, label, text, program->depth, NEEDED[dim]);
  *field = (Field){.evaluate = is_zero(program) ? NULL : evaluate,
                   .context = program,
                   .label = label,
                   .thread_safe = true};
  return true;
}

bool formula_check_scalar(const char *text, const char *label, Error *error) {
  Pool pool = {.error = error};
  Field field;
  const bool done = formula_compile_scalar(&pool, text, label, &field);
  pool_free(&pool);
  return done;
}

bool formula_compile_scalar(Pool *pool, const char *text, const char *label, Field *field) {
  return formula_compile(pool, text, label, 1, field);
}
