/** @file
 * Uniform refinement, on the built-in meshes (seed 0) and on perturbed ones. */
#include "mesh/refine.h"
#include "support/rig.h"

#include <criterion/criterion.h>
#include <math.h>

static Mesh refined(Rig *rig, int level) {
  Mesh fine;
  cr_assert(mesh_refine(&rig->pool, &rig->topology, level, &fine), "%s", rig->error.message);
  return fine;
}

Test(refinement, children_share_out_the_volume) {
  for (int dim = 2; dim <= 3; dim++)
    for (unsigned seed = 0; seed < 4; seed++) {
      Rig *rig = rig_new(dim, seed, 0, 1);
      const Mesh fine = refined(rig, 2);
      const Index children = dim == 2 ? 16 : 64;
      cr_assert_eq(fine.cell_count, children * rig->mesh.cell_count);
      for (Index cell = 0; cell < fine.cell_count; cell++)
        cr_assert_float_eq(children * fabs(mesh_signed_volume(&fine, cell)),
                           fabs(mesh_signed_volume(&rig->mesh, cell / children)), 1e-14);
      cr_expect_float_eq(mesh_measure(&fine), 1, 1e-13);
      rig_free(rig);
    }
}

static bool lies_on_a_side(const Mesh *mesh, Index cell, int opposite) {
  for (int side = 0; side < 2 * mesh->dim; side++) {
    int on_side = 0;
    for (int i = 0; i <= mesh->dim; i++)
      on_side += i != opposite &&
                 fabs(mesh->position[mesh->cell[cell].vertex[i]].x[side / 2] - side % 2) < 1e-14;
    if (on_side == mesh->dim)
      return true;
  }
  return false;
}

static int cells_at(const Topology *topology, Index face) {
  int count = 0;
  for (Index view = topology->owner[face]; view != NO_INDEX; view = topology->next[view])
    count++;
  return count;
}

Test(refinement, keeps_conformity) {
  for (int dim = 2; dim <= 3; dim++)
    for (unsigned seed = 0; seed < 4; seed++) {
      Rig *rig = rig_new(dim, seed, 0, 1);
      rig_use_mesh(rig, refined(rig, 2));
      cr_expect_eq(rig->mesh.vertex_count, dim == 2 ? 9 * 9 : 9 * 9 * 9);
      for (Index cell = 0; cell < rig->mesh.cell_count; cell++)
        for (int corner = 0; corner <= dim; corner++)
          cr_assert_eq(cells_at(&rig->topology, topology_facet(&rig->topology, cell, corner)),
                       lies_on_a_side(&rig->mesh, cell, corner) ? 1 : 2);
      rig_free(rig);
    }
}

/** The cubed size of the edges over the volume: equal for similar cells. */
static double flatness(const Mesh *mesh, Index cell) {
  double square = 0;
  for (int i = 0; i < 4; i++)
    for (int j = 0; j < i; j++)
      for (int c = 0; c < 3; c++)
        square += pow(mesh->position[mesh->cell[cell].vertex[i]].x[c] -
                          mesh->position[mesh->cell[cell].vertex[j]].x[c],
                      2);
  return pow(square, 1.5) / fabs(mesh_signed_volume(mesh, cell));
}

Test(refinement, a_tetrahedron_has_descendants_of_at_most_three_shapes) {
  Rig *rig = rig_new(3, 5, 0, 1);
  const Mesh fine = refined(rig, 3);
  double shape[512];
  int shapes = 0;
  for (Index cell = 0; cell < 512; cell++) {
    int known = 0;
    shape[shapes] = flatness(&fine, cell);
    while (known < shapes && fabs(shape[known] / shape[shapes] - 1) > 1e-10)
      known++;
    shapes += known == shapes;
  }
  cr_expect_leq(shapes, 3);
  rig_free(rig);
}

Test(refinement, twice_is_the_same_as_two_levels) {
  Rig *rig = rig_new(3, 6, 0, 1);
  const Mesh at_once = refined(rig, 2);
  rig_use_mesh(rig, refined(rig, 1));
  const Mesh twice = refined(rig, 1);
  for (Index cell = 0; cell < twice.cell_count; cell++)
    for (int i = 0; i < 4; i++)
      cr_assert_lt(rig_distance(3, twice.position[twice.cell[cell].vertex[i]].x,
                                at_once.position[at_once.cell[cell].vertex[i]].x),
                   1e-14);
  rig_free(rig);
}
