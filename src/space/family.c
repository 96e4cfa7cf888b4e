#include "space/family.h"

/** A matrix's form, and its elements: those of the level (0) or of the level below (1). */
typedef struct {
  Integrand integrand;
  Index row_degree, column_degree;
  int below;
} Recipe;

/*@ requires 0 <= name < MATRIX_COUNT;
    assigns \nothing;
    ensures is_degree(\result.row_degree) && is_degree(\result.column_degree); */
static Recipe recipe_of(int name) {
  const Recipe recipes[MATRIX_COUNT] = {[MATRIX_VELOCITY] = {FORM_ENERGY, 2, 2, 0},
                                        [MATRIX_PRESSURE] = {FORM_ENERGY, 1, 1, 0},
                                        [MATRIX_DIVERGENCE] = {FORM_DIVERGENCE, 1, 2, 0},
                                        [MATRIX_GRADIENT] = {FORM_DIVERGENCE, 2, 1, 0},
                                        [MATRIX_EMBED_VELOCITY] = {FORM_EMBEDDING, 4, 2, 1},
                                        [MATRIX_EMBED_PRESSURE] = {FORM_EMBEDDING, 2, 1, 1},
                                        [MATRIX_RESTRICT_VELOCITY] = {FORM_EMBEDDING, 2, 4, 1},
                                        [MATRIX_RESTRICT_PRESSURE] = {FORM_EMBEDDING, 1, 2, 1}};
  return recipes[name];
}

/*@ requires 0 <= name < MATRIX_COUNT && is_dimension(dim);
    assigns \nothing;
    ensures form_ok(\result); */
static Form form_of(int name, int dim) {
  const Recipe recipe = recipe_of(name);
  return (Form){recipe.integrand, dim, recipe.row_degree, recipe.column_degree};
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
  for (int k = 0; k <= finest + 1; k++)
    if (!numbering_build(pool, topology, 1 << k, &family->lattice[k]))
      return false;
  return true;
}

Space family_space(const Family *family, int level) {
  return (Space){family->topology, family->lattice[level], family->lattice[level + 1]};
}

bool family_matrix(Pool *pool, const Family *family, MatrixName name, int level, Sparse *matrix) {
  const Recipe recipe = recipe_of((int)name);
  const Numbering *corners = &family->lattice[level - recipe.below];
  // The degrees 1, 2 and 4 lie 0, 1 and 2 lattices further on.
  return assemble(pool, &family->stencils[name], family->geometry, corners + recipe.row_degree / 2,
                  corners + recipe.column_degree / 2, matrix);
}
