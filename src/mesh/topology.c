#include "mesh/topology.h"

#include "mesh/star.h"

Index topology_facet(const Topology *topology, Index cell, int corner) {
  return SUPPORTS * cell + support_of_cell(topology->mesh->dim) - support_of_corner(corner);
}

bool topology_is_unshared(const Topology *topology, Index face) {
  return topology->owner[face] == face && topology->next[face] == NO_INDEX;
}

bool topology_is_valid(const Topology *topology) {
  const Index faces = SUPPORTS * topology->mesh->cell_count;
  /*@ loop invariant range: 0 <= face <= faces && links_backward(topology->owner, face);
      loop invariant done: \forall integer f; 0 <= f < face ==> leads_on(f, topology->next[f], faces);
      loop assigns face;
      loop variant faces - face; */
  for (Index face = 0; face < faces; face++) {
    const Index owner = topology->owner[face], next = topology->next[face];
    if (owner < 0 || owner > face || (next != NO_INDEX && (next <= face || next >= faces)))
      return false;
  }
  return true;
}

/*@ requires topology: topology_blank(topology) && is_cell(topology->mesh, cell);
    requires stars: is_searchable(topology->mesh, topology->next, star, cell + 1) && BLOCK(star) != BLOCK(topology->next);
    assigns WHOLE(topology->next);
    ensures links_forward(topology->next, SUPPORTS * cell, FACES(topology->mesh)); */
static void link_cell(const Topology *topology, const Star *star, Index cell) {
  const Simplex simplex = topology->mesh->cell[cell];
  const int whole = support_of_cell(topology->mesh->dim);
  /*@ loop invariant range: -1 <= support < SUPPORTS;
      loop invariant links: links_forward(topology->next, SUPPORTS * cell + support + 1, FACES(topology->mesh));
      loop assigns support, topology->next[SUPPORTS * cell .. SUPPORTS * cell + SUPPORTS - 1];
      loop variant support; */
  for (int support = SUPPORTS - 1; support >= 0; support--) {
    Index next = NO_INDEX;
    if (0 < support && support < whole)
      next = stars_find_face(topology->mesh, topology->next, star, simplex,
                             support) /*@ ghost (cell + 1) */;
    topology->next[SUPPORTS * cell + support] = next;
  }
}

/** Takes the cells from last to first, so that each is linked to the nearest later one. */
/*@ requires topology: topology_blank(topology) && mesh_ok(topology->mesh);
    requires stars: star_allocated(topology->mesh, star) && BLOCK(star) != BLOCK(topology->next);
    assigns WHOLE(topology->next), WHOLE(star);
    ensures links_forward(topology->next, 0, FACES(topology->mesh)); */
static void link_faces(const Topology *topology, Star *star) {
  const Mesh *mesh = topology->mesh;
  stars_clear(mesh, star);
  /*@ loop invariant range: -1 <= cell < mesh->cell_count;
      loop invariant stars: is_star_from(mesh, star, cell + 1);
      loop invariant links: links_forward(topology->next, SUPPORTS * (cell + 1), FACES(mesh));
      loop assigns cell, WHOLE(topology->next), WHOLE(star);
      loop variant cell; */
  for (Index cell = mesh->cell_count - 1; cell >= 0; cell--) {
    link_cell(topology, star, cell);
    stars_enter(mesh, cell, star);
  }
}

/*@ requires topology_blank(topology) && links_forward(topology->next, 0, FACES(topology->mesh));
    assigns WHOLE(topology->owner);
    ensures links_backward(topology->owner, FACES(topology->mesh)); */
static void find_owners(const Topology *topology) {
  const Index faces = SUPPORTS * topology->mesh->cell_count;
  Index *owner = topology->owner;
  /*@ loop invariant 0 <= face <= faces && links_backward(owner, face);
      loop assigns face, WHOLE(owner);
      loop variant faces - face; */
  for (Index face = 0; face < faces; face++)
    owner[face] = face;
  /*@ loop invariant 0 <= face <= faces && links_backward(owner, faces);
      loop assigns face, WHOLE(owner);
      loop variant faces - face; */
  for (Index face = 0; face < faces; face++) {
    const Index next = topology->next[face];
    if (next != NO_INDEX)
      owner[next] = owner[face];
  }
}

/*@ requires topology: topology_blank(topology) && mesh_ok(topology->mesh);
    requires stars: star_allocated(topology->mesh, star) && BLOCK(star) != BLOCK(topology->next);
    assigns WHOLE(topology->next), WHOLE(topology->owner), WHOLE(star);
    ensures math: topology_ok(topology); */
static void find_chains(const Topology *topology, Star *star) {
  link_faces(topology, star);
  find_owners(topology);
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
  find_chains(topology, star);
  pool_free(&temporary);
  return true;
}

/*@ requires mesh_ok(mesh) && star_allocated(mesh, star);
    assigns WHOLE(star);
    ensures is_star_from(mesh, star, 0); */
static void enter_all(const Mesh *mesh, Star *star) {
  stars_clear(mesh, star);
  /*@ loop invariant -1 <= cell < mesh->cell_count && is_star_from(mesh, star, cell + 1);
      loop assigns cell, WHOLE(star);
      loop variant cell; */
  for (Index cell = mesh->cell_count - 1; cell >= 0; cell--)
    stars_enter(mesh, cell, star);
}

/*@ requires stars: topology_allocated(topology) && is_searchable(topology->mesh, topology->next, star, 0);
    requires range: 0 <= count && \valid_read(facet + (0 .. count - 1)) && \valid(face + (0 .. count - 1));
    requires apart: outside_topology(BLOCK(face), topology) && BLOCK(face) != BLOCK(star);
    assigns face[0 .. count - 1]; */
static void find_facets(const Topology *topology, const Star *star, Index count,
                        const Simplex *facet, Index *face) {
  const int all_but_last = support_of_cell(topology->mesh->dim) / 2;
  /*@ loop invariant 0 <= f <= count;
      loop assigns f, face[0 .. count - 1];
      loop variant count - f; */
  for (Index f = 0; f < count; f++)
    face[f] = stars_find_face(topology->mesh, topology->next, star, facet[f],
                              all_but_last) /*@ ghost (0) */;
}

bool topology_find_facets(Pool *pool, const Topology *topology, Index count, const Simplex *facet,
                          Index *face) {
  Pool temporary = {.error = pool->error};
  Star *star = POOL_NEW(&temporary, Star, topology->mesh->vertex_count);
  if (!star)
    return false;
  enter_all(topology->mesh, star);
  find_facets(topology, star, count, facet, face);
  pool_free(&temporary);
  return true;
}
