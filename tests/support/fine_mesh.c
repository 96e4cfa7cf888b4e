#include "support/fine_mesh.h"

#include <criterion/criterion.h>
#include <math.h>

Rig *fine_mesh_rig(int dim, unsigned seed, int refinements, double alpha) {
  Rig *rig = rig_new(dim, seed, 0, alpha);
  Mesh fine;
  cr_assert(mesh_refine(&rig->pool, &rig->topology, refinements, &fine));
  for (Index vertex = 0; vertex < fine.vertex_count; vertex++)
    for (int c = 0; seed > 0 && c < dim; c++) {
      double *x = &fine.position[vertex].x[c];
      if (1e-9 < *x && *x < 1 - 1e-9)
        *x += ldexp(0.04, -refinements) * rig_random(rig);
    }
  rig_use_mesh(rig, fine);
  return rig;
}

void fine_mesh_distort(Rig *rig, int axis, double scale, double power) {
  for (Index vertex = 0; vertex < rig->mesh.vertex_count; vertex++) {
    double *x = &rig->mesh.position[vertex].x[axis];
    *x = scale * pow(*x, power);
  }
  rig_use_mesh(rig, rig->mesh);
}

const Level *fine_mesh_build(Rig *rig, const Sparse *masses) {
  if (!rig->family.topology) {
    rig_build(rig, NULL);
    cr_assert(multigrid_deepen(&rig->pool, &rig->family, &rig->multigrid), "%s",
              rig->error.message);
  }
  cr_assert(multigrid_tune(&rig->pool, &rig->domain, problem_beta(&rig->problem), masses,
                           &(CycleOptions){&projection_smoother, CYCLE_V, 2, 2, 0},
                           &rig->multigrid),
            "%s", rig->error.message);
  return multigrid_top(&rig->multigrid);
}
