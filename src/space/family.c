#include "space/family.h"

/** The rows or the columns of a matrix: the nodes or the vertices, of its level or of the one below. */
typedef struct {
  bool are_nodes, are_below;
} Points;

/** What a matrix is made from. */
typedef struct {
  Integrand integrand;
  Points rows, columns;
} Recipe;

/*@ requires 0 <= name < MATRIX_COUNT;
    assigns \nothing; */
static Recipe recipe_of(int name) {
  const Points nodes = {true, false}, vertices = {false, false};
  const Points nodes_below = {true, true}, vertices_below = {false, true};
  const Recipe recipes[MATRIX_COUNT] = {
      [MATRIX_VELOCITY] = {FORM_ENERGY, nodes, nodes},
      [MATRIX_PRESSURE] = {FORM_ENERGY, vertices, vertices},
      [MATRIX_DIVERGENCE] = {FORM_DIVERGENCE, vertices, nodes},
      [MATRIX_GRADIENT] = {FORM_DIVERGENCE, nodes, vertices},
      [MATRIX_EMBED_VELOCITY] = {FORM_EMBEDDING, nodes, nodes_below},
      [MATRIX_EMBED_PRESSURE] = {FORM_EMBEDDING, vertices, vertices_below},
      [MATRIX_RESTRICT_VELOCITY] = {FORM_EMBEDDING, nodes_below, nodes},
      [MATRIX_RESTRICT_PRESSURE] = {FORM_EMBEDDING, vertices_below, vertices}};
  return recipes[name];
}

/** A transfer is a form on the elements of the level below, where finer points have twice the degree. */
/*@ assigns \nothing;
    ensures is_degree(\result); */
static Index degree_of(Points own, Points other) {
  const Index degree = own.are_nodes ? 2 : 1;
  return other.are_below ? 2 * degree : degree;
}

/*@ requires 0 <= name < MATRIX_COUNT && is_dimension(dim);
    assigns \nothing;
    ensures form_ok(\result); */
static Form form_of(int name, int dim) {
  const Recipe recipe = recipe_of(name);
  return (Form){recipe.integrand, dim, degree_of(recipe.rows, recipe.columns),
                degree_of(recipe.columns, recipe.rows)};
}

/** Returns the first flat cell, or NO_INDEX. */
/*@ requires mesh_ok(mesh) && \valid(geometry + (0 .. mesh->cell_count - 1));
    assigns geometry[0 .. mesh->cell_count - 1]; */
static Index measure_cells(const Mesh *mesh, Geometry *geometry) {
  /*@ loop invariant 0 <= cell <= mesh->cell_count;
      loop assigns cell, geometry[0 .. mesh->cell_count - 1];
      loop variant mesh->cell_count - cell; */
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    if (!geometry_of_cell(mesh, cell, &geometry[cell]))
      return cell;
  return NO_INDEX;
}

/** The geometry of each cell, or NULL. */
/*@ requires pool_ok(pool) && mesh_ok(mesh);
    assigns ALLOCATION(pool);
    ensures \result == \null || \valid(\result + (0 .. mesh->cell_count - 1)); */
static Geometry *new_geometry(Pool *pool, const Mesh *mesh) {
  Geometry *geometry = POOL_NEW(pool, Geometry, mesh->cell_count);
  const Index flat = geometry ? measure_cells(mesh, geometry) : NO_INDEX;
  if (flat == NO_INDEX)
    return geometry;
  error_set(pool->error, STOKESMG_BAD_INPUT, "cell %d has no volume", flat);
  return NULL;
}

bool family_build(Pool *pool, const Topology *topology, int finest, Family *family) {
  const Mesh *mesh = topology->mesh;
  if (finest > LEVEL_LIMIT)
    return error_set(pool->error, STOKESMG_TOO_LARGE, "level %d is past the limit of %d", finest,
                     LEVEL_LIMIT);
  *family = (Family){topology, .geometry = new_geometry(pool, mesh)};
  if (!family->geometry)
    return false;
  for (int name = 0; name < MATRIX_COUNT; name++)
    if (!stencils_build(pool, form_of(name, mesh->dim), &family->stencils[name]))
      return false;
  for (int k = 0; k <= finest; k++)
    if (!space_build(pool, topology, k, &family->space[k]))
      return false;
  return true;
}

/*@ requires \valid_read(family) && 1 <= level <= LEVEL_LIMIT || level == 0 && !points.are_below;
    assigns \nothing; */
static const Numbering *numbering_of(const Family *family, int level, Points points) {
  const Space *space = &family->space[points.are_below ? level - 1 : level];
  return points.are_nodes ? &space->nodes : &space->vertices;
}

bool family_matrix(Pool *pool, const Family *family, MatrixName name, int level, Sparse *matrix) {
  const Recipe recipe = recipe_of((int)name);
  return assemble(pool, &family->stencils[name], family->geometry,
                  numbering_of(family, level, recipe.rows),
                  numbering_of(family, level, recipe.columns), matrix);
}
