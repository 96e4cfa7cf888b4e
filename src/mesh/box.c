/** @file
 * The built-in square and cube: each orthant around the centre is cut along Kuhn's paths. */
#include "mesh/lattice.h"

/** The vertices are a grid of three a side; a step along an axis changes the number by this. */
static Index grid_stride(int axis) {
  return axis == 0 ? 1 : axis == 1 ? 3 : 9;
}

static Position grid_position(Index vertex) {
  const Index x = vertex % 3, y = vertex / 3 % 3, z = vertex / 9;
  return (Position){{0.5 * x, 0.5 * y, 0.5 * z}};
}

/** Whether an orthant lies on the upper side of the centre along an axis. */
static int is_upper(int orthant, int axis) {
  return (axis == 0 ? orthant : axis == 1 ? orthant / 2 : orthant / 4) % 2;
}

/** The simplex that leads from the centre to a corner, one axis at a time. */
static Simplex walk_outward(int dim, int orthant, int path) {
  Simplex cell = {{dim == 2 ? 4 : 13, 0, 0, 0}};
  for (int step = 0; step < dim; step++) {
    const int axis = lattice_path_axis(path, step);
    const Index stride = is_upper(orthant, axis) ? grid_stride(axis) : -grid_stride(axis);
    cell.vertex[step + 1] = cell.vertex[step] + stride;
  }
  return cell;
}

/** The first step of a path reaches a side, and the rest of the path is a facet on that side. */
static void list_side(int dim, int side, Index capacity, Simplex *facet) {
  Index count = 0;
  for (int orthant = 0; orthant < 4 * (dim - 1); orthant++)
    for (int path = 0; path < lattice_path_count(dim); path++) {
      const int axis = lattice_path_axis(path, 0);
      const Simplex cell = walk_outward(dim, orthant, path);
      if (2 * axis + is_upper(orthant, axis) == side && count < capacity)
        facet[count++] = (Simplex){{cell.vertex[1], cell.vertex[2], cell.vertex[3], 0}};
    }
}

static void fill_box(const Mesh *mesh) {
  const int paths = lattice_path_count(mesh->dim);
  for (Index vertex = 0; vertex < mesh->vertex_count; vertex++)
    mesh->position[vertex] = grid_position(vertex);
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    mesh->cell[cell] = walk_outward(mesh->dim, cell / paths, cell % paths);
}

bool mesh_unit_box(Pool *pool, int dim, Mesh *mesh) {
  static const char *const name[6] = {"left", "right", "bottom", "top", "back", "front"};
  const Index facets = dim == 2 ? 2 : 8;
  *mesh = (Mesh){dim, dim == 2 ? 9 : 27, dim == 2 ? 8 : 48, 2 * dim, NULL, NULL, NULL};
  mesh->position = POOL_NEW(pool, Position, mesh->vertex_count);
  mesh->cell = POOL_NEW(pool, Simplex, mesh->cell_count);
  mesh->part = POOL_NEW(pool, Part, mesh->part_count);
  for (int side = 0; side < mesh->part_count; side++) {
    Simplex *facet = POOL_NEW(pool, Simplex, facets);
    if (!facet)
      return false;
    list_side(dim, side, facets, facet);
    mesh->part[side] = (Part){side + 1, name[side], facets, facet};
  }
  fill_box(mesh);
  return true;
}
