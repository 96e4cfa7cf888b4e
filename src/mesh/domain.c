#include "mesh/domain.h"

/** Imposes the condition of a boundary facet on the owners of all its faces. */
static void impose(const Domain *domain, Index cell, int opposite, Index condition) {
  for (int support = 1; support < SUPPORTS; support++) {
    const Index owner = domain->topology.owner[SUPPORTS * cell + support];
    if (!support_has(support, opposite) && condition < domain->condition[owner])
      domain->condition[owner] = condition;
  }
}

static void impose_on_cell(const Domain *domain, const Index *facet_condition, Index cell) {
  for (int corner = 0; corner <= domain->topology.mesh->dim; corner++) {
    const Index facet = topology_facet(&domain->topology, cell, corner);
    if (!topology_is_unshared(&domain->topology, facet))
      continue;
    const Index condition = facet_condition ? facet_condition[facet] : NO_SLIP;
    impose(domain, cell, corner, condition);
    if (condition == UNCONSTRAINED)
      domain->has_outflow[domain->piece[cell]] = true;
  }
}

static void spread_conditions(const Domain *domain, const Index *facet_condition) {
  const Index cells = domain->topology.mesh->cell_count;
  for (Index face = 0; face < SUPPORTS * cells; face++)
    domain->condition[face] = UNCONSTRAINED;
  for (Index cell = 0; cell < cells; cell++)
    impose_on_cell(domain, facet_condition, cell);
  for (Index face = 0; face < SUPPORTS * cells; face++)
    domain->condition[face] = domain->condition[domain->topology.owner[face]];
}

static bool is_exposed(const Domain *domain, Index cell) {
  for (int corner = 0; corner <= domain->topology.mesh->dim; corner++)
    if (domain->condition[SUPPORTS * cell + support_of_corner(corner)] == UNCONSTRAINED)
      return false;
  return true;
}

static Index count_exposed(const Domain *domain) {
  Index count = 0;
  for (Index cell = 0; cell < domain->topology.mesh->cell_count; cell++)
    if (is_exposed(domain, cell))
      count++;
  return count;
}

/** The root in a forest where a parent precedes its child. Halves the path on the way. */
static Index find_root(Index *parent, Index cell) {
  while (parent[cell] != cell) {
    parent[cell] = parent[parent[cell]];
    cell = parent[cell];
  }
  return cell;
}

static void unite(Index *parent, Index cell, Index other) {
  const Index a = find_root(parent, cell);
  const Index b = find_root(parent, other);
  if (a < b)
    parent[b] = a;
  else
    parent[a] = b;
}

/** Grows the forest of the pieces, then replaces each parent by the number of its tree. */
static Index number_pieces(const Topology *topology, Index *piece) {
  const Mesh *mesh = topology->mesh;
  for (Index cell = 0; cell < mesh->cell_count; cell++) {
    piece[cell] = cell;
    for (int corner = 0; corner <= mesh->dim; corner++)
      unite(piece, cell, topology->owner[SUPPORTS * cell + support_of_corner(corner)] / SUPPORTS);
  }
  Index count = 0;
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    piece[cell] = piece[cell] == cell ? count++ : piece[piece[cell]];
  return count;
}

bool domain_build(Pool *pool, const Topology *topology, const Index *facet_condition,
                  Domain *domain) {
  const Index cells = topology->mesh->cell_count;
  domain->topology = *topology;
  domain->condition = POOL_NEW(pool, Index, (Size)SUPPORTS * cells);
  domain->piece = POOL_NEW(pool, Index, cells);
  domain->has_outflow = POOL_NEW(pool, bool, cells);
  if (!domain->has_outflow)
    return false;
  domain->piece_count = number_pieces(topology, domain->piece);
  spread_conditions(domain, facet_condition);
  domain->exposed_cells = count_exposed(domain);
  return true;
}
