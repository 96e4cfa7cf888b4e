#include "api/input/data_box.h"

#include <math.h>

/** A box that is longer than so many widths gets stretched tiles. */
enum { TILE_LIMIT = 64, LEAST_LEVEL = 2 };

/** Tiles in a grid. Along an axis, n of them have 2n + 1 vertices. */
typedef struct {
  const Mesh *tile; /**< The unit box. */
  Index count[3];   /**< Of the tiles along each axis. */
  Index total;
} Tiling;

static double extent(const Measurements *data, int axis) {
  return data->high.x[axis] - data->low.x[axis];
}

static Tiling tiling_of(const Measurements *data) {
  Tiling tiling = {.count = {1, 1, 1}, .total = 1};
  double width = INFINITY;
  for (int axis = 0; axis < data->dim; axis++)
    width = fmin(width, extent(data, axis));
  for (int axis = 0; axis < data->dim; axis++) {
    tiling.count[axis] = (Index)fmin(round(extent(data, axis) / width), TILE_LIMIT);
    tiling.total *= tiling.count[axis];
  }
  return tiling;
}

int data_box_level(const Measurements *data) {
  const double tiles = tiling_of(data).total;
  int level = LEAST_LEVEL;
  while (tiles * pow(ldexp(4, level), data->dim) < data->count) // A tile is four nodes wide.
    level++;
  return level;
}

/** The place of a tile along an axis. */
static Index place(const Tiling *tiling, Index number, int axis) {
  for (int before = 0; before < axis; before++)
    number /= tiling->count[before];
  return number % tiling->count[axis];
}

/** A cell or a facet of the unit box, which has `corners` vertices, as one of a tile. */
static Simplex moved(const Tiling *tiling, Index number, Simplex simplex, int corners) {
  Simplex copy = {{0}};
  for (int k = 0; k < corners; k++)
    for (int axis = tiling->tile->dim - 1; axis >= 0; axis--)
      copy.vertex[k] = copy.vertex[k] * (2 * tiling->count[axis] + 1) +
                       2 * place(tiling, number, axis) +
                       (Index)(2 * tiling->tile->position[simplex.vertex[k]].x[axis]);
  return copy;
}

static Position vertex_position(const Tiling *tiling, const Measurements *data, Index vertex) {
  Position position = {{0}};
  for (int axis = 0; axis < data->dim; axis++) {
    const Index steps = 2 * tiling->count[axis], step = vertex % (steps + 1);
    position.x[axis] =
        step == steps ? data->high.x[axis] : data->low.x[axis] + extent(data, axis) * step / steps;
    vertex /= steps + 1;
  }
  return position;
}

/** Side 2a is the lower end of axis a, and side 2a + 1 the upper. */
static Part side_of(Pool *pool, const Tiling *tiling, int side) {
  const Part *model = &tiling->tile->part[side];
  const int axis = side / 2;
  Part part = {.tag = model->tag, .name = model->name};
  part.facet = POOL_NEW(pool, Simplex, (Size)tiling->total * model->facet_count);
  for (Index number = 0; part.facet && number < tiling->total; number++)
    if (place(tiling, number, axis) == side % 2 * (tiling->count[axis] - 1))
      for (Index k = 0; k < model->facet_count; k++)
        part.facet[part.facet_count++] = moved(tiling, number, model->facet[k], tiling->tile->dim);
  return part;
}

static bool lay_tiles(Pool *pool, const Tiling *tiling, const Measurements *data, Mesh *mesh) {
  const Mesh *tile = tiling->tile;
  *mesh = (Mesh){.dim = tile->dim,
                 .vertex_count = 1,
                 .cell_count = tiling->total * tile->cell_count,
                 .part_count = tile->part_count};
  for (int axis = 0; axis < mesh->dim; axis++)
    mesh->vertex_count *= 2 * tiling->count[axis] + 1;
  mesh->position = POOL_NEW(pool, Position, mesh->vertex_count);
  mesh->cell = POOL_NEW(pool, Simplex, mesh->cell_count);
  mesh->part = POOL_NEW(pool, Part, mesh->part_count);
  if (!mesh->part)
    return false;
  for (Index vertex = 0; vertex < mesh->vertex_count; vertex++)
    mesh->position[vertex] = vertex_position(tiling, data, vertex);
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    mesh->cell[cell] =
        moved(tiling, cell / tile->cell_count, tile->cell[cell % tile->cell_count], mesh->dim + 1);
  for (int side = 0; side < mesh->part_count; side++)
    mesh->part[side] = side_of(pool, tiling, side);
  return pool->error->status == STOKESMG_OK;
}

bool data_box_build(Pool *pool, const Measurements *data, Mesh *mesh) {
  for (int axis = 0; axis < data->dim; axis++)
    if (!(extent(data, axis) > 0))
      return error_set(pool->error, STOKESMG_BAD_INPUT,
                       "the measurements all have %c = %g, so there is no box around them; give a "
                       "mesh of your own",
                       "xyz"[axis], data -> low.x[axis]);
  Mesh tile;
  Tiling tiling = tiling_of(data);
  tiling.tile = &tile;
  return mesh_unit_box(pool, data->dim, &tile) && lay_tiles(pool, &tiling, data, mesh);
}
