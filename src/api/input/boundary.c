#include "api/input/boundary.h"

#include "api/input/parts.h"

/** The conditions as they are laid on the facets, one after the other. */
typedef struct {
  stokesmg_solver *solver;
  Pool *pool;
  const Topology *topology;
  const Condition **holder; /**< For each face number, the condition that holds, or NULL. */
  Index *code;              /**< The same, as domain_build() takes it. */
} Layout;

bool boundary_facets(stokesmg_solver *solver, Pool *pool, const Topology *topology,
                     const char *part, Facets *facets) {
  return parts_find_facets(pool, topology, part, solver_warnings(solver), facets);
}

static bool refuse_conflict(const Layout *layout, const Condition *holder, OptionId kind,
                            const char *part) {
  return error_set(
      layout->pool->error, STOKESMG_BAD_INPUT,
      "conflicting conditions: %s on '%.100s' and %s on '%.100s' cover the same facets",
      OPTIONS[holder->kind].name, holder->part, OPTIONS[kind].name, part);
}

/** Gives facets to a condition, which is of the same round as their holders or of a later one. */
static bool claim(const Layout *layout, Facets facets, const Condition *condition, Index code) {
  for (const Index *face = facets.face; face < facets.face + facets.count; face++) {
    const Condition *holder = layout->holder[*face];
    if (!holder || holder->value.round < condition->value.round) {
      layout->holder[*face] = condition;
      layout->code[*face] = code;
    } else if (holder->kind != condition->kind ||
               !setting_has_same_field(&holder->value, &condition->value)) {
      return refuse_conflict(layout, holder, condition->kind, condition->part);
    }
  }
  return true;
}

/** A velocity that is the constant 0 is no-slip, so that it also wins at corners. */
static bool lay(const Layout *layout, const Condition *condition, Field *velocity,
                Traction *traction, Problem *problem) {
  Pool *pool = layout->pool;
  const char *label = condition_label(pool, condition->kind, condition->part);
  Field field;
  Facets facets;
  if (!label ||
      !setting_field(pool, &condition->value, label, layout->topology->mesh->dim, &field) ||
      !boundary_facets(layout->solver, pool, layout->topology, condition->part, &facets))
    return false;
  Index code = condition->kind == OPTION_DIRICHLET ? NO_SLIP : UNCONSTRAINED;
  if (condition->kind == OPTION_TRACTION) {
    traction[problem->traction_count++] = (Traction){.facets = facets, .field = field};
  } else if (!field_is_zero(&field)) {
    velocity[problem->velocity_count] = field;
    code = ++problem->velocity_count;
  }
  return claim(layout, facets, condition, code);
}

/** Leaves to a traction the facets that its condition still holds when all are laid. */
static bool trim(const Layout *layout, const Condition *condition, Facets *facets) {
  Index *face = POOL_NEW(layout->pool, Index, facets->count);
  Index count = 0;
  for (Index k = 0; face && k < facets->count; k++)
    if (layout->holder[facets->face[k]] == condition)
      face[count++] = facets->face[k];
  *facets = (Facets){.count = count, .face = face};
  return face != NULL;
}

static bool lay_all(const Layout *layout, Problem *problem) {
  const Condition *first = layout->solver->conditions;
  Index count = 0;
  for (const Condition *condition = first; condition; condition = condition->next)
    count++;
  Field *velocity = POOL_NEW(layout->pool, Field, count);
  Traction *traction = POOL_NEW(layout->pool, Traction, count);
  problem->velocity = velocity;
  problem->traction = traction;
  bool laid = velocity && traction;
  for (const Condition *condition = first; laid && condition; condition = condition->next)
    laid = lay(layout, condition, velocity, traction, problem);
  for (const Condition *condition = first; laid && condition; condition = condition->next)
    if (condition->kind == OPTION_TRACTION)
      laid = trim(layout, condition, &traction++->facets);
  return laid;
}

/** The control adds to an outflow or a traction, and overrides a velocity of an earlier round. */
static bool open_for_control(const Layout *layout, Facets *facets) {
  const Setting *control = &layout->solver->setting[OPTION_CONTROL_BOUNDARY];
  if (!control->given)
    return true;
  if (!boundary_facets(layout->solver, layout->pool, layout->topology, control->text, facets))
    return false;
  for (const Index *face = facets->face; face < facets->face + facets->count; face++) {
    const Condition *holder = layout->holder[*face];
    if (holder && holder->kind == OPTION_DIRICHLET && holder->value.round >= control->round)
      return refuse_conflict(layout, holder, OPTION_CONTROL_BOUNDARY, control->text);
    layout->code[*face] = UNCONSTRAINED;
  }
  return true;
}

static bool has_conditions(const Domain *domain, const Index *code) {
  const Topology *topology = &domain->topology;
  for (Index cell = 0; cell < topology->mesh->cell_count; cell++)
    for (int corner = 0; corner <= topology->mesh->dim; corner++) {
      const Index face = topology_facet(topology, cell, corner);
      if (topology_is_unshared(topology, face) && domain->condition[face] != code[face])
        return false;
    }
  return true;
}

/** The cache's domain if its facets have these conditions, or else a new one; or NULL. */
static const Domain *find_domain(Cache *cache, const Topology *topology, const Index *code) {
  if (cache->domain && has_conditions(cache->domain, code))
    return cache->domain;
  cache_forget_domain(cache);
  Domain *domain = POOL_NEW(&cache->domain_pool, Domain, 1);
  if (domain && domain_build(&cache->domain_pool, topology, code, domain))
    cache->domain = domain;
  return cache->domain;
}

bool boundary_build(stokesmg_solver *solver, Pool *pool, const Topology *topology, bool is_open,
                    Problem *problem) {
  const Size faces = (Size)SUPPORTS * topology->mesh->cell_count;
  Pool scratch = {.error = pool->error};
  Layout layout = {.solver = solver, .pool = pool, .topology = topology};
  layout.holder = POOL_NEW(&scratch, const Condition *, faces);
  layout.code = POOL_NEW(&scratch, Index, faces);
  for (Size face = 0; is_open && layout.code && face < faces; face++)
    layout.code[face] = UNCONSTRAINED;
  const bool laid = layout.holder && layout.code && lay_all(&layout, problem) &&
                    open_for_control(&layout, &problem->restrictions.control.boundary);
  problem->domain = laid ? find_domain(&solver->cache, topology, layout.code) : NULL;
  pool_free(&scratch);
  return problem->domain != NULL;
}
