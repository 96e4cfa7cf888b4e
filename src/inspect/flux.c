#include "inspect/flux.h"

#include <math.h>
#include <stdio.h>

/** Facets are bisected until there are FEWEST_PANELS, so that a narrow jet is seen, and further
 * where the rule is inexact, as at a jump, down to the size of MOST_PANELS equal panels. */
enum { FEWEST_PANELS = 1 << 12, MOST_PANELS = 1 << 20 };
/** The relative error at which a panel is accepted. */
#define PANEL_TOLERANCE 1e-6
/** Samples stay this far inside a panel: on the rim of its part a formula may be undefined. */
#define INSET 1e-9
/** The share of the speed that rounding may turn into a normal component. */
#define ROUNDING 1e-10

/** A segment or a triangle. */
typedef struct {
  Position corner[3];
  double size;
} Panel;

/** Integrals of u·n, |u·n| and |u|, and an estimate of the error in the first. */
typedef struct {
  double net, gross, speed, error;
} Flux;

/** What is the same all over a facet. */
typedef struct {
  int dim, shallowest, deepest;
  const Field *velocity;
  Position normal;
  Error *error;
} Integrand;

/** A point of a quadrature rule: its weight, and its coordinates along the edges from corner 0. */
typedef struct {
  double weight, s, t;
} Sample;

/** Both rules are exact for cubics. They include the corners, so no jump can hide near the rim. */
static const Sample SEGMENT_RULE[] = {{1. / 6, 0, 0}, {4. / 6, .5, 0}, {1. / 6, 1, 0}, {0, 0, 0}};
static const Sample TRIANGLE_RULE[] = {
    {1. / 20, 0, 0},   {1. / 20, 1, 0},  {1. / 20, 0, 1},           {2. / 15, .5, 0},
    {2. / 15, .5, .5}, {2. / 15, 0, .5}, {9. / 20, 1. / 3, 1. / 3}, {0, 0, 0}};

static Position difference(Position a, Position b) {
  return (Position){{a.x[0] - b.x[0], a.x[1] - b.x[1], a.x[2] - b.x[2]}};
}

static Position moved(Position a, double factor, Position b) {
  return (Position){{a.x[0] + factor * b.x[0], a.x[1] + factor * b.x[1], a.x[2] + factor * b.x[2]}};
}

static double dot(Position a, Position b) {
  return a.x[0] * b.x[0] + a.x[1] * b.x[1] + a.x[2] * b.x[2];
}

static Flux sum(Flux a, Flux b) {
  return (Flux){a.net + b.net, a.gross + b.gross, a.speed + b.speed, a.error + b.error};
}

static Position velocity_at(const Integrand *f, Position point) {
  Position u = {{0}};
  f->velocity->evaluate(f->velocity->context, point.x, u.x);
  if (f->dim == 2)
    u.x[2] = 0;
  if (!isfinite(u.x[0]) || !isfinite(u.x[1]) || !isfinite(u.x[2]))
    error_set(f->error, STOKESMG_BAD_INPUT,
              f->dim == 2 ? "%s is not finite at (%g, %g)" : "%s is not finite at (%g, %g, %g)",
              f->velocity->label, point.x[0], point.x[1], point.x[2]);
  return u;
}

static Flux apply_rule(const Integrand *f, const Panel *panel) {
  const Position *c = panel->corner;
  Flux flux = {0};
  for (const Sample *at = f->dim == 2 ? SEGMENT_RULE : TRIANGLE_RULE; at->weight > 0; at++) {
    Position point = moved(c[0], at->s + INSET * (1. / f->dim - at->s), difference(c[1], c[0]));
    if (f->dim == 3)
      point = moved(point, at->t + INSET * (1. / 3 - at->t), difference(c[2], c[0]));
    const Position u = velocity_at(f, point);
    const double weight = at->weight * panel->size, outward = weight * dot(u, f->normal);
    flux = sum(flux, (Flux){outward, fabs(outward), weight * sqrt(dot(u, u)), 0});
  }
  return flux;
}

/** Cuts the longest edge in two. */
static void bisect(int dim, const Panel *panel, Panel half[2]) {
  int from = 0;
  Position longest = {{0}};
  for (int i = 0; i < dim; i++) {
    const Position edge = difference(panel->corner[(i + 1) % dim], panel->corner[i]);
    if (dot(edge, edge) > dot(longest, longest)) {
      from = i;
      longest = edge;
    }
  }
  half[0] = half[1] = *panel;
  half[0].size = half[1].size = panel->size / 2;
  half[0].corner[from] = half[1].corner[(from + 1) % dim] = moved(panel->corner[from], .5, longest);
}

/** Adaptive quadrature. `whole` is what the rule gave on the panel. */
static Flux integrate(const Integrand *f, const Panel *panel, Flux whole, int depth) {
  Panel half[2];
  bisect(f->dim, panel, half);
  const Flux first = apply_rule(f, &half[0]), second = apply_rule(f, &half[1]);
  Flux flux = sum(first, second);
  flux.error = fabs(flux.net - whole.net);
  const bool settled = depth >= f->shallowest && flux.error <= PANEL_TOLERANCE * flux.speed;
  if (settled || depth >= f->deepest || f->error->status != STOKESMG_OK)
    return flux;
  return sum(integrate(f, &half[0], first, depth + 1), integrate(f, &half[1], second, depth + 1));
}

/** The facet opposite to a corner, and its outward unit normal. */
static Panel facet_panel(const Mesh *mesh, Index cell, int corner, Position *normal) {
  const Index *vertex = mesh->cell[cell].vertex;
  Panel panel = {0};
  for (int i = 0; i < mesh->dim; i++)
    panel.corner[i] = mesh->position[vertex[i + (i >= corner)]];
  const Position a = difference(panel.corner[1], panel.corner[0]);
  const Position b =
      mesh->dim == 2 ? (Position){{0, 0, 1}} : difference(panel.corner[2], panel.corner[0]);
  const Position cross = {{a.x[1] * b.x[2] - a.x[2] * b.x[1], a.x[2] * b.x[0] - a.x[0] * b.x[2],
                           a.x[0] * b.x[1] - a.x[1] * b.x[0]}};
  const double length = sqrt(dot(cross, cross));
  const Position outward = difference(panel.corner[0], mesh->position[vertex[corner]]);
  *normal = moved((Position){{0}}, copysign(1 / length, dot(cross, outward)), cross);
  panel.size = length / (mesh->dim - 1);
  return panel;
}

/** The velocity given on a boundary facet of a closed piece, or NULL. */
static const Field *given_velocity(const Problem *problem, Index cell, int corner) {
  const Domain *domain = problem->domain;
  const Index condition = domain->condition[topology_facet(&domain->topology, cell, corner)];
  if (condition == NO_SLIP || condition == UNCONSTRAINED ||
      domain->has_outflow[domain->piece[cell]])
    return NULL;
  const Field *velocity = &problem->velocity[condition - 1];
  return velocity->evaluate ? velocity : NULL;
}

static void integrate_pieces(const Problem *problem, Flux *flux, Error *error) {
  const Mesh *mesh = problem->domain->topology.mesh;
  double facets = 1;
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    for (int corner = 0; corner <= mesh->dim; corner++)
      facets += given_velocity(problem, cell, corner) != NULL;
  Integrand f = {.dim = mesh->dim,
                 .shallowest = (int)log2(FEWEST_PANELS / facets),
                 .deepest = (int)fmax(2, log2(MOST_PANELS / facets)),
                 .error = error};
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    for (int corner = 0; corner <= mesh->dim; corner++) {
      f.velocity = given_velocity(problem, cell, corner);
      if (!f.velocity)
        continue;
      const Panel panel = facet_panel(mesh, cell, corner, &f.normal);
      Flux *total = &flux[problem->domain->piece[cell]];
      *total = sum(*total, integrate(&f, &panel, apply_rule(&f, &panel), 0));
    }
}

static bool is_balanced(Flux flux) {
  return fabs(flux.net) <= FLUX_TOLERANCE * flux.gross + 2 * flux.error + ROUNDING * flux.speed;
}

static void refuse(const Domain *domain, Index cell, Flux flux, Error *error) {
  const Mesh *mesh = domain->topology.mesh;
  const double *x = mesh->position[mesh->cell[cell].vertex[0]].x;
  char place[128] = "domain";
  if (domain->piece_count > 1)
    (void)snprintf(place, sizeof place,
                   mesh->dim == 2 ? "piece with the vertex (%g, %g)"
                                  : "piece with the vertex (%g, %g, %g)",
                   x[0], x[1], x[2]);
  error_set(error, STOKESMG_BAD_INPUT,
            "the boundary velocity has a net flux of %.5g %s the %s (%.5g in, %.5g out), which no "
            "incompressible flow can have; balance it, or name an outflow part",
            fabs(flux.net), flux.net > 0 ? "out of" : "into", place, (flux.gross - flux.net) / 2,
            (flux.gross + flux.net) / 2);
}

bool flux_check(const Problem *problem, Error *error) {
  const Domain *domain = problem->domain;
  Pool pool = {.error = error};
  Flux *flux = POOL_NEW(&pool, Flux, domain->piece_count);
  if (!flux)
    return false;
  integrate_pieces(problem, flux, error);
  for (Index cell = 0; cell < domain->topology.mesh->cell_count && !error->status; cell++)
    if (!is_balanced(flux[domain->piece[cell]]))
      refuse(domain, cell, flux[domain->piece[cell]], error);
  pool_free(&pool);
  return error->status == STOKESMG_OK;
}
