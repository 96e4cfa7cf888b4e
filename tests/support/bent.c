#include "support/bent.h"

#include <criterion/criterion.h>
#include <math.h>

/** Bends each edge by a function of its ends, so that neighbours agree. */
static void bend_edges(Rig *rig, Mesh mesh, Position (*bend_of)(Position, Position)) {
  Bend *bend = POOL_NEW(&rig->pool, Bend, mesh.cell_count);
  cr_assert(bend);
  for (Index cell = 0; cell < mesh.cell_count; cell++) {
    const SimplexMap map = mesh_map(&mesh, cell);
    for (int e = 0; e < edge_count(mesh.dim); e++)
      bend[cell].edge[e] = bend_of(map.corner[edge_lower(e)], map.corner[edge_upper(e)]);
  }
  mesh.bend = bend;
  rig_use_mesh(rig, mesh);
}

static Position wave(Position a, Position b) {
  const Position sum = position_plus(a, 1, b);
  if (sum.x[0] + sum.x[1] > 1.2)
    return (Position){{0, 0, 0}};
  return (Position){{0.015 * sin(5 * sum.x[1] + 1), 0.015 * cos(4 * sum.x[0] + sum.x[2]),
                     0.015 * sin(3 * sum.x[2])}};
}

Rig *bent_box(int dim, unsigned seed, int level, double alpha) {
  Rig *rig = rig_new(dim, seed, level, alpha);
  bend_edges(rig, rig->mesh, wave);
  return rig;
}

static double length(Position v) {
  return sqrt(position_dot(v, v));
}

static Position onto_sphere(Position a, Position b) {
  const Position middle = position_times(0.5, position_plus(a, 1, b));
  const bool on_sphere = length(a) > 0.999 && length(b) > 0.999;
  return position_times(on_sphere ? 1 / length(middle) - 1 : 0, middle);
}

Rig *bent_ball(int dim, int refinements, bool curved, int level) {
  Rig *rig = rig_new(dim, 0, level, 1);
  Mesh ball;
  cr_assert(mesh_refine(&rig->pool, &rig->topology, refinements, &ball));
  for (Index v = 0; v < ball.vertex_count; v++) {
    const Position p = position_plus((Position){{-1, -1, dim == 3 ? -1 : 0}}, 2, ball.position[v]);
    const double radius = fmax(fabs(p.x[0]), fmax(fabs(p.x[1]), fabs(p.x[2])));
    ball.position[v] = position_times(radius > 0 ? radius / length(p) : 0, p);
  }
  if (curved)
    bend_edges(rig, ball, onto_sphere);
  else
    rig_use_mesh(rig, ball);
  return rig;
}
