#include "solver/control/floating.h"

#include <math.h>
#include <stdio.h>

/** What is known of a piece. */
typedef struct {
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
  if (!pieces || !control->floats)
    return pieces != NULL;
  survey_nodes(control, pieces);
  survey_points(control, pieces);
  for (Index p = 0; p < domain->piece_count; p++)
    if (control->floats[p] && fault_of(control, &pieces[p]))
      return refuse(control->pool.error, domain, p, fault_of(control, &pieces[p]));
  return true;
}

/** How far v lies outside its bounds; negative inside. */
static double distance(const Clamp *clamp, Index q) {
  return fmax(bound_at(clamp->lower, q) - clamp->v[q], clamp->v[q] - bound_at(clamp->upper, q));
}

/* Without a free point the Newton system would be singular. Any choice of free points gives a
 * direction of descent, so the point that is nearest to being free is taken. */
bool floating_free_points(const Control *control) {
  const Index count = control->floats ? control->problem->domain->piece_count : 0;
  Pool scratch = {.error = control->pool.error};
  Index *nearest = POOL_NEW(&scratch, Index, count);
  for (int c = 0; c < control->dim && count > 0 && nearest; c++) {
    const Clamp *clamp = &control->clamp[c];
    for (Index p = 0; p < count; p++)
      nearest[p] = NO_INDEX;
    for (Index q = 0; q < clamp->count; q++) {
      Index *best = &nearest[piece_of_point(control, control->controlled, q)];
      if (*best == NO_INDEX || distance(clamp, q) < distance(clamp, *best))
        *best = q;
    }
    for (Index p = 0; p < count; p++)
      if (control->floats[p])
        clamp->chi[nearest[p]] = 1;
  }
  pool_free(&scratch);
  return nearest != NULL;
}
