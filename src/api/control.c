#include "api/control.h"

#include "api/input/boundary.h"
#include "text/formula.h"
#include "text/text.h"
#include <math.h>
#include <stdio.h>
#include <string.h>

static bool is_called(const CellGroup *group, const char *text, bool by_tag) {
  double number;
  return by_tag ? text_to_number(text, &number) && number == group->tag
                : strcmp(group->name, text) == 0;
}

/** The cells of the groups with this name, or this tag; NULL if there is no such group. */
static const bool *find_cells(Pool *pool, const Mesh *mesh, const char *text, bool by_tag) {
  bool *is_chosen = NULL;
  for (const CellGroup *group = mesh->group; group < mesh->group + mesh->group_count; group++) {
    if (!is_called(group, text, by_tag))
      continue;
    is_chosen = is_chosen ? is_chosen : POOL_NEW(pool, bool, mesh->cell_count);
    for (Index k = 0; k < group->cell_count && is_chosen; k++)
      is_chosen[group->cell[k]] = true;
  }
  return is_chosen;
}

static bool refuse_unknown(Error *error, const Mesh *mesh, const char *label, const char *text,
                           const char *as_formula) {
  char known[500] = "";
  for (Index i = 0; i < mesh->group_count; i++) {
    const CellGroup *group = &mesh->group[i];
    char item[128];
    (void)snprintf(item, sizeof item, *group->name ? "%d '%.100s'" : "%d", group->tag, group->name);
    text_list_add(known, sizeof known, item);
  }
  return error_set(error, STOKESMG_BAD_INPUT, "%s '%.100s' is unknown: %s%s%s%.300s", label, text,
                   *known ? "the groups of cells are " : "the mesh has no groups of cells", known,
                   *as_formula ? "; nor is it a formula: " : "", as_formula);
}

/** A name is tried first, then a tag, then a formula. A whole number that is no tag is a mistake,
 * but for the formulas 0 and 1. */
static bool read_region(Pool *pool, const Mesh *mesh, const char *text, const char *label,
                        Region *region) {
  region->cell = find_cells(pool, mesh, text, false);
  region->cell = region->cell ? region->cell : find_cells(pool, mesh, text, true);
  if (region->cell)
    return true;
  double number;
  if (text_to_number(text, &number) && number == floor(number) && number != 0 && number != 1)
    return refuse_unknown(pool->error, mesh, label, text, "");
  Error fault = {0};
  if (!formula_check_scalar(text, label, &fault))
    return refuse_unknown(pool->error, mesh, label, text, fault.message);
  return formula_compile_scalar(pool, text, label, &region->formula) &&
         (region_has_elements(region) ||
          error_set(pool->error, STOKESMG_BAD_INPUT, "%s is empty: its formula is 0", label));
}

static bool setup_region(Pool *pool, const Mesh *mesh, const Setting *setting, const char *label,
                         Region *region) {
  if (!setting->given)
    return true;
  return setting->text ? read_region(pool, mesh, setting->text, label, region)
                       : setting_field(pool, setting, label, mesh->dim, &region->formula);
}

static bool setup_bound(Pool *pool, int dim, const Setting *setting, const char *label,
                        const Field **bound) {
  Field *field = setting->given ? POOL_NEW(pool, Field, 1) : NULL;
  *bound = field;
  return !setting->given || (field && setting_field(pool, setting, label, dim, field));
}

static bool refuse_pair(stokesmg_solver *solver, OptionId id, const char *other, const char *why) {
  return error_set(&solver->error, STOKESMG_BAD_INPUT, "%s has no meaning with %s, %s",
                   OPTIONS[id].name, other, why);
}

/** The noise overrides an alpha of an earlier round. */
static bool check_combination(stokesmg_solver *solver, bool control_off) {
  static const OptionId OF_THE_CONTROL[] = {OPTION_CONTROL_REGION, OPTION_CONTROL_BOUNDARY,
                                            OPTION_LOWER, OPTION_UPPER, OPTION_NOISE};
  const Setting *setting = solver->setting;
  for (size_t i = 0; i < sizeof OF_THE_CONTROL / sizeof *OF_THE_CONTROL; i++)
    if (control_off && setting[OF_THE_CONTROL[i]].given)
      return refuse_pair(solver, OF_THE_CONTROL[i], "control off",
                         "which leaves no force to choose");
  if (setting[OPTION_DATA].given && setting[OPTION_OBSERVE_BOUNDARY].given)
    return refuse_pair(solver, OPTION_OBSERVE_BOUNDARY, "data",
                       "which are observed at their points");
  if (setting[OPTION_NOISE].given && setting[OPTION_ALPHA].given &&
      setting[OPTION_ALPHA].round >= setting[OPTION_NOISE].round)
    return refuse_pair(solver, OPTION_ALPHA, "noise", "which chooses alpha");
  return true;
}

bool control_setup(stokesmg_solver *solver, Pool *pool, Problem *problem) {
  const Setting *setting = solver->setting;
  const Setting *observed = &setting[OPTION_OBSERVE_BOUNDARY];
  const Topology *topology = &problem->domain->topology;
  const Mesh *mesh = topology->mesh;
  Restrictions *given = &problem->restrictions;
  given->control_off = setting_number(solver, OPTION_CONTROL, 1) == 0;
  given->noise = setting_number(solver, OPTION_NOISE, 0);
  return check_combination(solver, given->control_off) &&
         setup_region(pool, mesh, &setting[OPTION_CONTROL_REGION], "the control region",
                      &given->control) &&
         setup_region(pool, mesh, &setting[OPTION_OBSERVE_REGION], "the observed region",
                      &given->observation) &&
         (!observed->given ||
          boundary_facets(solver, pool, topology, observed->text, &given->observation.boundary)) &&
         setup_bound(pool, mesh->dim, &setting[OPTION_LOWER], "the lower bound", &given->lower) &&
         setup_bound(pool, mesh->dim, &setting[OPTION_UPPER], "the upper bound", &given->upper);
}
