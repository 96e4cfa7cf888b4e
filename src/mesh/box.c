/** @file
 * The built-in square and cube: each orthant around the centre is cut along Kuhn's paths. */
#include "mesh/lattice.h"

static const char *const side_name[6] = {"left", "right", "bottom", "top", "back", "front"};

/** The vertices are a grid of three a side; a step along an axis changes the number by this. */
/*@ assigns \nothing;
    ensures 1 <= \result <= 9; */
static Index grid_stride(int axis) {
  return axis == 0 ? 1 : axis == 1 ? 3 : 9;
}

/*@ requires 0 <= vertex;
    assigns \nothing;
    ensures math: 2 * \result.x[0] == vertex % 3 && 2 * \result.x[1] == vertex / 3 % 3 &&
      2 * \result.x[2] == vertex / 9; */
static Position grid_position(Index vertex) {
  const Index x = vertex % 3, y = vertex / 3 % 3, z = vertex / 9;
  return (Position){{0.5 * x, 0.5 * y, 0.5 * z}};
}

/** Whether an orthant lies on the upper side of the centre along an axis. */
/*@ requires 0 <= orthant;
    assigns \nothing;
    ensures 0 <= \result <= 1; */
static int is_upper(int orthant, int axis) {
  return (axis == 0 ? orthant : axis == 1 ? orthant / 2 : orthant / 4) % 2;
}

/** The simplex that leads from the centre to a corner, one axis at a time. */
/*@ requires is_dimension(dim) && 0 <= orthant && 0 <= path < 6;
    assigns \nothing; */
static Simplex walk_outward(int dim, int orthant, int path) {
  Index vertex = dim == 2 ? 4 : 13;
  Simplex cell = {{vertex, 0, 0, 0}};
  /*@ loop invariant range: 0 <= step <= dim;
      loop invariant bounds: -9 * step <= vertex <= 13 + 9 * step;
      loop assigns step, vertex, cell;
      loop variant dim - step; */
  for (int step = 0; step < dim; step++) {
    const int axis = lattice_path_axis(path, step);
    vertex += is_upper(orthant, axis) ? grid_stride(axis) : -grid_stride(axis);
    cell.vertex[step + 1] = vertex;
  }
  return cell;
}

/** The first step of a path reaches a side, and the rest of the path is a facet on that side. */
/*@ requires is_dimension(dim) && \valid(facet + (0 .. capacity - 1));
    assigns facet[0 .. capacity - 1]; */
static void list_side(int dim, int side, Index capacity, Simplex *facet) {
  Index count = 0;
  /*@ loop invariant range: 0 <= orthant <= 8;
      loop invariant bounds: 0 <= count;
      loop assigns orthant, count, facet[0 .. capacity - 1];
      loop variant 8 - orthant; */
  for (int orthant = 0; orthant < 4 * (dim - 1); orthant++) {
    /*@ loop invariant range: 0 <= path <= 6;
        loop invariant bounds: 0 <= count;
        loop assigns path, count, facet[0 .. capacity - 1];
        loop variant 6 - path; */
    for (int path = 0; path < lattice_path_count(dim); path++) {
      const int axis = lattice_path_axis(path, 0);
      const Simplex cell = walk_outward(dim, orthant, path);
      if (2 * axis + is_upper(orthant, axis) == side && count < capacity)
        facet[count++] = (Simplex){{cell.vertex[1], cell.vertex[2], cell.vertex[3], 0}};
    }
  }
}

/*@ requires mesh_blank(mesh);
    assigns mesh->position[0 .. mesh->vertex_count - 1], mesh->cell[0 .. mesh->cell_count - 1]; */
static void fill_box(const Mesh *mesh) {
  const int dim = mesh->dim, paths = lattice_path_count(dim);
  const Index vertices = mesh->vertex_count, cells = mesh->cell_count;
  /*@ loop invariant 0 <= vertex <= vertices;
      loop assigns vertex, mesh->position[0 .. vertices - 1];
      loop variant vertices - vertex; */
  for (Index vertex = 0; vertex < vertices; vertex++)
    mesh->position[vertex] = grid_position(vertex);
  /*@ loop invariant 0 <= cell <= cells;
      loop assigns cell, mesh->cell[0 .. cells - 1];
      loop variant cells - cell; */
  for (Index cell = 0; cell < cells; cell++)
    mesh->cell[cell] = walk_outward(dim, cell / paths, cell % paths);
}

/** Makes a part of each side, with `each` facets. */
/*@ requires counts: is_dimension(dim) && (each == 2 || each == 8);
    requires room: \valid(part + (0 .. 2 * dim - 1)) && \valid(facet + (0 .. 2 * dim * each - 1));
    assigns part[0 .. 2 * dim - 1], facet[0 .. 2 * dim * each - 1]; */
static void list_sides(int dim, Index each, Simplex *facet, Part *part) {
  /*@ loop invariant 0 <= side <= 2 * dim;
      loop assigns side, part[0 .. 2 * dim - 1], facet[0 .. 2 * dim * each - 1];
      loop variant 2 * dim - side; */
  for (int side = 0; side < 2 * dim; side++) {
    Simplex *own = facet + (Size)side * each;
    list_side(dim, side, each, own);
    part[side] = (Part){side + 1, side_name[side], each, own};
  }
}

bool mesh_unit_box(Pool *pool, int dim, Mesh *mesh) {
  const Index each = dim == 2 ? 2 : 8;
  *mesh = (Mesh){dim, dim == 2 ? 9 : 27, dim == 2 ? 8 : 48, .part_count = 2 * dim};
  mesh->position = POOL_NEW(pool, Position, mesh->vertex_count);
  mesh->cell = POOL_NEW(pool, Simplex, mesh->cell_count);
  mesh->part = POOL_NEW(pool, Part, mesh->part_count);
  Simplex *facet = POOL_NEW(pool, Simplex, (Size)mesh->part_count * each);
  if (!facet)
    return false;
  list_sides(dim, each, facet, mesh->part);
  fill_box(mesh);
  return true;
}
