/** @file
 * Boundary parts, conditions and pieces. */
#include "support/rig.h"

#include <criterion/criterion.h>

Test(domain, the_sides_of_the_box_are_named_and_cover_its_boundary) {
  static const char *const name[6] = {"left", "right", "bottom", "top", "back", "front"};
  for (int dim = 2; dim <= 3; dim++) {
    Rig *rig = rig_new(dim, 0, 0, 1);
    cr_assert_eq(rig->mesh.part_count, 2 * dim);
    for (int side = 0; side < 2 * dim; side++) {
      const Part part = rig->mesh.part[side];
      Index face[8];
      cr_expect_str_eq(part.name, name[side]);
      cr_assert_eq(part.facet_count, dim == 2 ? 2 : 8);
      cr_assert(
          topology_find_facets(&rig->pool, &rig->topology, part.facet_count, part.facet, face));
      for (Index f = 0; f < part.facet_count; f++) {
        cr_assert(face[f] != NO_INDEX && topology_is_unshared(&rig->topology, face[f]));
        for (int i = 0; i < dim; i++)
          cr_expect_eq(rig->mesh.position[part.facet[f].vertex[i]].x[side / 2], side % 2);
      }
    }
    cr_expect_eq(rig->domain.exposed_cells, 0);
    rig_free(rig);
  }
}

Test(domain, no_slip_wins_over_a_velocity_and_that_over_outflow) {
  const Index of_side[4] = {1, UNCONSTRAINED, NO_SLIP, UNCONSTRAINED};
  const Index at_vertex[9] = {NO_SLIP, NO_SLIP,       NO_SLIP,      1, UNCONSTRAINED, UNCONSTRAINED,
                              1,       UNCONSTRAINED, UNCONSTRAINED};
  Index condition[8 * SUPPORTS] = {0};
  Rig *rig = rig_new(2, 0, 0, 1);
  for (int side = 0; side < 4; side++) {
    Index face[2];
    cr_assert(
        topology_find_facets(&rig->pool, &rig->topology, 2, rig->mesh.part[side].facet, face));
    condition[face[0]] = condition[face[1]] = of_side[side];
  }
  cr_assert(domain_build(&rig->pool, &rig->topology, condition, &rig->domain));
  for (Index cell = 0; cell < 8; cell++)
    for (int i = 0; i < 3; i++)
      cr_expect_eq(rig->domain.condition[SUPPORTS * cell + support_of_corner(i)],
                   at_vertex[rig->mesh.cell[cell].vertex[i]]);
  cr_expect(rig->domain.has_outflow[0]);
  rig_free(rig);
}

Test(domain, cells_that_share_a_vertex_are_one_piece) {
  Position position[8] = {{{0, 0}}, {{1, 0}}, {{0, 1}}, {{5, 0}},
                          {{6, 0}}, {{5, 1}}, {{2, 0}}, {{2, 1}}};
  Simplex cell[3] = {{{0, 1, 2}}, {{3, 4, 5}}, {{6, 1, 7}}};
  Rig *rig = rig_new(2, 0, 0, 1);
  rig_use_mesh(rig, (Mesh){2, 8, 3, .position = position, .cell = cell});
  cr_expect_eq(rig->domain.piece_count, 2);
  cr_expect_arr_eq(rig->domain.piece, ((Index[]){0, 1, 0}), 3 * sizeof(Index));
  cr_expect_eq(rig->domain.exposed_cells, 3);
  rig_free(rig);
}

Test(domain, the_reference_tetrahedron_is_positively_oriented) {
  Position position[4] = {{{0, 0, 0}}, {{1, 0, 0}}, {{0, 1, 0}}, {{0, 0, 1}}};
  Simplex cell = {{0, 1, 2, 3}};
  cr_expect_float_eq(mesh_signed_volume(&(Mesh){3, 4, 1, .position = position, .cell = &cell}, 0),
                     1.0 / 6, 1e-15);
  cr_expect_float_eq(mesh_signed_volume(&(Mesh){2, 3, 1, .position = position, .cell = &cell}, 0),
                     0.5, 1e-15);
}
