/** @file
 * The proofs assume valid structures. The checkers accept what the library builds, and refuse each
 * index that is just out of range. */
#include "mesh/refine.h"
#include "support/awkward.h"
#include "support/bent.h"

#include <criterion/criterion.h>

/** Expects a check to fail while an index has a wrong value. */
#define EXPECT_REFUSED(check, index, wrong)                                                        \
  do {                                                                                             \
    const Index right = (index);                                                                   \
    (index) = (wrong);                                                                             \
    cr_expect_not(check);                                                                          \
    (index) = right;                                                                               \
  } while (0)

static void expect_valid_matrices(Rig *rig, int level) {
  for (int name = 0; name < MATRIX_COUNT; name++) {
    Sparse matrix;
    cr_expect(stencils_are_valid(&rig->family.stencils[name]));
    cr_assert(family_matrix(&rig->pool, &rig->family, (MatrixName)name, level, &matrix));
    cr_expect(sparse_is_valid(&matrix), "matrix %d of level %d", name, level);
  }
}

Test(checkers, accept_what_the_library_builds) {
  for (int kind = 0; kind < AWKWARD_COUNT; kind++) {
    Rig *rig = awkward_rig((Awkward)kind, 1);
    Mesh fine;
    cr_expect(mesh_is_valid(&rig->mesh));
    cr_expect(topology_is_valid(&rig->topology));
    cr_expect(domain_is_valid(&rig->domain));
    cr_assert(mesh_refine(&rig->pool, &rig->topology, 2, &fine));
    cr_expect(mesh_is_valid(&fine));
    cr_assert(family_build(&rig->pool, &rig->topology, 3, &rig->family));
    for (int level = 1; level <= 3; level++)
      expect_valid_matrices(rig, level);
    rig_free(rig);
  }
}

Test(checkers, refuse_a_broken_mesh_topology_or_domain) {
  Rig *rig = rig_new(3, 1, 0, 1);
  const Index last = rig->mesh.cell_count - 1, faces = SUPPORTS * rig->mesh.cell_count;
  EXPECT_REFUSED(mesh_is_valid(&rig->mesh), rig->mesh.cell[last].vertex[3], rig->mesh.vertex_count);
  EXPECT_REFUSED(topology_is_valid(&rig->topology), rig->topology.owner[5], 6);
  EXPECT_REFUSED(topology_is_valid(&rig->topology), rig->topology.next[5], 5);
  EXPECT_REFUSED(topology_is_valid(&rig->topology), rig->topology.next[faces - 1], faces);
  EXPECT_REFUSED(domain_is_valid(&rig->domain), rig->domain.piece[last], rig->domain.piece_count);
  rig_free(rig);
}

Test(checkers, refuse_a_broken_numbering_or_stencil) {
  Rig *rig = rig_new(2, 1, 1, 1);
  cr_assert(family_build(&rig->pool, &rig->topology, 1, &rig->family));
  const Numbering *nodes = &rig->family.space[1].nodes;
  const Stencils *stencils = &rig->family.stencils[MATRIX_VELOCITY];
  const Index slots = nodes->point_count * rig->mesh.cell_count;
  cr_assert(numbering_is_valid(nodes));
  EXPECT_REFUSED(numbering_is_valid(nodes), nodes->number[slots - 1], nodes->count);
  EXPECT_REFUSED(numbering_is_valid(nodes), nodes->number[0], NO_INDEX);
  EXPECT_REFUSED(numbering_is_valid(nodes), nodes->home[0].cell, rig->mesh.cell_count);
  EXPECT_REFUSED(numbering_is_valid(nodes), nodes->home[0].point, nodes->point_count);
  EXPECT_REFUSED(numbering_is_valid(nodes), nodes->point[0].weight[0], 1);
  EXPECT_REFUSED(stencils_are_valid(stencils), stencils->row[7].end, stencils->entry_count + 1);
  EXPECT_REFUSED(stencils_are_valid(stencils), stencils->entry[0].shift.weight[1], SHIFT_LIMIT + 1);
  rig_free(rig);
}

Test(checkers, a_stencil_that_leaves_its_cell_fails_the_assembly) {
  Rig *rig = rig_new(2, 0, 1, 1);
  Sparse matrix;
  cr_assert(family_build(&rig->pool, &rig->topology, 1, &rig->family));
  const Stencils *stencils = &rig->family.stencils[MATRIX_PRESSURE];
  for (Index e = 0; e < stencils->entry_count; e++)
    stencils->entry[e].leap.constant = SHIFT_LIMIT;
  cr_expect_not(family_matrix(&rig->pool, &rig->family, MATRIX_PRESSURE, 1, &matrix));
  cr_expect_eq(rig->error.status, STOKESMG_FAILED);
  rig_free(rig);
}

/** Whether the divergence can be assembled. If so, it must be safe to use. */
static bool assembles(const Family *family) {
  Error error = {0};
  Pool pool = {.error = &error};
  Sparse matrix;
  const bool built = family_matrix(&pool, family, MATRIX_DIVERGENCE, 2, &matrix);
  cr_expect(built ? sparse_is_valid(&matrix) : error.status == STOKESMG_FAILED);
  pool_free(&pool);
  return built;
}

/** The same with one number of its stencils changed. */
static bool survives(const Family *family, int *number, int wrong) {
  const int right = *number;
  *number = wrong;
  const bool built = assembles(family);
  *number = right;
  return built;
}

Test(checkers, stencils_that_ask_for_too_little_room_or_lack_a_column_fail_the_assembly) {
  Rig *rig = bent_box(2, 1, 2, 1);
  cr_assert(family_build(&rig->pool, &rig->topology, 2, &rig->family));
  const Stencils *stencils = &rig->family.stencils[MATRIX_DIVERGENCE];
  int astray = 0, lacking = 0, cramped = 0;
  for (Index e = 0; e < stencils->entry_count; e++) {
    stencils->entry[e].leap.t += 4;
    astray += !assembles(&rig->family);
    stencils->entry[e].leap.t -= 4;
  }
  for (StencilRow *row = stencils->row; row < stencils->row + SUPPORTS; row++)
    lacking += !survives(&rig->family, &row->zeros_end, row->end);
  for (Index e = 0; e < stencils->entry_count; e++) {
    cramped += !survives(&rig->family, &stencils->entry[e].support, 1);
    stencils->entry[e].support = 1; // Ever more columns seem to belong to an earlier cell.
  }
  cr_expect(astray > 0 && lacking > 0 && cramped > 0, "%d %d %d", astray, lacking, cramped);
  rig_free(rig);
}

Test(checkers, refuse_a_broken_level) {
  Rig *rig = rig_new(2, 1, 1, 1);
  Kkt kkt = rig_build(rig, NULL)->kkt;
  Row *row = &kkt.gradient.row[kkt.nodes - 1];
  cr_assert(kkt_is_valid(&kkt));
  EXPECT_REFUSED(kkt_is_valid(&kkt), kkt.vertices, kkt.vertices + 1);
  EXPECT_REFUSED(kkt_is_valid(&kkt), kkt.velocity.row[0].length, 0);
  EXPECT_REFUSED(kkt_is_valid(&kkt), row->first_entry, kkt.gradient.entry_count - row->length + 1);
  EXPECT_REFUSED(kkt_is_valid(&kkt), kkt.gradient.offset[row->first_offset],
                 kkt.vertices - row->base);
  rig_free(rig);
}
