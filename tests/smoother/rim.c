/** @file
 * The projections around the patches, where wide cells meet narrow ones. */
#include "smoother/exact/rim.h"
#include "smoother/parts/diagonals.h"
#include "support/fine_mesh.h"

#include <criterion/criterion.h>

/** Along one axis, the two halves of the unit box get these widths. */
static void resize_halves(Rig *rig, int axis, double first, double second) {
  for (Index vertex = 0; vertex < rig->mesh.vertex_count; vertex++) {
    double *t = &rig->mesh.position[vertex].x[axis];
    *t = (2 * *t - 1) * (*t < 0.5 ? first : second);
  }
  rig_use_mesh(rig, rig->mesh);
}

Test(rim, a_projection_is_damped_by_its_share_of_patched_nodes) {
  Rig *rig = rig_new(2, 0, 3, 1);
  resize_halves(rig, 0, 10, 0.5);
  const Level *level = fine_mesh_build(rig, NULL);
  const Kkt *kkt = &level->kkt;
  double *plain = rig_zeros(rig, 2 * ((Size)kkt->nodes + kkt->vertices));
  diagonals_invert(kkt, plain);
  Index left_out = 0, damped = 0;
  for (Index vertex = 0; vertex < kkt->vertices; vertex++) {
    const Size at = 2 * ((Size)kkt->nodes + vertex);
    const double share = rim_share(&level->patches, kkt, vertex);
    left_out += level->data[at] == 0;
    damped += level->data[at] != 0 && share > 0;
    if (level->data[at] != 0)
      cr_assert_float_eq(plain[at] / level->data[at], 1 + 2 * share, 1e-12, "vertex %d", vertex);
  }
  cr_expect_eq(left_out, 9 * 17);
  cr_expect(17 < damped && damped <= 2 * 17, "%d", damped);
  rig_free(rig);
}

/* Undamped, the rims make each of these take 19 iterations or more. */
Test(rim, uneven_grids_converge_fast) {
  const double widths[][4] = {{4, 0.5, 0.5, 0.5}, {2.2, 1.2, 0.5, 0.5}, {0.8, 0.2, 0.1, 0.9}};
  for (int k = 0; k < 3; k++) {
    Rig *rig = rig_new(2, 0, 5, 1);
    resize_halves(rig, 0, widths[k][0], widths[k][1]);
    resize_halves(rig, 1, widths[k][2], widths[k][3]);
    const History history = rig_solve(rig, "fast", 1e-8).history;
    cr_expect(history.outcome == CONVERGED && history.iterations <= 10, "%d: %u iterations", k,
              history.iterations);
    rig_free(rig);
  }
}
