/** @file
 * The order of a cell's points. */
#include "support/rig.h"

#include <criterion/criterion.h>

static bool is_corner(Point point) {
  return (point.weight[0] | point.weight[1] | point.weight[2] | point.weight[3]) % 2 == 0;
}

/** The places of the nodes of a cell, kind by kind. */
static const uint32_t *list_nodes(Rig *rig, const Numbering *nodes) {
  uint32_t *place = POOL_NEW(&rig->pool, uint32_t, nodes->point_count);
  order_list(nodes->dim, KIND_BY_KIND, nodes->point_count, nodes->point, place);
  return place;
}

Test(order, lists_every_point_once) {
  for (int dim = 2; dim <= 3; dim++)
    for (int level = 0; level <= 7 - dim; level++) {
      Rig *rig = rig_new(dim, 0, level, 1);
      const Numbering *nodes = &rig_build(rig, NULL)->space.nodes;
      const uint32_t *place = list_nodes(rig, nodes);
      bool *seen = POOL_NEW(&rig->pool, bool, nodes->point_count);
      Index distinct = 0;
      for (Index k = 0; k < nodes->point_count; k++) {
        distinct += !seen[place[k]];
        seen[place[k]] = true;
      }
      cr_expect_eq(distinct, nodes->point_count, "%dD, level %d", dim, level);
      rig_free(rig);
    }
}

/* A slab ends where the places so far are the first ones of the lattice. */
Test(order, puts_the_corners_of_a_slab_before_its_midpoints) {
  for (int dim = 2; dim <= 3; dim++) {
    Rig *rig = rig_new(dim, 0, dim == 2 ? 5 : 3, 1);
    const Numbering *nodes = &rig_build(rig, NULL)->space.nodes;
    const uint32_t *place = list_nodes(rig, nodes);
    Index slabs = 1, late_corners = 0;
    uint32_t highest = place[0];
    for (Index k = 1; k < nodes->point_count; k++) {
      if (is_corner(nodes->point[place[k]]) && !is_corner(nodes->point[place[k - 1]])) {
        slabs++;
        late_corners += highest >= (uint32_t)k;
      }
      highest = place[k] > highest ? place[k] : highest;
    }
    cr_expect_eq(late_corners, 0, "%dD", dim);
    cr_expect(3 <= slabs && slabs <= nodes->point_count / 100 + 1, "%dD: %d slabs", dim, slabs);
    rig_free(rig);
  }
}
