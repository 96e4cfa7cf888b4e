#include "api/input/boundary.h"

#include "api/condition.h"
#include "text/text.h"
#include <stdio.h>
#include <string.h>

/** The conditions as they are laid on the facets, one after the other. */
typedef struct {
  Pool *scratch;
  const Topology *topology;
  WarningSink warnings;
  const Condition **holder; /**< For each face number, the condition that holds, or NULL. */
  Index *code;              /**< The same, as domain_build() takes it. */
} Layout;

/** The number of facets that a condition has met. */
typedef struct {
  Size boundary, interior;
} Tally;

static bool has_name(const Part *part, const char *name) {
  return strcmp(part->name, name) == 0;
}

static bool has_tag(const Part *part, const char *tag) {
  double number;
  return text_to_number(tag, &number) && number == part->tag;
}

typedef bool PartTest(const Part *part, const char *text);

static bool any_part(const Mesh *mesh, PartTest *test, const char *text) {
  for (Index i = 0; i < mesh->part_count; i++)
    if (test(&mesh->part[i], text))
      return true;
  return false;
}

static bool refuse_unknown(const Mesh *mesh, const char *text, Error *error) {
  char known[800] = "";
  for (Index i = 0; i < mesh->part_count; i++) {
    const Part *part = &mesh->part[i];
    char item[128];
    (void)snprintf(item, sizeof item, *part->name ? "%d '%.100s'" : "%d", part->tag, part->name);
    text_list_add(known, sizeof known, item);
  }
  return error_set(error, STOKESMG_BAD_INPUT, "unknown part '%.100s'; %s%s", text,
                   *known ? "the parts are " : "the mesh has no named or tagged boundary", known);
}

static bool agree(const Condition *a, const Condition *b) {
  const Setting *u = &a->velocity, *v = &b->velocity;
  if (u->text && v->text)
    return strcmp(u->text, v->text) == 0;
  return a->kind == b->kind && u->function == v->function && u->context == v->context;
}

/** Gives a facet to a condition, which is of the same round as its holder or of a later one. */
static void claim(const Layout *layout, Index face, const Condition *condition, Index code) {
  const Condition *holder = layout->holder[face];
  if (!holder || holder->round < condition->round) {
    layout->holder[face] = condition;
    layout->code[face] = code;
  } else if (!agree(holder, condition)) {
    error_set(layout->scratch->error, STOKESMG_BAD_INPUT,
              "conflicting conditions: %s on '%.100s' and %s on '%.100s' cover the same facets",
              OPTIONS[holder->kind].name, holder->part, OPTIONS[condition->kind].name,
              condition->part);
  }
}

static bool lay_on_part(const Layout *layout, const Part *part, const Condition *condition,
                        Index code, Tally *tally) {
  Index *face = POOL_NEW(layout->scratch, Index, part->facet_count);
  if (!face || !topology_find_facets(layout->scratch, layout->topology, part->facet_count,
                                     part->facet, face))
    return false;
  for (Index i = 0; i < part->facet_count; i++)
    if (face[i] != NO_INDEX && topology_is_unshared(layout->topology, face[i])) {
      tally->boundary++;
      claim(layout, face[i], condition, code);
    } else {
      tally->interior++;
    }
  return layout->scratch->error->status == STOKESMG_OK;
}

/** A name is tried before a tag, and means all the parts that have it. */
static bool lay(const Layout *layout, const Condition *condition, Index code) {
  const Mesh *mesh = layout->topology->mesh;
  PartTest *test = any_part(mesh, has_name, condition->part) ? has_name : has_tag;
  if (!any_part(mesh, test, condition->part))
    return refuse_unknown(mesh, condition->part, layout->scratch->error);
  Tally tally = {0};
  for (Index i = 0; i < mesh->part_count; i++)
    if (test(&mesh->part[i], condition->part) &&
        !lay_on_part(layout, &mesh->part[i], condition, code, &tally))
      return false;
  if (tally.boundary == 0)
    return error_set(layout->scratch->error, STOKESMG_BAD_INPUT,
                     "the part '%.100s' %s, so it cannot take a boundary condition",
                     condition->part, tally.interior ? "lies inside the domain" : "has no facets");
  if (tally.interior > 0)
    warning_send(layout->warnings,
                 "the condition on '%.100s' holds on its %lld boundary facets, and not on its %lld "
                 "interior ones",
                 condition->part, (long long)tally.boundary, (long long)tally.interior);
  return true;
}

/** A velocity that is the constant 0 is no-slip, so that it also wins at corners. */
static bool lay_all(const Layout *layout, Pool *pool, const Condition *first, Problem *problem) {
  Index count = 0;
  for (const Condition *condition = first; condition; condition = condition->next)
    count++;
  Field *velocity = POOL_NEW(pool, Field, count);
  problem->velocity = velocity;
  problem->velocity_count = 0;
  for (const Condition *condition = first; condition; condition = condition->next) {
    const char *label = condition_label(pool, condition->part);
    Field field;
    if (!velocity || !label ||
        !setting_field(pool, &condition->velocity, label, layout->topology->mesh->dim, &field))
      return false;
    Index code = condition->kind == OPTION_OUTFLOW ? UNCONSTRAINED : NO_SLIP;
    if (field.evaluate) {
      velocity[problem->velocity_count] = field;
      code = ++problem->velocity_count;
    }
    if (!lay(layout, condition, code))
      return false;
  }
  return velocity != NULL;
}

bool boundary_build(stokesmg_solver *solver, Pool *pool, const Topology *topology,
                    Problem *problem) {
  const Size faces = (Size)SUPPORTS * topology->mesh->cell_count;
  Pool scratch = {.error = pool->error};
  Layout layout = {.scratch = &scratch, .topology = topology, .warnings = solver_warnings(solver)};
  layout.holder = POOL_NEW(&scratch, const Condition *, faces);
  layout.code = POOL_NEW(&scratch, Index, faces);
  Domain *domain = POOL_NEW(pool, Domain, 1);
  const bool built = domain && lay_all(&layout, pool, solver->conditions, problem) &&
                     domain_build(pool, topology, layout.code, domain);
  problem->domain = domain;
  pool_free(&scratch);
  return built;
}
