#include "api/input/probes.h"

#include "text/text.h"
#include <string.h>

/** Two or three numbers with commas between them, in parentheses or not. */
static bool parse_point(Pool *scratch, const char *text, Probe *probe) {
  char *rest = text_trimmed(scratch, text, strlen(text));
  if (rest && *rest == '(' && rest[strlen(rest) - 1] == ')') {
    rest[strlen(rest) - 1] = '\0';
    rest++;
  }
  while (rest && probe->dim < 3) {
    const size_t length = strcspn(rest, ",");
    const char *number = text_trimmed(scratch, rest, length);
    if (!number || !text_to_number(number, &probe->point.x[probe->dim++]))
      return false;
    if (!rest[length])
      return probe->dim >= 2;
    rest += length + 1;
  }
  return false;
}

bool probes_add(stokesmg_solver *solver, const char *text) {
  Pool scratch = {.error = &solver->error};
  Probe parsed = {.earlier = solver->probes};
  if (!parse_point(&scratch, text, &parsed))
    error_set(&solver->error, STOKESMG_BAD_INPUT,
              "a probe is two or three numbers, as '0.5, 0.25', not '%.100s'", text);
  pool_free(&scratch);
  Setting *setting = &solver->setting[OPTION_PROBE];
  setting->pool.error = &solver->error;
  Probe *probe = POOL_NEW(&setting->pool, Probe, 1);
  if (!probe)
    return false;
  *probe = parsed;
  solver->probes = probe;
  setting->given = true;
  return true;
}

bool probes_list(const stokesmg_solver *solver, Pool *pool, Problem *problem) {
  const int dim = problem->domain->topology.mesh->dim;
  Index count = 0;
  for (const Probe *probe = solver->probes; probe; probe = probe->earlier, count++)
    if (probe->dim != dim)
      return error_set(pool->error, STOKESMG_BAD_INPUT,
                       "the probe at (%g, %g%s) has %d coordinates, but the mesh is in %dD",
                       probe->point.x[0], probe->point.x[1], dim == 2 ? ", ..." : "", probe->dim,
                       dim);
  Position *point = POOL_NEW(pool, Position, count);
  problem->probe = point;
  problem->probe_count = count;
  for (const Probe *probe = solver->probes; point && probe; probe = probe->earlier)
    point[--count] = probe->point;
  return point != NULL;
}
