#include "inspect/search/point_tree.h"

#include "inspect/keyed.h"

/** So few points are not divided. */
enum { LEAF = 8 };

/** How many of the keys have a zero in the highest bit in which they differ; half, if in none. */
static Index lower_half(const Keyed *key, Index count) {
  const uint64_t differing = key[0].key ^ key[count - 1].key;
  if (differing == 0)
    return count / 2;
  const uint64_t bit = UINT64_C(1) << (63 - __builtin_clzll(differing));
  Index lower = 1;
  while (!(key[lower].key & bit))
    lower++;
  return lower;
}

static Box grow(PointTree *tree, const Keyed *order, Index first, Index count) {
  Branch *branch = &tree->branch[tree->branch_count++];
  *branch = (Branch){.first = first, .count = count};
  if (count > LEAF) {
    const Index lower = lower_half(order + first, count);
    const Box a = grow(tree, order, first, lower);
    const Box b = grow(tree, order, first + lower, count - lower);
    branch->box = box_around(4, (Position[]){a.low, a.high, b.low, b.high});
  } else {
    branch->box = box_around(count, tree->point + first);
  }
  branch->skip = tree->branch_count;
  return branch->box;
}

bool point_tree_build(Pool *pool, Index count, const Position *point, PointTree *tree) {
  *tree = (PointTree){.point = POOL_NEW(pool, Position, count),
                      .item = POOL_NEW(pool, Index, count),
                      .branch = POOL_NEW(pool, Branch, 2 * (Size)count)};
  const Keyed *order = keyed_along_curve(pool, count, point);
  if (!order || !tree->point || !tree->item || !tree->branch)
    return false;
  for (Index i = 0; i < count; i++) {
    tree->item[i] = order[i].item;
    tree->point[i] = point[order[i].item];
  }
  grow(tree, order, 0, count);
  return true;
}
