/** @file
 * Where the boundary is open, the traction \f$\sigma = \nu\,\partial u/\partial n - pn\f$ is known.
 * Where the velocity is given, the residual of the momentum equation at a fixed node is
 * \f$\int\sigma\varphi\f$, which is far more accurate than the gradient of u. But it does not say
 * how much belongs to each facet at the node, and those may lie in different parts. So each facet
 * takes what its own gradients give, and they share the small rest by area. */
#include "solver/control/balance.h"

#include "kkt/load.h"
#include "kkt/rows.h"
#include "solver/control/interval.h"
#include "solver/control/points.h"
#include "solver/control/probe.h"
#include "solver/control/stress.h"
#include "solver/control/traction.h"

/** The sums at a node of the boundary. */
typedef struct {
  Index node;
  Position rest; /**< Of the residual. */
  double area;   /**< Of the facets with a given velocity. */
} NodeSums;

/** The balance in the making. Only the boundary's nodes and faces have a place in its lists. */
typedef struct {
  Error *error;
  const Problem *problem;
  const Solution *solution;
  const Kkt *kkt;
  const double *source, *load;    /**< Vectors, or NULL. */
  const Field **traction;         /**< For each face number. */
  const bool *is_controlled;      /**< Likewise. */
  Index *node_place, *face_place; /**< 0 for none. */
  Index node_count, face_count;
  NodeSums *node;
  PartBalance *face;
} Ledger;

/** \f$Ku + D^T\pi\f$ at a node, less the control and the source. */
static Position residual_at(const Ledger *ledger, Index node) {
  const Kkt *kkt = ledger->kkt;
  const Row row = kkt->velocity.row[node];
  Velocity sum = {{0}};
  kkt_add_gradient_row(kkt, kkt->width, node, ledger->solution->x, &sum);
  kkt_add_velocity_row(kkt, kkt->width, kkt->beta, node, ledger->solution->x, &sum);
  Position residual = {{0, 0, 0}};
  for (int c = 0; c < kkt->width; c += 2) {
    residual.x[c / 2] = sum.of[c] - (ledger->load ? ledger->load[(Size)kkt->width * node + c] : 0);
    for (Index j = 0; j < row.length && ledger->source; j++)
      residual.x[c / 2] -=
          sparse_value(&kkt->velocity, row, j, MASS) *
          ledger->source[(Size)kkt->width * sparse_column(&kkt->velocity, row, j) + c];
  }
  return residual;
}

static NodeSums *sums_of_node(Ledger *ledger, Index node) {
  if (ledger->node_place[node] == 0) {
    ledger->node_place[node] = ++ledger->node_count;
    ledger->node[ledger->node_count].node = node;
  }
  return &ledger->node[ledger->node_place[node]];
}

static PartBalance *sums_of_face(Ledger *ledger, Index face) {
  if (ledger->face_place[face] == 0)
    ledger->face_place[face] = ++ledger->face_count;
  return &ledger->face[ledger->face_place[face]];
}

static bool is_open(const Ledger *ledger, Facet facet) {
  return ledger->problem->domain->condition[facet.face] == UNCONSTRAINED;
}

/** Takes the control on a facet from its force. The residual has accounted for it already. */
static bool book_control(const Ledger *ledger, const FiniteElement *element,
                         const Quadrature *facet, PartBalance *sums) {
  for (int q = 0; q < facet->count; q++) {
    const QuadraturePoint *at = &facet->point[q];
    Position control = probe_element(ledger->solution, element, &at->basis).control;
    if (!interval_clamp(ledger->error, ledger->problem, at->position, &control))
      return false;
    sums->force = position_plus(sums->force, -at->weight, control);
  }
  return true;
}

/** On an open facet what is given takes the place of the gradients. */
static bool book_given(const Ledger *ledger, Facet facet, FacetStress *stress, PartBalance *sums) {
  const FiniteElement element = element_of(&ledger->solution->space, facet.element);
  const Field *traction = ledger->traction[facet.face];
  Quadrature quadrature;
  Position load[NODE_LIMIT] = {0};
  element_facet_quadrature(&element, facet.corner, &quadrature);
  if (traction && !traction_integrate(ledger->error, traction, &element, &quadrature, load))
    return false;
  stress_set_loads(&quadrature, element.node_count, load, stress);
  return !ledger->is_controlled[facet.face] || book_control(ledger, &element, &quadrature, sums);
}

/** Books what a facet knows by itself. */
static bool book(Ledger *ledger, Facet facet, FacetStress *stress) {
  PartBalance *sums = sums_of_face(ledger, facet.face);
  if (is_open(ledger, facet) && !book_given(ledger, facet, stress, sums))
    return false;
  sums->flux += stress->flux;
  for (int j = 0; j < stress->node_count; j++) {
    NodeSums *node = sums_of_node(ledger, stress->node[j]);
    node->rest = position_minus(node->rest, stress->load[j]);
    node->area += is_open(ledger, facet) ? 0 : stress->area;
    sums->force = position_minus(sums->force, stress->load[j]);
  }
  return true;
}

static void add_residuals(const Ledger *ledger) {
  PARALLEL_FOR(ledger->node_count > PARALLEL_ROWS)
  for (Index place = 1; place <= ledger->node_count; place++) {
    NodeSums *sums = &ledger->node[place];
    sums->rest = position_plus(sums->rest, 1, residual_at(ledger, sums->node));
  }
}

static void share_rest(Ledger *ledger, Facet facet, const FacetStress *stress) {
  PartBalance *sums = sums_of_face(ledger, facet.face);
  for (int j = 0; j < stress->node_count; j++) {
    const NodeSums *node = sums_of_node(ledger, stress->node[j]);
    sums->force = position_plus(sums->force, -stress->area / node->area, node->rest);
  }
}

static bool book_facets(Ledger *ledger, FacetList facets, FacetStress *stress) {
  PARALLEL_FOR(facets.count > PARALLEL_ROWS / 8)
  for (Size k = 0; k < facets.count; k++)
    stress[k] = stress_of_facet(ledger->solution, ledger->problem->viscosity, facets.facet[k]);
  for (Size k = 0; k < facets.count; k++)
    if (!book(ledger, facets.facet[k], &stress[k]))
      return false;
  add_residuals(ledger);
  for (Size k = 0; k < facets.count; k++)
    if (!is_open(ledger, facets.facet[k]))
      share_rest(ledger, facets.facet[k], &stress[k]);
  return true;
}

static bool book_all(Pool *scratch, Ledger *ledger) {
  const Space *space = &ledger->solution->space;
  const Mesh *mesh = space->topology->mesh;
  FacetList facets;
  if (!facets_build(scratch, space, NULL, &facets))
    return false;
  ledger->traction = traction_fields(scratch, ledger->problem);
  ledger->is_controlled = points_choose_faces(scratch, mesh, ledger->solution->controlled.boundary);
  ledger->node_place = POOL_NEW(scratch, Index, space->nodes.count);
  ledger->face_place = POOL_NEW(scratch, Index, (Size)SUPPORTS * mesh->cell_count);
  ledger->node = POOL_NEW(scratch, NodeSums, facets.count * 3 * (mesh->dim - 1) + 1);
  ledger->face = POOL_NEW(scratch, PartBalance, facets.count + 1);
  FacetStress *stress = POOL_NEW(scratch, FacetStress, facets.count);
  return stress && book_facets(ledger, facets, stress);
}

/** The facets of all parts are looked up in one call, which takes time linear in the mesh. */
static bool sum_over_parts(Pool *scratch, const Ledger *ledger, PartBalance *balance) {
  const Topology *topology = ledger->solution->space.topology;
  const Mesh *mesh = topology->mesh;
  Index count = 0;
  for (Index p = 0; p < mesh->part_count; p++)
    count += mesh->part[p].facet_count;
  Simplex *facet = POOL_NEW(scratch, Simplex, count);
  Index *face = POOL_NEW(scratch, Index, count);
  for (Index p = 0, k = 0; p < mesh->part_count && face; p++)
    for (Index i = 0; i < mesh->part[p].facet_count; i++)
      facet[k++] = mesh->part[p].facet[i];
  if (!face || !topology_find_facets(scratch, topology, count, facet, face))
    return false;
  for (Index p = 0, k = 0; p < mesh->part_count; p++)
    for (Index i = 0; i < mesh->part[p].facet_count; i++, k++)
      if (face[k] != NO_INDEX && ledger->face_place[face[k]] > 0) {
        const PartBalance *sums = &ledger->face[ledger->face_place[face[k]]];
        balance[p] = (PartBalance){true, balance[p].flux + sums->flux,
                                   position_plus(balance[p].force, 1, sums->force)};
      }
  return true;
}

bool balance_find(Pool *pool, const System *system, const Problem *problem, const double *load,
                  Solution *solution) {
  const Index parts = problem->domain->topology.mesh->part_count;
  if (parts == 0 || system->share.is_split)
    return true;
  Pool scratch = {.error = pool->error};
  Ledger ledger = {pool->error, problem, solution, &system_top(system)->kkt, .load = load};
  ledger.source = field_is_zero(&problem->source) ? NULL : system->r;
  solution->balance = POOL_NEW(pool, PartBalance, parts);
  const bool done = solution->balance &&
                    load_interpolate(pool->error, &problem->source, &system->nodes, 2, system->r) &&
                    book_all(&scratch, &ledger) &&
                    sum_over_parts(&scratch, &ledger, solution->balance);
  pool_free(&scratch);
  return done;
}
