#include "inspect/flux/surface.h"

#include "inspect/search/repeats.h"
#include <math.h>

/** A little more than the turn of a heptagon, which is Gmsh's coarsest circle. */
#define SHARP 0.95

Position surface_position(const BoundaryFacet *facet, FacetPoint at) {
  const Position *c = facet->corner, *b = facet->bend;
  const double r = 1 - at.s - at.t;
  Position x = position_plus(c[0], at.s, position_minus(c[1], c[0]));
  x = position_plus(x, at.t, position_minus(c[2], c[0]));
  x = position_plus(x, 4 * r * at.s, b[0]);
  x = position_plus(x, 4 * at.s * at.t, b[1]);
  return position_plus(x, 4 * r * at.t, b[2]);
}

Position surface_normal(const BoundaryFacet *facet, FacetPoint at) {
  const Position *c = facet->corner, *b = facet->bend;
  const double r = 1 - at.s - at.t;
  Position by_s = position_plus(position_minus(c[1], c[0]), 4 * (r - at.s), b[0]);
  Position by_t = position_plus(position_minus(c[2], c[0]), 4 * (r - at.t), b[2]);
  by_s = position_plus(by_s, 4 * at.t, position_minus(b[1], b[2]));
  by_t = position_plus(by_t, 4 * at.s, position_minus(b[1], b[0]));
  return position_times(facet->outward / (facet->dim - 1),
                        position_cross(by_s, facet->dim == 2 ? (Position){{0, 0, 1}} : by_t));
}

static Position centre_normal(const BoundaryFacet *facet) {
  return surface_normal(facet,
                        facet->dim == 2 ? (FacetPoint){0.5, 0} : (FacetPoint){1. / 3, 1. / 3});
}

static Position bend_between(const Mesh *mesh, Index cell, int lower, int upper) {
  int edge = 0;
  while (edge_lower(edge) != lower || edge_upper(edge) != upper)
    edge++;
  return mesh->bend[cell].edge[edge];
}

/** The facet opposite to a corner of a cell, and its vertices. */
static BoundaryFacet describe(const Domain *domain, Index cell, int opposite, Simplex *vertices) {
  const Mesh *mesh = domain->topology.mesh;
  const Index face = topology_facet(&domain->topology, cell, opposite);
  const Index *vertex = mesh->cell[cell].vertex;
  BoundaryFacet facet = {
      .dim = mesh->dim, .cell = cell, .condition = domain->condition[face], .outward = 1};
  int corner[3] = {0};
  for (int i = 0; i < mesh->dim; i++) {
    corner[i] = i + (i >= opposite);
    vertices->vertex[i] = vertex[corner[i]];
    facet.corner[i] = mesh->position[vertex[corner[i]]];
    facet.walled[i] = domain->condition[face - support_of_corner(corner[i])] == NO_SLIP;
  }
  const Position away = position_minus(facet.corner[0], mesh->position[vertex[opposite]]);
  facet.outward = copysign(1, position_dot(centre_normal(&facet), away));
  for (int edge = 0; mesh->bend && edge < (mesh->dim == 2 ? 1 : 3); edge++) {
    facet.bend[edge] = bend_between(mesh, cell, corner[edge_lower(edge)], corner[edge_upper(edge)]);
    facet.curved |= position_dot(facet.bend[edge], facet.bend[edge]) > 0;
  }
  return facet;
}

static double angle_between(Position a, Position b) {
  const Position cross = position_cross(a, b);
  return atan2(sqrt(position_dot(cross, cross)), position_dot(a, b));
}

/** For each vertex of the mesh, the largest angle that is not sharp between two facets which meet
 * in a ridge through it. NULL on failure. */
static double *find_turns(Pool *pool, const Mesh *mesh, const Surface *surface,
                          const Simplex *vertices) {
  const int dim = mesh->dim;
  const Index count = dim * surface->count;
  Simplex *ridge = POOL_NEW(pool, Simplex, count);
  double *turn = POOL_NEW(pool, double, mesh->vertex_count);
  if (!ridge || !turn)
    return NULL;
  for (Index r = 0; r < count; r++)
    for (int i = 0; i < dim - 1; i++)
      ridge[r].vertex[i] = vertices[r / dim].vertex[i + (i >= r % dim)];
  const Index *first = repeats_find(pool, count, ridge, dim - 1, mesh->vertex_count);
  for (Index r = 0; first && r < count; r++) {
    const double angle = angle_between(centre_normal(&surface->facet[r / dim]),
                                       centre_normal(&surface->facet[first[r] / dim]));
    for (int i = 0; i < dim - 1 && angle < SHARP; i++)
      turn[ridge[r].vertex[i]] = fmax(turn[ridge[r].vertex[i]], angle);
  }
  return first ? turn : NULL;
}

static void set_turns(BoundaryFacet *facet, Simplex vertices, const double *turn) {
  for (int i = 0; i < facet->dim; i++) {
    int place = i;
    for (; place > 0 && facet->turn[place - 1] > turn[vertices.vertex[i]]; place--)
      facet->turn[place] = facet->turn[place - 1];
    facet->turn[place] = turn[vertices.vertex[i]];
  }
}

static bool is_outer(const Topology *topology, Index cell, int corner) {
  return topology_is_unshared(topology, topology_facet(topology, cell, corner));
}

bool surface_build(Pool *pool, const Domain *domain, Surface *surface) {
  const Mesh *mesh = domain->topology.mesh;
  Index count = 0;
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    for (int corner = 0; corner <= mesh->dim; corner++)
      count += is_outer(&domain->topology, cell, corner);
  *surface = (Surface){.facet = POOL_NEW(pool, BoundaryFacet, count)};
  Simplex *vertices = POOL_NEW(pool, Simplex, count);
  if (!surface->facet || !vertices)
    return false;
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    for (int corner = 0; corner <= mesh->dim; corner++)
      if (is_outer(&domain->topology, cell, corner)) {
        surface->facet[surface->count] = describe(domain, cell, corner, &vertices[surface->count]);
        surface->count++;
      }
  const double *turn = find_turns(pool, mesh, surface, vertices);
  for (Index i = 0; turn && i < count; i++)
    set_turns(&surface->facet[i], vertices[i], turn);
  return turn != NULL;
}
