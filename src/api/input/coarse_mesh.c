#include "api/input/coarse_mesh.h"

#include "gmsh/gmsh.h"
#include "inspect/mesh_arrange.h"
#include "inspect/mesh_check.h"
#include "text/text.h"
#include <string.h>
#include <unistd.h>

int coarse_mesh_built_in(const char *name) {
  if (strcmp(name, "square") == 0)
    return 2;
  return strcmp(name, "cube") == 0 ? 3 : 0;
}

int coarse_mesh_box(const stokesmg_solver *solver) {
  const Setting *mesh = &solver->setting[OPTION_MESH];
  if (!mesh->given)
    return 2;
  return mesh->text ? coarse_mesh_built_in(mesh->text) : 0;
}

/** Arranging moves the cells, so it works on a copy: errors must go on naming the caller's. */
static bool load_arrays(Pool *pool, const Mesh *arrays, Mesh *mesh, WarningSink warnings) {
  *mesh = *arrays;
  mesh->cell = POOL_NEW(pool, Simplex, mesh->cell_count);
  if (!mesh->cell)
    return false;
  memcpy(mesh->cell, arrays->cell, (size_t)mesh->cell_count * sizeof(Simplex));
  return mesh_check(pool, mesh, (MeshLabels){0}, warnings) && mesh_arrange(pool, mesh);
}

static bool load(stokesmg_solver *solver, Pool *pool, Mesh *mesh) {
  const char *path = solver->setting[OPTION_MESH].text;
  if (coarse_mesh_box(solver))
    return mesh_unit_box(pool, coarse_mesh_box(solver), mesh);
  if (!path)
    return load_arrays(pool, &solver->arrays, mesh, solver_warnings(solver));
  if (!strpbrk(path, "./") && access(path, F_OK) != 0)
    return error_set(pool->error, STOKESMG_BAD_INPUT,
                     "unknown mesh '%.100s'; choose square, cube or a Gmsh file", path);
  return gmsh_read(pool, path, mesh, solver_warnings(solver));
}

const Topology *coarse_mesh_load(stokesmg_solver *solver, Pool *pool) {
  Mesh *mesh = POOL_NEW(pool, Mesh, 1);
  Topology *topology = POOL_NEW(pool, Topology, 1);
  const bool loaded = topology && load(solver, pool, mesh) && topology_build(pool, mesh, topology);
  return loaded ? topology : NULL;
}

static bool check_count(const char *what, int64_t count, int64_t limit, Error *error) {
  return (count >= 1 && count <= limit) ||
         error_set(error, count < 1 ? STOKESMG_BAD_INPUT : STOKESMG_TOO_LARGE,
                   "the number of %s must be from 1 to %lld, not %lld", what, (long long)limit,
                   (long long)count);
}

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
  Setting setting = {.given = true, .pool = {.error = &solver->error}};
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
  if (dimension != 2 && dimension != 3)
    error_set(&solver->error, STOKESMG_BAD_INPUT, "the dimension must be 2 or 3, not %d",
              dimension);
  else if (CALL_NEEDS(solver, coordinates) && CALL_NEEDS(solver, cells) &&
           check_count("vertices", vertex_count, INDEX_LIMIT, &solver->error) &&
           check_count("cells", cell_count, CELL_LIMIT, &solver->error))
    copy_mesh(solver,
              (Mesh){.dim = dimension,
                     .vertex_count = (Index)vertex_count,
                     .cell_count = (Index)cell_count},
              coordinates, cells);
  return call_end(solver);
}

static bool can_add_part(stokesmg_solver *solver, int tag) {
  if (!solver->arrays.cell)
    return error_set(&solver->error, STOKESMG_BAD_INPUT,
                     "stokesmg_add_part needs a mesh from stokesmg_set_mesh first");
  for (Index i = 0; i < solver->arrays.part_count; i++)
    if (solver->arrays.part[i].tag == tag)
      return error_set(&solver->error, STOKESMG_BAD_INPUT, "a part has the tag %d already", tag);
  return true;
}

/** The list of parts doubles whenever its length is a power of two. */
static void append_part(Pool *pool, Mesh *mesh, Part part) {
  const Index count = mesh->part_count;
  if ((count & (count - 1)) == 0) {
    Part *longer = POOL_NEW(pool, Part, 2 * count + 1);
    if (!longer)
      return;
    for (Index i = 0; i < count; i++)
      longer[i] = mesh->part[i];
    mesh->part = longer;
  }
  mesh->part[mesh->part_count++] = part;
}

stokesmg_status stokesmg_add_part(stokesmg_solver *solver, int tag, const char *name,
                                  int64_t facet_count, const int64_t *facets) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  if (CALL_NEEDS(solver, name) && CALL_NEEDS(solver, facets) && can_add_part(solver, tag) &&
      check_count("facets", facet_count, INDEX_LIMIT, &solver->error)) {
    Pool *pool = &solver->setting[OPTION_MESH].pool;
    Mesh *mesh = &solver->arrays;
    Part part = {.tag = tag, .facet_count = (Index)facet_count};
    part.name = text_trimmed(pool, name, strlen(name));
    part.facet = copy_simplices(pool, mesh, "facet", facet_count, facets, mesh->dim);
    if (part.facet)
      append_part(pool, mesh, part);
  }
  return call_end(solver);
}
