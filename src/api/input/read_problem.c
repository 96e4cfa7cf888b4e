/** @file
 * Options set from a problem file. */
#include "api/input/coarse_mesh.h"
#include "api/set.h"
#include "text/problem_file.h"

/** Paths start at the folder of the problem file, and so does the search for a file that has the
 * name of a built-in mesh. */
static bool apply_value(stokesmg_solver *solver, Pool *pool, const char *path, OptionId id,
                        const char *value) {
  const ValueKind kind = OPTIONS[id].kind;
  if (!*value || (kind != VALUE_PATH && kind != VALUE_MESH))
    return set_from_text(solver, id, value);
  const char *resolved = problem_file_resolve(pool, path, value);
  const BuiltIn built_in =
      resolved && kind == VALUE_MESH ? coarse_mesh_named(value, resolved) : NOT_BUILT_IN;
  if (!resolved || !set_from_text(solver, id, built_in ? value : resolved))
    return false;
  solver->setting[id].number = built_in;
  return true;
}

/** `line` holds, for each option, the line that has set it, or 0. */
static bool apply_entry(stokesmg_solver *solver, Pool *pool, const char *path,
                        const ProblemEntry *entry, int line[OPTION_COUNT]) {
  OptionId id;
  if (!option_find(entry->key, &id, pool->error))
    return false;
  if (line[id] && !option_is_repeatable(&OPTIONS[id]))
    return error_set(pool->error, STOKESMG_BAD_INPUT, "%s is already set on line %d", entry->key,
                     line[id]);
  line[id] = entry->line;
  return apply_value(solver, pool, path, id, entry->value);
}

static void apply_file(stokesmg_solver *solver, Pool *pool, const char *path, ProblemFile file) {
  if (!file.first)
    error_set(pool->error, STOKESMG_BAD_INPUT, "the problem file %s sets no option", path);
  int line[OPTION_COUNT] = {0};
  const ProblemEntry *entry = file.first;
  while (entry && apply_entry(solver, pool, path, entry, line))
    entry = entry->next;
  if (!entry)
    return;
  const Error cause = solver->error;
  solver->error = (Error){0};
  error_set(&solver->error, cause.status, "%s, line %d: %s", path, entry->line, cause.message);
}

stokesmg_status stokesmg_read_problem(stokesmg_solver *solver, const char *path) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  Pool pool = {.error = &solver->error};
  ProblemFile file;
  solver->round++;
  if (CALL_NEEDS(solver, path) && problem_file_read(&pool, path, &file))
    apply_file(solver, &pool, path, file);
  solver->round++;
  pool_free(&pool);
  return call_end(solver);
}
