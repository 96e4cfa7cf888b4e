#include "inspect/flux/rim.h"

#include <math.h>

/** On finer levels this many nodes of a coarse edge stand for all. */
enum { MOST_NODES = 64 };

/** What one velocity is given to carry, inwards [0] and outwards [1]. */
typedef struct {
  double given[2], cut[2];
  double slant; /**< What it may seem to carry through chords, or by rounding, though tangential. */
} Passage;

/** The node number k of `nodes` on the ridge opposite to a corner. */
static FacetPoint rim_node(int dim, int opposite, int k, int nodes) {
  const double along = (k + 0.5) / nodes;
  if (dim == 2)
    return (FacetPoint){opposite == 0, 0};
  return opposite == 0   ? (FacetPoint){along, 1 - along}
         : opposite == 1 ? (FacetPoint){0, along}
                         : (FacetPoint){along, 0};
}

/** A quadratic's integral takes 1/6 of each end of a segment, and 1/3 of each midside node of a
 * triangle and nothing of its corners. With n pieces to an edge, a ridge thus has 1/(6n) of the
 * facet in 2D, and 1/(3n) in 3D. */
static bool add_ridge(Error *error, const Problem *problem, const BoundaryFacet *facet,
                      int opposite, Passage *passage) {
  const double pieces = ldexp(1, problem->level);
  const int nodes = facet->dim == 2 ? 1 : (int)fmin(pieces, MOST_NODES);
  const double weight = 1 / ((facet->dim == 2 ? 6 : 3) * pieces * nodes);
  Position point[MOST_NODES], value[MOST_NODES];
  for (int k = 0; k < nodes; k++)
    point[k] =
        surface_position(facet, flux_inset(facet->dim, rim_node(facet->dim, opposite, k, nodes)));
  if (!field_evaluate(error, flux_velocity(problem, facet), nodes, point, value))
    return false;
  for (int k = 0; k < nodes; k++) {
    const Position normal = surface_normal(facet, rim_node(facet->dim, opposite, k, nodes));
    const double outward = weight * position_dot(value[k], normal);
    if (isfinite(outward))
      passage->cut[outward > 0] += fabs(outward);
  }
  return true;
}

static void advise(const Problem *problem, const Field *velocity, Passage passage,
                   WarningSink warnings) {
  for (int out = 0; out < 2; out++) {
    const double given = passage.given[out], cut = passage.cut[out];
    if (given <= passage.slant || cut <= CUT_TOLERANCE * given)
      continue;
    warning_send(
        warnings,
        "%s gives an %s of %.3g, but only %.3g %s on level %d: no slip holds where the part "
        "meets a wall. Let the velocity vanish there, or refine",
        velocity->label, out ? "outflow" : "inflow", given, fmax(given - cut, 0),
        out ? "leaves" : "enters", problem->level);
  }
}

bool rim_advise(Pool *pool, const Problem *problem, const Surface *surface, const Flux *flux,
                WarningSink warnings) {
  Passage *passage = POOL_NEW(pool, Passage, problem->velocity_count);
  for (Index i = 0; passage && i < surface->count; i++) {
    const BoundaryFacet *facet = &surface->facet[i];
    if (!flux_velocity(problem, facet))
      continue;
    Passage *own = &passage[facet->condition - 1];
    own->given[0] += (flux[i].gross - flux[i].net) / 2;
    own->given[1] += (flux[i].gross + flux[i].net) / 2;
    own->slant += (facet->turn[facet->dim - 1] / 4 + FLUX_ROUNDING) * flux[i].speed;
    for (int corner = 0; corner < facet->dim; corner++)
      if (facet->walled[corner] && !add_ridge(pool->error, problem, facet, corner, own))
        return false;
  }
  for (Index c = 0; passage && c < problem->velocity_count; c++)
    advise(problem, &problem->velocity[c], passage[c], warnings);
  return passage != NULL;
}
