#include "support/awkward.h"

#include <criterion/criterion.h>

/** Outflow on the line x = 1, and no-slip elsewhere. */
static void open_right_side(Rig *rig) {
  const Mesh *mesh = &rig->mesh;
  Index *condition = POOL_NEW(&rig->pool, Index, (Size)SUPPORTS * mesh->cell_count);
  cr_assert(condition);
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    for (int corner = 0; corner < 3; corner++)
      if (mesh->position[mesh->cell[cell].vertex[(corner + 1) % 3]].x[0] == 1 &&
          mesh->position[mesh->cell[cell].vertex[(corner + 2) % 3]].x[0] == 1)
        condition[topology_facet(&rig->topology, cell, corner)] = UNCONSTRAINED;
  cr_assert(domain_build(&rig->pool, &rig->topology, condition, &rig->domain));
  cr_assert(rig->domain.has_outflow[0]);
}

/** Adds a copy of the mesh, two units to the left. */
static void double_mesh(Rig *rig) {
  const Mesh one = rig->mesh;
  Mesh two = {2, 2 * one.vertex_count, .cell_count = 2 * one.cell_count};
  two.position = POOL_NEW(&rig->pool, Position, two.vertex_count);
  two.cell = POOL_NEW(&rig->pool, Simplex, two.cell_count);
  cr_assert(two.cell);
  for (Index vertex = 0; vertex < two.vertex_count; vertex++) {
    two.position[vertex] = one.position[vertex % one.vertex_count];
    two.position[vertex].x[0] -= vertex < one.vertex_count ? 0 : 2;
  }
  for (Index cell = 0; cell < two.cell_count; cell++)
    for (int i = 0; i < 3; i++)
      two.cell[cell].vertex[i] =
          one.cell[cell % one.cell_count].vertex[i] + cell / one.cell_count * one.vertex_count;
  rig_use_mesh(rig, two);
}

static void use_two_triangles(Rig *rig) {
  static Position position[] = {{{0, 0}}, {{1, 0}}, {{1, 1}}, {{0, 1}}};
  static Simplex cell[] = {{{0, 1, 2}}, {{0, 2, 3}}};
  rig_use_mesh(rig, (Mesh){2, 4, 2, .position = position, .cell = cell});
}

static void use_one_tetrahedron(Rig *rig) {
  static Position position[] = {{{0, 0, 0}}, {{1, 0, 0}}, {{1, 1, 0}}, {{1, 1, 1}}};
  static Simplex cell[] = {{{0, 1, 2, 3}}};
  rig_use_mesh(rig, (Mesh){3, 4, 1, .position = position, .cell = cell});
}

/** A rotation that is felt in every piece, and crosses the boundary. */
static void rotation(void *context, const double point[3], double value[3]) {
  (void)context;
  value[0] = point[1];
  value[1] = -point[0];
  value[2] = 0;
}

Rig *awkward_rig(Awkward kind, double alpha) {
  Rig *rig = kind == AWKWARD_CUBE ? rig_new(3, 7, 1, alpha) : rig_new(2, 7, 3, alpha);
  rig->problem.target.evaluate = rotation;
  if (kind == AWKWARD_SQUARE)
    rig->problem.viscosity = 0.01;
  if (kind == AWKWARD_PIECES)
    double_mesh(rig);
  if (kind == AWKWARD_CHANNEL || kind == AWKWARD_PIECES)
    open_right_side(rig);
  if (kind == AWKWARD_CORNER)
    use_two_triangles(rig);
  if (kind == AWKWARD_TETRAHEDRON)
    use_one_tetrahedron(rig);
  return rig;
}
