#include "inspect/flux.h"

#include "inspect/flux/rim.h"
#include <math.h>
#include <stdio.h>

/** However coarse the chords, they explain no more than this share of the speed. */
#define MOST_EXPLAINED 0.1

/** The flux out of one piece. */
typedef struct {
  Flux flux;
  double explained; /**< How much of it may be due to chords in the place of a curved boundary. */
  Index cell;       /**< One of its cells. */
} Balance;

/** A boundary that turns by θ at the corners of a chord of length h lies about θh/12 from it, and
 * its normal differs too: the flux changes by θ(θ|u| + Δu)/8 of the size, for a velocity that varies
 * by Δu. A flat facet beside a curved rim lacks θ/6 of its area. Both are taken with some margin,
 * and are smaller by θ² on a curved facet. */
static double chord_error(const BoundaryFacet *facet, Flux flux) {
  const double turn = facet->turn[0], rim = facet->turn[facet->dim - 2];
  const double error = (turn * (turn * flux.speed + flux.spread) + (rim - turn) * flux.gross) / 4;
  return fmin(facet->curved ? rim * rim * error : error, MOST_EXPLAINED * flux.speed);
}

static bool judge(const Domain *domain, const Balance *balance, WarningSink warnings,
                  Error *error) {
  const Flux flux = balance->flux;
  const double excess =
      fabs(flux.net) - FLUX_TOLERANCE * flux.gross - 2 * flux.error - FLUX_ROUNDING * flux.speed;
  if (excess <= 0)
    return true;
  const Mesh *mesh = domain->topology.mesh;
  const double *x = mesh->position[mesh->cell[balance->cell].vertex[0]].x;
  char place[128] = "domain", finding[256];
  if (domain->piece_count > 1)
    (void)snprintf(place, sizeof place,
                   mesh->dim == 2 ? "piece with the vertex (%g, %g)"
                                  : "piece with the vertex (%g, %g, %g)",
                   x[0], x[1], x[2]);
  (void)snprintf(finding, sizeof finding,
                 "the boundary velocity has a net flux of %.5g %s the %s (%.5g in, %.5g out)",
                 fabs(flux.net), flux.net > 0 ? "out of" : "into", place,
                 (flux.gross - flux.net) / 2, (flux.gross + flux.net) / 2);
  if (!(excess <= balance->explained))
    return error_set(
        error, STOKESMG_BAD_INPUT,
        "%s, which no incompressible flow can have; balance it, or name an outflow part", finding);
  warning_send(warnings,
               "%s. The mesh only approximates a curved boundary, which can explain so much; it is "
               "taken out as a constant divergence",
               finding);
  return true;
}

static bool check_pieces(Pool *pool, const Domain *domain, const Surface *surface, const Flux *flux,
                         WarningSink warnings) {
  Balance *balance = POOL_NEW(pool, Balance, domain->piece_count);
  if (!balance)
    return false;
  for (Index i = surface->count - 1; i >= 0; i--) {
    const BoundaryFacet *facet = &surface->facet[i];
    Balance *own = &balance[domain->piece[facet->cell]];
    own->flux = flux_sum(own->flux, flux[i]);
    own->explained += chord_error(facet, flux[i]);
    own->cell = facet->cell;
  }
  for (Index piece = 0; piece < domain->piece_count; piece++)
    if (!domain->has_outflow[piece] && !judge(domain, &balance[piece], warnings, pool->error))
      return false;
  return true;
}

bool flux_inspect(const Problem *problem, WarningSink warnings, Error *error) {
  if (problem->velocity_count == 0)
    return true;
  Pool pool = {.error = error};
  Surface surface;
  const Flux *flux = surface_build(&pool, problem->domain, &surface)
                         ? flux_integrate(&pool, problem, &surface)
                         : NULL;
  const bool sound = flux && check_pieces(&pool, problem->domain, &surface, flux, warnings) &&
                     rim_advise(&pool, problem, &surface, flux, warnings);
  pool_free(&pool);
  return sound;
}
