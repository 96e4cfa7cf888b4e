#include "api/input/coarse_mesh.h"

#include "api/input/data_box.h"
#include "gmsh/gmsh.h"
#include "inspect/mesh_arrange.h"
#include "inspect/mesh_check.h"
#include <string.h>
#include <strings.h>
#include <unistd.h>

static bool is_file(const char *path) {
  struct stat status;
  return stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

BuiltIn coarse_mesh_named(const char *name, const char *path) {
  static const char *const NAMES[] = {
      [BUILT_IN_SQUARE] = "square", [BUILT_IN_CUBE] = "cube", [BUILT_IN_DATA] = "data"};
  for (BuiltIn mesh = BUILT_IN_SQUARE; mesh <= BUILT_IN_DATA; mesh++)
    if ((mesh != BUILT_IN_DATA && strcmp(name, NAMES[mesh]) == 0) ||
        (strcasecmp(name, NAMES[mesh]) == 0 && !(path && is_file(path))))
      return mesh;
  return NOT_BUILT_IN;
}

/** A name means what it meant when it was set. With measurements, "data" is never a file. */
BuiltIn coarse_mesh_built_in(const stokesmg_solver *solver) {
  const Setting *mesh = &solver->setting[OPTION_MESH];
  if (mesh->text && solver->setting[OPTION_DATA].given && strcmp(mesh->text, "data") == 0)
    return BUILT_IN_DATA;
  return mesh->given ? (BuiltIn)mesh->number : BUILT_IN_SQUARE;
}

static void *copy_of(Pool *pool, const void *items, Index count, size_t item_size) {
  void *copy = pool_take(pool, count, item_size);
  return copy && items ? memcpy(copy, items, (size_t)count * item_size) : copy;
}

/** Arranging moves the cells, so it works on a copy: errors must go on naming the caller's. */
static bool load_arrays(Pool *pool, const Mesh *arrays, Mesh *mesh, WarningSink warnings) {
  *mesh = *arrays;
  mesh->cell = copy_of(pool, arrays->cell, mesh->cell_count, sizeof(Simplex));
  mesh->group = copy_of(pool, arrays->group, mesh->group_count, sizeof(CellGroup));
  for (Index i = 0; mesh->group && i < mesh->group_count; i++)
    mesh->group[i].cell =
        copy_of(pool, arrays->group[i].cell, arrays->group[i].cell_count, sizeof(Index));
  return pool->error->status == STOKESMG_OK && mesh_check(pool, mesh, (MeshLabels){0}, warnings) &&
         mesh_arrange(pool, mesh);
}

static bool load_box(Pool *pool, const Measurements *data, Mesh *mesh) {
  if (data->count == 0)
    return error_set(pool->error, STOKESMG_BAD_INPUT,
                     "the mesh 'data' is the box around the measurements; give them with --data");
  return data_box_build(pool, data, mesh) &&
         mesh_check(pool, mesh, (MeshLabels){0}, (WarningSink){0});
}

static bool load(stokesmg_solver *solver, const Measurements *data, Mesh *mesh,
                 WarningSink warnings) {
  const char *path = solver->setting[OPTION_MESH].text;
  const BuiltIn built_in = coarse_mesh_built_in(solver);
  Pool *pool = &solver->cache.mesh_origin.pool;
  if (built_in == BUILT_IN_DATA)
    return load_box(pool, data, mesh);
  if (built_in)
    return mesh_unit_box(pool, built_in == BUILT_IN_SQUARE ? 2 : 3, mesh);
  if (!path)
    return load_arrays(pool, &solver->arrays, mesh, warnings);
  if (!strpbrk(path, "./") && access(path, F_OK) != 0)
    return error_set(pool->error, STOKESMG_BAD_INPUT,
                     "unknown mesh '%.100s'; choose square, cube, data or a Gmsh file", path);
  return gmsh_read(pool, path, mesh, warnings);
}

static bool is_same_point(Position a, Position b) {
  return a.x[0] == b.x[0] && a.x[1] == b.x[1] && a.x[2] == b.x[2];
}

/** Setting the mesh empties the cache, so what is left to ask is whether its source has changed. */
static bool is_current(const stokesmg_solver *solver, const Measurements *data) {
  const Cache *cache = &solver->cache;
  const char *path = solver->setting[OPTION_MESH].text;
  if (!cache->topology || cache->built_in != (int)coarse_mesh_built_in(solver))
    return false;
  const Mesh *mesh = cache->topology->mesh;
  if (cache->built_in == BUILT_IN_DATA)
    return data->dim == mesh->dim && is_same_point(data->low, mesh->position[0]) &&
           is_same_point(data->high, mesh->position[mesh->vertex_count - 1]);
  if (cache->built_in)
    return true;
  return path ? origin_is_current(&cache->mesh_origin, path)
              : mesh->part_count == solver->arrays.part_count &&
                    mesh->group_count == solver->arrays.group_count;
}

const Topology *coarse_mesh_load(stokesmg_solver *solver, const Measurements *data) {
  Cache *cache = &solver->cache;
  if (is_current(solver, data)) {
    origin_repeat_warnings(&cache->mesh_origin, solver_warnings(solver));
    return cache->topology;
  }
  cache_forget_mesh(cache);
  cache->built_in = (int)coarse_mesh_built_in(solver);
  const WarningSink warnings =
      origin_begin(&cache->mesh_origin, &solver->error, solver->setting[OPTION_MESH].text,
                   solver_warnings(solver));
  Pool *pool = &cache->mesh_origin.pool;
  Mesh *mesh = POOL_NEW(pool, Mesh, 1);
  Topology *topology = POOL_NEW(pool, Topology, 1);
  cache->topology = topology;
  if (!topology || !load(solver, data, mesh, warnings) || !topology_build(pool, mesh, topology))
    cache_forget_mesh(cache);
  return cache->topology;
}
