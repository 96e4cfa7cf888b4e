#include "solver/control/floating.h"

#include <math.h>
#include <stdio.h>

/** What is known of a piece. */
typedef struct Piece {
  bool is_controlled, is_observed;
  Position force, least,
      utmost; /**< The sum of the given forces, and the range of the control's. */
} Piece;

/** For each piece, whether it floats; NULL if none does. */
static const bool *find_floating(Pool *pool, const Domain *domain) {
  const Mesh *mesh = domain->topology.mesh;
  bool *floats = POOL_NEW(pool, bool, domain->piece_count);
  for (Index p = 0; p < domain->piece_count && floats; p++)
    floats[p] = true;
  for (Index cell = 0; cell < mesh->cell_count && floats; cell++)
    for (int corner = 0; corner <= mesh->dim; corner++)
      if (domain->condition[SUPPORTS * cell + support_of_corner(corner)] != UNCONSTRAINED)
        floats[domain->piece[cell]] = false;
  for (Index p = 0; p < domain->piece_count && floats; p++)
    if (floats[p])
      return floats;
  return NULL;
}

static bool refuse(Error *error, const Domain *domain, Index piece, const char *fault) {
  const Mesh *mesh = domain->topology.mesh;
  Index cell = 0;
  while (domain->piece[cell] != piece)
    cell++;
  const Position at = mesh->position[mesh->cell[cell].vertex[0]];
  char where[128] = "the domain";
  if (domain->piece_count > 1)
    (void)snprintf(where, sizeof where,
                   mesh->dim == 2 ? "the piece at (%g, %g)" : "the piece at (%g, %g, %g)", at.x[0],
                   at.x[1], at.x[2]);
  return error_set(error, STOKESMG_BAD_INPUT,
                   "the problem has no unique solution: %s has no wall or given velocity, and %s",
                   where, fault);
}

bool floating_check_domain(Error *error, const Problem *problem) {
  const Domain *domain = problem->domain;
  Pool scratch = {.error = error};
  const bool *floats = problem->restrictions.control_off ? find_floating(&scratch, domain) : NULL;
  for (Index p = 0; p < domain->piece_count && floats; p++)
    if (floats[p])
      refuse(error, domain, p, "the control is off, so any constant may be added to the velocity");
  pool_free(&scratch);
  return error->status == STOKESMG_OK;
}

static Index piece_of_node(const Control *control, Index node) {
  return control->problem->domain->piece[control->solution->space.nodes.home[node].cell];
}

static Index piece_of_point(const Control *control, const Measure *measure, Index q) {
  return piece_of_node(control, sparse_column(&measure->basis, measure->basis.row[q], 0));
}

static void survey_nodes(const Control *control, Piece *pieces) {
  const Kkt *kkt = &system_top(control->system)->kkt;
  for (Index node = 0; node < kkt->nodes; node++) {
    Piece *piece = &pieces[piece_of_node(control, node)];
    piece->is_controlled = !control->controlled;
    piece->is_observed = !control->observed;
    for (Size c = 0; c < control->dim; c++)
      piece->force.x[c] += control->load[(Size)kkt->width * node + 2 * c];
  }
}

static void survey_points(const Control *control, Piece *pieces) {
  for (Index q = 0; control->observed && q < control->observed->basis.rows; q++)
    pieces[piece_of_point(control, control->observed, q)].is_observed = true;
  for (Index q = 0; control->controlled && q < control->controlled->basis.rows; q++) {
    Piece *piece = &pieces[piece_of_point(control, control->controlled, q)];
    piece->is_controlled = true;
    for (int c = 0; c < control->dim && control->is_bounded; c++) {
      const Clamp *clamp = &control->clamp[c];
      piece->least.x[c] += clamp->weight[q] * bound_at(clamp->lower, q);
      piece->utmost.x[c] += clamp->weight[q] * bound_at(clamp->upper, q);
    }
  }
}

static const char *fault_of(const Control *control, const Piece *piece) {
  if (!piece->is_observed)
    return "nothing is observed there, so any constant may be added to the velocity";
  if (!piece->is_controlled)
    return "no control acts there to balance the forces";
  for (int c = 0; c < control->dim && control->is_bounded; c++)
    if (!(piece->least.x[c] < -piece->force.x[c] && -piece->force.x[c] < piece->utmost.x[c]))
      return "the bounds leave the control no room to make the sum of all forces zero";
  return NULL;
}

bool floating_check(Control *control) {
  const Domain *domain = control->problem->domain;
  control->floats = find_floating(&control->pool, domain);
  Piece *pieces = POOL_NEW(&control->pool, Piece, domain->piece_count);
  control->pieces = pieces;
  if (!pieces || !control->floats)
    return pieces != NULL;
  survey_nodes(control, pieces);
  survey_points(control, pieces);
  for (Index p = 0; p < domain->piece_count; p++)
    if (control->floats[p] && fault_of(control, &pieces[p]))
      return refuse(control->pool.error, domain, p, fault_of(control, &pieces[p]));
  return true;
}

/** One component of the control in a piece. */
typedef struct {
  double force; /**< The sum of all forces, which must become zero. */
  bool has_slope;
  Index nearest;   /**< Of the points that could lessen it, the nearest to leaving its bound. */
  double distance; /**< How far its v has to move for that. */
} Lever;

static void find_levers(const Control *control, int c, Lever *levers) {
  const Clamp *clamp = &control->clamp[c];
  for (Index p = 0; p < control->problem->domain->piece_count; p++)
    levers[p] = (Lever){.force = control->pieces[p].force.x[c], .distance = HUGE_VAL};
  for (Index q = 0; q < clamp->count; q++) {
    Lever *lever = &levers[piece_of_point(control, control->controlled, q)];
    lever->force += clamp->weight[q] * clamp_between(clamp->v[q], bound_at(clamp->lower, q),
                                                     bound_at(clamp->upper, q));
    lever->has_slope = lever->has_slope || clamp->chi[q] > 0;
  }
  for (Index q = 0; q < clamp->count; q++) {
    Lever *lever = &levers[piece_of_point(control, control->controlled, q)];
    const double distance = lever->force > 0 ? clamp->v[q] - bound_at(clamp->upper, q)
                                             : bound_at(clamp->lower, q) - clamp->v[q];
    if (0 <= distance && distance < lever->distance) {
      lever->nearest = q;
      lever->distance = distance;
    }
  }
}

/* With no slope at all the Newton system would be singular. Any slopes give a direction of descent.
 * This one carries a point across its distance, and on until it alone would balance the forces. */
bool floating_add_slopes(const Control *control) {
  if (!control->floats)
    return true;
  const Index count = control->problem->domain->piece_count;
  Pool scratch = {.error = control->pool.error};
  Lever *levers = POOL_NEW(&scratch, Lever, count);
  for (int c = 0; c < control->dim && levers; c++) {
    const Clamp *clamp = &control->clamp[c];
    find_levers(control, c, levers);
    for (Index p = 0; p < count; p++) {
      const Lever lever = levers[p];
      const double needed = fabs(lever.force) / clamp->weight[lever.nearest];
      if (control->floats[p] && !lever.has_slope)
        clamp->chi[lever.nearest] = needed > 0 ? fmax(needed / (lever.distance + needed), 1e-8) : 1;
    }
  }
  pool_free(&scratch);
  return levers != NULL;
}
