#include "mesh/topology.h"

/** The cells around each vertex: the chain that starts at `first`, of length `degree`. */
typedef struct {
  Index first, degree;
} Star;

Index topology_facet(const Topology *topology, Index cell, int corner) {
  return SUPPORTS * cell + support_of_cell(topology->mesh->dim) - support_of_corner(corner);
}

bool topology_is_unshared(const Topology *topology, Index face) {
  return topology->owner[face] == face && topology->next[face] == NO_INDEX;
}

/** The support in `cell` of the chosen vertices of `simplex`; 0 unless it has them all. */
static int support_in(int dim, const Simplex *cell, const Simplex *simplex, int chosen) {
  int support = 0;
  for (int i = 0; i <= dim; i++) {
    bool is_chosen = false;
    for (int j = 0; j <= dim; j++)
      if (support_has(chosen, j) && cell->vertex[i] == simplex->vertex[j])
        is_chosen = true;
    if (is_chosen)
      support += support_of_corner(i);
  }
  return support_size(support) == support_size(chosen) ? support : 0;
}

/** The smallest star of the chosen vertices, so that a fan of many cells is not searched. */
static Star smallest_star(const Mesh *mesh, const Star *star, const Simplex *simplex, int chosen) {
  Star smallest = {NO_INDEX, INDEX_LIMIT};
  for (int j = 0; j <= mesh->dim; j++) {
    const Index vertex = simplex->vertex[j];
    if (support_has(chosen, j) && 0 <= vertex && vertex < mesh->vertex_count &&
        star[vertex].degree < smallest.degree)
      smallest = star[vertex];
  }
  return smallest;
}

/** The first view of a face among the cells that are in the stars, or NO_INDEX. */
static Index find_face(const Topology *topology, const Star *star, const Simplex *simplex,
                       int chosen) {
  const Mesh *mesh = topology->mesh;
  Index view = smallest_star(mesh, star, simplex, chosen).first;
  for (; view != NO_INDEX; view = topology->next[view]) {
    const int support = support_in(mesh->dim, &mesh->cell[view / SUPPORTS], simplex, chosen);
    if (support != 0)
      return view - view % SUPPORTS + support;
  }
  return NO_INDEX;
}

static void enter_stars(const Mesh *mesh, Index cell, Star *star) {
  for (int corner = 0; corner <= mesh->dim; corner++) {
    const Index vertex = mesh->cell[cell].vertex[corner];
    star[vertex].first = SUPPORTS * cell + support_of_corner(corner);
    star[vertex].degree++;
  }
}

static void clear_stars(Index count, Star *star) {
  for (Index vertex = 0; vertex < count; vertex++)
    star[vertex] = (Star){NO_INDEX, 0};
}

static void link_cell(const Topology *topology, const Star *star, Index cell) {
  const Mesh *mesh = topology->mesh;
  for (int support = 0; support < SUPPORTS; support++) {
    const bool may_be_shared = 0 < support && support < support_of_cell(mesh->dim);
    topology->next[SUPPORTS * cell + support] =
        may_be_shared ? find_face(topology, star, &mesh->cell[cell], support) : NO_INDEX;
  }
}

/** Takes the cells from last to first, so that each is linked to the nearest later one. */
static void link_faces(const Topology *topology, Star *star) {
  clear_stars(topology->mesh->vertex_count, star);
  for (Index cell = topology->mesh->cell_count - 1; cell >= 0; cell--) {
    link_cell(topology, star, cell);
    enter_stars(topology->mesh, cell, star);
  }
}

static void find_owners(const Topology *topology) {
  const Index faces = SUPPORTS * topology->mesh->cell_count;
  for (Index face = 0; face < faces; face++)
    topology->owner[face] = face;
  for (Index face = 0; face < faces; face++)
    if (topology->next[face] != NO_INDEX)
      topology->owner[topology->next[face]] = topology->owner[face];
}

bool topology_build(Pool *pool, const Mesh *mesh, Topology *topology) {
  if (!mesh_is_valid(mesh))
    return error_set(pool->error, STOKESMG_BAD_INPUT,
                     "the mesh has a count or a vertex number out of range");
  Pool temporary = {.error = pool->error};
  topology->mesh = mesh;
  topology->owner = POOL_NEW(pool, Index, (Size)SUPPORTS * mesh->cell_count);
  topology->next = POOL_NEW(pool, Index, (Size)SUPPORTS * mesh->cell_count);
  Star *star = POOL_NEW(&temporary, Star, mesh->vertex_count);
  if (!star)
    return false;
  link_faces(topology, star);
  find_owners(topology);
  pool_free(&temporary);
  return true;
}

static void find_facets(const Topology *topology, Star *star, Index count, const Simplex *facet,
                        Index *face) {
  const Mesh *mesh = topology->mesh;
  clear_stars(mesh->vertex_count, star);
  for (Index cell = mesh->cell_count - 1; cell >= 0; cell--)
    enter_stars(mesh, cell, star);
  for (Index f = 0; f < count; f++)
    face[f] = find_face(topology, star, &facet[f], support_of_cell(mesh->dim) / 2);
}

bool topology_find_facets(Pool *pool, const Topology *topology, Index count, const Simplex *facet,
                          Index *face) {
  Pool temporary = {.error = pool->error};
  Star *star = POOL_NEW(&temporary, Star, topology->mesh->vertex_count);
  if (!star)
    return false;
  find_facets(topology, star, count, facet, face);
  pool_free(&temporary);
  return true;
}
