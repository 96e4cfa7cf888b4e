/** @file
 * What the projection smoother visits, and in which order. */
#include "support/rig.h"

#include <criterion/criterion.h>

enum { UNSEEN, CORNER, MIDPOINT, VERTEX };

static int sort_of(const Numbering *nodes, Index node) {
  const Index *weight = nodes->point[nodes->home[node].point].weight;
  return (weight[0] | weight[1] | weight[2] | weight[3]) % 2 == 0 ? CORNER : MIDPOINT;
}

/** Marks the points of each visit, and returns how many visits stray from their block or meet a
 * point of another sort. */
static Index mark_visits(Index points, const Visits *visits, int sort, int *seen) {
  Index strays = 0;
  for (int block = 0; block < block_count(points); block++) {
    const Range own = block_range(points, block), places = visits->of_block[block];
    for (Index place = places.begin; place < places.end; place++) {
      const Visit visit = visits->visit[place];
      for (Index point = visit.begin; point < visit.end; point++) {
        strays += point < own.begin || point >= own.end || (seen[point] && seen[point] != sort);
        seen[point] = sort;
      }
    }
  }
  return strays;
}

Test(tour, visits_every_unknown_within_its_block_and_with_its_sort) {
  for (int dim = 2; dim <= 3; dim++) {
    Rig *rig = rig_new(dim, 91, dim == 2 ? 6 : 3, 1);
    const Level *level = rig_build(rig, &(CycleOptions){&projection_smoother, CYCLE_V, 2, 2, 0});
    const Kkt *kkt = &level->kkt;
    int *nodes = POOL_NEW(&rig->pool, int, kkt->nodes);
    int *vertices = POOL_NEW(&rig->pool, int, kkt->vertices);
    cr_assert_gt(block_count(kkt->nodes), 1);
    cr_expect_eq(mark_visits(kkt->nodes, &level->tour.corners, CORNER, nodes), 0);
    cr_expect_eq(mark_visits(kkt->nodes, &level->tour.midpoints, MIDPOINT, nodes), 0);
    cr_expect_eq(mark_visits(kkt->vertices, &level->tour.vertices, VERTEX, vertices), 0);
    Index missed = 0;
    for (Index node = 0; node < kkt->nodes; node++)
      missed += nodes[node] != (kkt->fixed[node] ? UNSEEN : sort_of(&level->space.nodes, node));
    for (Index vertex = 0; vertex < kkt->vertices; vertex++)
      missed += vertices[vertex] == UNSEEN;
    cr_expect_eq(missed, 0, "%dD", dim);
    rig_free(rig);
  }
}
