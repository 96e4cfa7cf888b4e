#include "inspect/flux/integral.h"

#include <math.h>

/** Facets are bisected until there are FEWEST_PANELS, so that a narrow jet is seen, and further
 * where the rule is inexact, as at a jump, down to the size of MOST_PANELS equal panels. */
enum { FEWEST_PANELS = 1 << 12, MOST_PANELS = 1 << 20, DEPTH_LIMIT = 21 };
/** The relative error at which a panel is accepted. */
#define PANEL_TOLERANCE 1e-6
#define INSET 1e-9

/** A point of a quadrature rule. */
typedef struct {
  double weight;
  FacetPoint at;
} Sample;

/** Both rules are exact for cubics. They include the corners, so no jump can hide near the rim. */
static const Sample SEGMENT_RULE[] = {{1. / 6, {0, 0}}, {4. / 6, {.5, 0}}, {1. / 6, {1, 0}}};
static const Sample TRIANGLE_RULE[] = {
    {1. / 20, {0, 0}},   {1. / 20, {1, 0}},  {1. / 20, {0, 1}},          {2. / 15, {.5, 0}},
    {2. / 15, {.5, .5}}, {2. / 15, {0, .5}}, {9. / 20, {1. / 3, 1. / 3}}};

/** So many panels are sampled by one call of the field. */
enum { GROUP = BATCH / 7 / 2 * 2 };

/** A piece of a facet. */
typedef struct {
  Index facet;
  int depth; /**< How often the facet was halved. */
  FacetPoint corner[3];
  Flux flux; /**< By the rule. */
} Panel;

/** The integration of one velocity after another. */
typedef struct {
  Error *error;
  const Problem *problem;
  const BoundaryFacet *facet;
  const Sample *rule;
  int samples, shallowest, deepest;
  Flux *flux;
  Index waiting;
  Panel stack[GROUP * (DEPTH_LIMIT + 2)], half[GROUP];
  FacetPoint at[BATCH];
  Position point[BATCH], value[BATCH];
} Work;

Flux flux_sum(Flux a, Flux b) {
  return (Flux){a.net + b.net, a.gross + b.gross, a.speed + b.speed, a.error + b.error,
                a.spread + b.spread};
}

const Field *flux_velocity(const Problem *problem, const BoundaryFacet *facet) {
  if (facet->condition == NO_SLIP || facet->condition == UNCONSTRAINED)
    return NULL;
  const Field *velocity = &problem->velocity[facet->condition - 1];
  return field_is_zero(velocity) ? NULL : velocity;
}

FacetPoint flux_inset(int dim, FacetPoint at) {
  return (FacetPoint){at.s + INSET * (1. / dim - at.s),
                      dim == 2 ? 0 : at.t + INSET * (1. / 3 - at.t)};
}

static FacetPoint point_in(const Panel *panel, FacetPoint at) {
  const FacetPoint *c = panel->corner;
  return (FacetPoint){c[0].s + at.s * (c[1].s - c[0].s) + at.t * (c[2].s - c[0].s),
                      c[0].t + at.s * (c[1].t - c[0].t) + at.t * (c[2].t - c[0].t)};
}

static double length(Position a) {
  return sqrt(position_dot(a, a));
}

/** Applies the rule to the samples from number `first` on. */
static bool apply_rule(Work *work, Index first, Panel *panel) {
  const BoundaryFacet *facet = &work->facet[panel->facet];
  const Domain *domain = work->problem->domain;
  Flux flux = {0};
  for (Index i = first; i < first + work->samples; i++) {
    Position *u = &work->value[i];
    if (facet->dim == 2)
      u->x[2] = 0;
    if (!isfinite(u->x[0] + u->x[1] + u->x[2])) {
      if (!facet->curved && !domain->has_outflow[domain->piece[facet->cell]])
        return field_refuse(work->error, flux_velocity(work->problem, facet), "is not finite",
                            facet->dim, work->point[i]);
      *u = (Position){{0}};
    }
    const Position normal = surface_normal(facet, work->at[i]);
    const double weight = work->rule[i - first].weight / (1 << panel->depth);
    const double outward = weight * position_dot(*u, normal), size = weight * length(normal);
    flux = flux_sum(flux, (Flux){outward, fabs(outward), size * length(*u), 0,
                                 2 * size * length(position_minus(*u, work->value[first]))});
  }
  panel->flux = flux;
  return true;
}

/** Applies the rule to at most GROUP panels that have one velocity. */
static bool sample(Work *work, Index count, Panel *panel) {
  const int dim = work->facet->dim;
  for (Index i = 0; i < count * work->samples; i++) {
    const Panel *own = &panel[i / work->samples];
    work->at[i] = point_in(own, flux_inset(dim, work->rule[i % work->samples].at));
    work->point[i] = surface_position(&work->facet[own->facet], work->at[i]);
  }
  bool done = field_evaluate(work->error, flux_velocity(work->problem, &work->facet[panel->facet]),
                             (Size)count * work->samples, work->point, work->value);
  for (Index p = 0; done && p < count; p++)
    done = apply_rule(work, p * work->samples, &panel[p]);
  return done;
}

/** Cuts the longest edge in two. */
static void bisect(const BoundaryFacet *facet, const Panel *panel, Panel half[2]) {
  int from = 0;
  double longest = 0;
  for (int i = 0; i < 3 && facet->dim == 3; i++) {
    const Position edge = position_minus(surface_position(facet, panel->corner[(i + 1) % 3]),
                                         surface_position(facet, panel->corner[i]));
    from = position_dot(edge, edge) > longest ? i : from;
    longest = fmax(longest, position_dot(edge, edge));
  }
  const FacetPoint a = panel->corner[from], b = panel->corner[(from + 1) % 3];
  half[0] = half[1] = *panel;
  half[0].depth = half[1].depth = panel->depth + 1;
  half[0].corner[from] = half[1].corner[(from + 1) % 3] =
      (FacetPoint){(a.s + b.s) / 2, (a.t + b.t) / 2};
}

/** Halves the panels on top of the stack. Halves that agree with their whole are done. */
static bool refine(Work *work) {
  const Index count = work->waiting < GROUP / 2 ? work->waiting : GROUP / 2;
  double whole[GROUP / 2];
  work->waiting -= count;
  for (Size p = 0; p < count; p++) {
    const Panel *panel = &work->stack[work->waiting + p];
    whole[p] = panel->flux.net;
    bisect(&work->facet[panel->facet], panel, &work->half[2 * p]);
  }
  if (!sample(work, 2 * count, work->half))
    return false;
  for (Size p = 0; p < count; p++) {
    const Panel *half = &work->half[2 * p];
    Flux flux = flux_sum(half[0].flux, half[1].flux);
    flux.error = fabs(flux.net - whole[p]);
    flux.spread = 0;
    if (half->depth > work->deepest ||
        (half->depth > work->shallowest && flux.error <= PANEL_TOLERANCE * flux.speed)) {
      work->flux[half->facet] = flux_sum(work->flux[half->facet], flux);
    } else {
      work->stack[work->waiting++] = half[0];
      work->stack[work->waiting++] = half[1];
    }
  }
  return true;
}

/** Integrates over the whole facets that are on the stack, if any. */
static bool work_off(Work *work) {
  if (work->waiting > 0 && !sample(work, work->waiting, work->stack))
    return false;
  for (Index p = 0; p < work->waiting; p++)
    work->flux[work->stack[p].facet].spread = work->stack[p].flux.spread;
  while (work->waiting > 0)
    if (!refine(work))
      return false;
  return true;
}

static bool integrate_condition(Work *work, const Surface *surface, Index condition) {
  for (Index i = 0; i < surface->count; i++) {
    if (surface->facet[i].condition != condition ||
        !flux_velocity(work->problem, &surface->facet[i]))
      continue;
    work->stack[work->waiting++] = (Panel){.facet = i, .corner = {{0, 0}, {1, 0}, {0, 1}}};
    if (work->waiting == GROUP && !work_off(work))
      return false;
  }
  return work_off(work);
}

Flux *flux_integrate(Pool *pool, const Problem *problem, const Surface *surface) {
  Flux *flux = POOL_NEW(pool, Flux, surface->count);
  Work *work = POOL_NEW(pool, Work, 1);
  if (!flux || !work)
    return NULL;
  double given = 1;
  for (Index i = 0; i < surface->count; i++)
    given += flux_velocity(problem, &surface->facet[i]) != NULL;
  work->error = pool->error;
  work->problem = problem;
  work->facet = surface->facet;
  work->rule = surface->facet->dim == 2 ? SEGMENT_RULE : TRIANGLE_RULE;
  work->samples = surface->facet->dim == 2 ? 3 : 7;
  work->shallowest = (int)log2(FEWEST_PANELS / given);
  work->deepest = (int)fmax(2, log2(MOST_PANELS / given));
  work->flux = flux;
  for (Index condition = 1; condition <= problem->velocity_count; condition++)
    if (!integrate_condition(work, surface, condition))
      return NULL;
  return flux;
}
