/** @file
 * The order of the projection smoother's nodes. */
#include "support/rig.h"

#include <criterion/criterion.h>

static bool is_corner(const Numbering *nodes, Index node) {
  const Index *weight = nodes->point[nodes->home[node].point].weight;
  return (weight[0] | weight[1] | weight[2] | weight[3]) % 2 == 0;
}

static void expect_block_listed(const Numbering *nodes, const NodeList *list, int block,
                                bool *seen) {
  const Range range = block_range(nodes->count, block);
  bool right = true;
  for (Index k = range.begin; k < range.end; k++) {
    const Index node = list->node[k];
    right = right && range.begin <= node && node < range.end && !seen[node] &&
            is_corner(nodes, node) == (k < list->midpoints[block]);
    seen[node] = true;
  }
  cr_expect(right, "%dD, block %d", nodes->dim, block);
}

Test(node_list, has_each_node_of_a_block_once_and_the_corners_first) {
  for (int dim = 2; dim <= 3; dim++) {
    Rig *rig = rig_new(dim, 91, dim == 2 ? 7 : 4, 1); // Blocks of more than one window.
    cr_assert(family_build(&rig->pool, &rig->topology, rig->problem.level, &rig->family));
    const Numbering nodes = family_space(&rig->family, rig->problem.level).nodes;
    NodeList list;
    bool *seen = POOL_NEW(&rig->pool, bool, nodes.count);
    cr_assert(node_list_build(&rig->pool, nodes.count, &nodes, &list));
    for (int block = 0; block < block_count(nodes.count); block++)
      expect_block_listed(&nodes, &list, block, seen);
    rig_free(rig);
  }
}
