/** @file
 * A mesh from a program's arrays. */
#include "api/solver.h"
#include "text/text.h"
#include <string.h>

/** Copies `count` simplices of `width` vertices each, which must be vertices of the mesh. */
static Simplex *copy_simplices(Pool *pool, const Mesh *mesh, const char *what, int64_t count,
                               const int64_t *vertices, int width) {
  Simplex *simplex = POOL_NEW(pool, Simplex, count);
  for (int64_t i = 0; simplex && i < count * width; i++) {
    if (vertices[i] < 0 || vertices[i] >= mesh->vertex_count) {
      error_set(pool->error, STOKESMG_BAD_INPUT,
                "%s %lld has the vertex %lld, but the vertices are numbered from 0 to %d", what,
                (long long)(i / width), (long long)vertices[i], mesh->vertex_count - 1);
      return NULL;
    }
    simplex[i / width].vertex[i % width] = (Index)vertices[i];
  }
  return simplex;
}

static void copy_mesh(stokesmg_solver *solver, Mesh mesh, const double *coordinates,
                      const int64_t *cells) {
  Setting setting = setting_new(solver);
  mesh.position = POOL_NEW(&setting.pool, Position, mesh.vertex_count);
  for (Size i = 0; mesh.position && i < (Size)mesh.vertex_count * mesh.dim; i++)
    mesh.position[i / mesh.dim].x[i % mesh.dim] = coordinates[i];
  mesh.cell = copy_simplices(&setting.pool, &mesh, "cell", mesh.cell_count, cells, mesh.dim + 1);
  if (setting_replace(solver, OPTION_MESH, setting))
    solver->arrays = mesh;
}

stokesmg_status stokesmg_set_mesh(stokesmg_solver *solver, int dimension, int64_t vertex_count,
                                  const double *coordinates, int64_t cell_count,
                                  const int64_t *cells) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  if (call_check_dimension(solver, dimension) && CALL_NEEDS(solver, coordinates) &&
      CALL_NEEDS(solver, cells) &&
      call_check_count(solver, "vertices", vertex_count, INDEX_LIMIT) &&
      call_check_count(solver, "cells", cell_count, CELL_LIMIT))
    copy_mesh(solver,
              (Mesh){.dim = dimension,
                     .vertex_count = (Index)vertex_count,
                     .cell_count = (Index)cell_count},
              coordinates, cells);
  return call_end(solver);
}

static bool has_arrays(stokesmg_solver *solver, const char *caller) {
  return solver->arrays.cell || error_set(&solver->error, STOKESMG_BAD_INPUT,
                                          "%s needs a mesh from stokesmg_set_mesh first", caller);
}

static bool is_new_part(stokesmg_solver *solver, int tag) {
  for (Index i = 0; i < solver->arrays.part_count; i++)
    if (solver->arrays.part[i].tag == tag)
      return error_set(&solver->error, STOKESMG_BAD_INPUT, "a part has the tag %d already", tag);
  return true;
}

static bool is_new_group(stokesmg_solver *solver, int tag) {
  for (Index i = 0; i < solver->arrays.group_count; i++)
    if (solver->arrays.group[i].tag == tag)
      return error_set(&solver->error, STOKESMG_BAD_INPUT, "a region has the tag %d already", tag);
  return true;
}

/** A list of `count` items with room for one more, or NULL. It doubles whenever its length is a
 * power of two. */
static void *with_room(Pool *pool, void *list, Index count, size_t item_size) {
  if ((count & (count - 1)) != 0)
    return list;
  void *longer = pool_take(pool, 2 * (Size)count + 1, item_size);
  return longer && list ? memcpy(longer, list, (size_t)count * item_size) : longer;
}

stokesmg_status stokesmg_add_part(stokesmg_solver *solver, int tag, const char *name,
                                  int64_t facet_count, const int64_t *facets) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  if (CALL_NEEDS(solver, name) && CALL_NEEDS(solver, facets) && has_arrays(solver, __func__) &&
      is_new_part(solver, tag) && call_check_count(solver, "facets", facet_count, INDEX_LIMIT)) {
    Pool *pool = &solver->setting[OPTION_MESH].pool;
    Mesh *mesh = &solver->arrays;
    Part part = {.tag = tag, .facet_count = (Index)facet_count};
    part.name = text_trimmed(pool, name, strlen(name));
    part.facet = copy_simplices(pool, mesh, "facet", facet_count, facets, mesh->dim);
    Part *list = part.facet ? with_room(pool, mesh->part, mesh->part_count, sizeof part) : NULL;
    if (list) {
      list[mesh->part_count++] = part;
      mesh->part = list;
    }
  }
  return call_end(solver);
}

static Index *copy_cell_numbers(Pool *pool, const Mesh *mesh, int64_t count, const int64_t *cells) {
  Index *cell = POOL_NEW(pool, Index, count);
  for (int64_t i = 0; cell && i < count; i++) {
    if (cells[i] < 0 || cells[i] >= mesh->cell_count) {
      error_set(pool->error, STOKESMG_BAD_INPUT,
                "the region has the cell %lld, but the cells are numbered from 0 to %d",
                (long long)cells[i], mesh->cell_count - 1);
      return NULL;
    }
    cell[i] = (Index)cells[i];
  }
  return cell;
}

stokesmg_status stokesmg_add_region(stokesmg_solver *solver, int tag, const char *name,
                                    int64_t cell_count, const int64_t *cells) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  if (CALL_NEEDS(solver, name) && CALL_NEEDS(solver, cells) && has_arrays(solver, __func__) &&
      is_new_group(solver, tag) && call_check_count(solver, "cells", cell_count, CELL_LIMIT)) {
    Pool *pool = &solver->setting[OPTION_MESH].pool;
    Mesh *mesh = &solver->arrays;
    CellGroup group = {.tag = tag, .cell_count = (Index)cell_count};
    group.name = text_trimmed(pool, name, strlen(name));
    group.cell = copy_cell_numbers(pool, mesh, cell_count, cells);
    CellGroup *list =
        group.cell ? with_room(pool, mesh->group, mesh->group_count, sizeof group) : NULL;
    if (list) {
      list[mesh->group_count++] = group;
      mesh->group = list;
    }
  }
  return call_end(solver);
}
