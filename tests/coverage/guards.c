/** @file
 * Refusals of the core that the checks of the public interface would come before. */
#include "linalg/lu.h"
#include "space/family.h"
#include "support/scratch.h"

static Error error;
static Pool pool = {.error = &error};
static Mesh mesh;
static Topology topology;
static Family family;

static void make_square(void) {
  cr_assert(mesh_unit_box(&pool, 2, &mesh) && topology_build(&pool, &mesh, &topology));
}

static void free_pool(void) {
  pool_free(&pool);
}

TestSuite(guards, .init = make_square, .fini = free_pool);

static void expect_refusal(bool done, stokesmg_status status, const char *words) {
  cr_assert_not(done);
  cr_expect_eq(error.status, status);
  EXPECT_WORDS(error.message, words);
  error = (Error){0};
}

Test(guards, refinements_past_the_limits) {
  expect_refusal(mesh_refine(&pool, &topology, 12, &(Mesh){0}), STOKESMG_TOO_LARGE, "cells");
  expect_refusal(numbering_build(&pool, &topology, 1 << 15, ALONG_LINES, &(Numbering){0}),
                 STOKESMG_TOO_LARGE, "nodes");
  expect_refusal(family_build(&pool, &topology, LEVEL_LIMIT + 1, &family), STOKESMG_TOO_LARGE,
                 "past the limit");
}

Test(guards, broken_meshes) {
  mesh.position[mesh.cell[0].vertex[0]] = mesh.position[mesh.cell[0].vertex[1]];
  expect_refusal(family_build(&pool, &topology, 0, &family), STOKESMG_BAD_INPUT,
                 "cell 0 has no volume");
  mesh.cell[0].vertex[0] = mesh.vertex_count;
  expect_refusal(topology_build(&pool, &mesh, &topology), STOKESMG_BAD_INPUT, "out of range");
}

Test(guards, a_singular_matrix) {
  const Triplets ones = {.order = 2,
                         .count = 4,
                         .row = (Size[]){0, 0, 1, 1},
                         .column = (Size[]){0, 1, 0, 1},
                         .value = (double[]){1, 1, 1, 1},
                         .is_real = true};
  expect_refusal(lu_factor(&pool, &ones, &(Lu){0}), STOKESMG_FAILED, "singular");
}
