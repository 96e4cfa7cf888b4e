#include "mesh/domain.h"

bool domain_is_valid(const Domain *domain) {
  const Index cells = domain->topology.mesh->cell_count;
  return domain->piece_count <= cells &&
         indices_are_below(domain->piece, cells, domain->piece_count);
}

/** Imposes the condition of a boundary facet on the owners of all its faces. */
/*@ requires domain_open(domain) && is_cell(domain->topology.mesh, cell) && 0 <= opposite < 4;
    assigns WHOLE(domain->condition);
    ensures domain_open(domain); */
static void impose(const Domain *domain, Index cell, int opposite, Index condition) {
  /*@ loop invariant 1 <= support <= SUPPORTS;
      loop assigns support, WHOLE(domain->condition);
      loop variant SUPPORTS - support; */
  for (int support = 1; support < SUPPORTS; support++) {
    const Index owner = domain->topology.owner[SUPPORTS * cell + support];
    if (!support_has(support, opposite) && condition < domain->condition[owner])
      domain->condition[owner] = condition;
  }
}

/*@ requires domain: domain_open(domain) && is_cell(domain->topology.mesh, cell);
    requires conditions: optional_indices(facet_condition, FACES_OF(domain));
    assigns WHOLE(domain->condition), WHOLE(domain->has_outflow);
    ensures domain_open(domain); */
static void impose_on_cell(const Domain *domain, const Index *facet_condition, Index cell) {
  const int dim = domain->topology.mesh->dim;
  const Index piece = domain->piece[cell];
  /*@ loop invariant range: 0 <= corner <= dim + 1;
      loop invariant domain: domain_open(domain);
      loop assigns corner, WHOLE(domain->has_outflow), WHOLE(domain->condition);
      loop variant dim + 1 - corner; */
  for (int corner = 0; corner <= dim; corner++) {
    const Index facet = topology_facet(&domain->topology, cell, corner);
    if (!topology_is_unshared(&domain->topology, facet))
      continue;
    const Index condition = facet_condition ? facet_condition[facet] : NO_SLIP;
    impose(domain, cell, corner, condition);
    if (condition == UNCONSTRAINED)
      domain->has_outflow[piece] = true;
  }
}

/*@ requires domain_open(domain) && optional_indices(facet_condition, FACES_OF(domain));
    assigns WHOLE(domain->condition), WHOLE(domain->has_outflow);
    ensures domain_ok(domain); */
static void spread_conditions(const Domain *domain, const Index *facet_condition) {
  const Index cells = domain->topology.mesh->cell_count;
  /*@ loop invariant 0 <= face <= SUPPORTS * cells;
      loop assigns face, WHOLE(domain->condition);
      loop variant SUPPORTS * cells - face; */
  for (Index face = 0; face < SUPPORTS * cells; face++)
    domain->condition[face] = UNCONSTRAINED;
  /*@ loop invariant range: 0 <= cell <= cells;
      loop invariant domain: domain_open(domain);
      loop assigns cell, WHOLE(domain->condition), WHOLE(domain->has_outflow);
      loop variant cells - cell; */
  for (Index cell = 0; cell < cells; cell++)
    impose_on_cell(domain, facet_condition, cell);
  /*@ loop invariant 0 <= face <= SUPPORTS * cells;
      loop assigns face, WHOLE(domain->condition);
      loop variant SUPPORTS * cells - face; */
  for (Index face = 0; face < SUPPORTS * cells; face++)
    domain->condition[face] = domain->condition[domain->topology.owner[face]];
}

/*@ requires domain_allocated(domain) && is_cell(domain->topology.mesh, cell);
    assigns \nothing; */
static bool is_exposed(const Domain *domain, Index cell) {
  /*@ loop invariant 0 <= corner <= domain->topology.mesh->dim + 1;
      loop assigns corner;
      loop variant domain->topology.mesh->dim + 1 - corner; */
  for (int corner = 0; corner <= domain->topology.mesh->dim; corner++)
    if (domain->condition[SUPPORTS * cell + support_of_corner(corner)] == UNCONSTRAINED)
      return false;
  return true;
}

/*@ requires domain_allocated(domain);
    assigns \nothing; */
static Index count_exposed(const Domain *domain) {
  Index count = 0;
  /*@ loop invariant range: 0 <= cell <= CELLS_OF(domain);
      loop invariant bounds: 0 <= count <= cell;
      loop assigns cell, count;
      loop variant CELLS_OF(domain) - cell; */
  for (Index cell = 0; cell < domain->topology.mesh->cell_count; cell++)
    if (is_exposed(domain, cell))
      count++;
  return count;
}

/** The root in a forest where a parent precedes its child. Halves the path on the way. */
/*@ requires \valid(parent + (0 .. cell)) && links_backward(parent, cell + 1) && 0 <= cell;
    assigns parent[0 .. cell];
    ensures links_backward(parent, cell + 1) && 0 <= \result <= cell; */
static Index find_root(Index *parent, Index cell) {
  Index root = cell;
  /*@ loop invariant 0 <= root <= cell && links_backward(parent, cell + 1);
      loop assigns root, parent[0 .. cell];
      loop variant root; */
  while (parent[root] != root) {
    const Index grandparent = parent[parent[root]];
    parent[root] = grandparent;
    root = grandparent;
  }
  return root;
}

/*@ requires \valid(parent + (0 .. cell)) && links_backward(parent, cell + 1) && 0 <= other <= cell;
    assigns parent[0 .. cell];
    ensures links_backward(parent, cell + 1); */
static void unite(Index *parent, Index cell, Index other) {
  const Index a = find_root(parent, cell);
  const Index b = find_root(parent, other);
  if (a < b)
    parent[b] = a;
  else
    parent[a] = b;
}

/** Grows a forest whose trees are the pieces. */
/*@ requires topology: topology_ok(topology) && outside_topology(BLOCK(parent), topology);
    requires buffers: \valid(parent + (0 .. topology->mesh->cell_count - 1));
    assigns parent[0 .. topology->mesh->cell_count - 1];
    ensures links_backward(parent, topology->mesh->cell_count); */
static void grow_forest(const Topology *topology, Index *parent) {
  const int dim = topology->mesh->dim;
  const Index cells = topology->mesh->cell_count;
  /*@ loop invariant 0 <= cell <= cells && links_backward(parent, cell);
      loop assigns cell, parent[0 .. cells - 1];
      loop variant cells - cell; */
  for (Index cell = 0; cell < cells; cell++) {
    parent[cell] = cell;
    /*@ loop invariant 0 <= corner <= dim + 1 && links_backward(parent, cell + 1);
        loop assigns corner, parent[0 .. cell];
        loop variant dim - corner; */
    for (int corner = 0; corner <= dim; corner++)
      unite(parent, cell, topology->owner[SUPPORTS * cell + support_of_corner(corner)] / SUPPORTS);
  }
}

/** Replaces each parent by the number of its tree, and returns the number of trees. */
/*@ requires 0 <= cells && \valid(piece + (0 .. cells - 1)) && links_backward(piece, cells);
    assigns piece[0 .. cells - 1];
    ensures \result <= cells && all_below(piece, cells, \result); */
static Index number_trees(Index cells, Index *piece) {
  Index count = 0;
  /*@ loop invariant range: 0 <= count <= cell <= cells && all_below(piece, cell, count);
      loop invariant done: \forall integer c; cell <= c < cells ==> 0 <= piece[c] <= c;
      loop assigns cell, count, piece[0 .. cells - 1];
      loop variant cells - cell; */
  for (Index cell = 0; cell < cells; cell++)
    piece[cell] = piece[cell] == cell ? count++ : piece[piece[cell]];
  return count;
}

/*@ requires domain_blank(domain);
    assigns domain->piece_count, WHOLE(domain->piece);
    ensures math: domain_open(domain); */
static void number_pieces(Domain *domain) {
  const Index cells = domain->topology.mesh->cell_count;
  grow_forest(&domain->topology, domain->piece);
  domain->piece_count = number_trees(cells, domain->piece);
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
  number_pieces(domain);
  spread_conditions(domain, facet_condition);
  domain->exposed_cells = count_exposed(domain);
  return true;
}
