#include "inspect/search/sides.h"

#include "inspect/search/repeats.h"

Simplex sides_facet(const Mesh *mesh, Index side) {
  const Index *vertex = mesh->cell[side_cell(mesh, side)].vertex;
  Simplex facet = {{0}};
  for (int i = 0; i < mesh->dim; i++)
    facet.vertex[i] = vertex[i + (i >= side_corner(mesh, side))];
  return facet;
}

static Index *find_first(Pool *pool, const Mesh *mesh, Index sides) {
  Size total = sides;
  for (Index p = 0; p < mesh->part_count; p++)
    total += mesh->part[p].facet_count;
  if (total > INDEX_LIMIT)
    error_set(pool->error, STOKESMG_TOO_LARGE, "the parts have too many facets");
  Pool scratch = {.error = pool->error};
  Simplex *facet = POOL_NEW(&scratch, Simplex, total);
  if (!facet)
    return NULL;
  Index count = 0;
  for (; count < sides; count++)
    facet[count] = sides_facet(mesh, count);
  for (Index p = 0; p < mesh->part_count; p++)
    for (Index i = 0; i < mesh->part[p].facet_count; i++)
      facet[count++] = mesh->part[p].facet[i];
  Index *first = repeats_find(pool, count, facet, mesh->dim, mesh->vertex_count);
  pool_free(&scratch);
  return first;
}

bool sides_build(Pool *pool, const Mesh *mesh, Sides *sides) {
  *sides = (Sides){.mesh = mesh, .count = (mesh->dim + 1) * mesh->cell_count};
  sides->first = find_first(pool, mesh, sides->count);
  sides->twin = POOL_NEW(pool, Index, sides->count);
  sides->on_boundary = POOL_NEW(pool, bool, mesh->vertex_count);
  if (!sides->first || !sides->twin || !sides->on_boundary)
    return false;
  for (Index side = 0; side < sides->count; side++) {
    const Index first = sides->first[side];
    sides->twin[side] = first == side ? NO_INDEX : first;
    if (first != side && sides->twin[first] == NO_INDEX)
      sides->twin[first] = side;
  }
  for (Index side = 0; side < sides->count; side++)
    for (int i = 0; sides->twin[side] == NO_INDEX && i < mesh->dim; i++)
      sides->on_boundary[sides_facet(mesh, side).vertex[i]] = true;
  return true;
}
