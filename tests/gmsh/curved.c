/** @file
 * Elements of every order keep the middles of their curved edges. */
#include "support/reading.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdio.h>

static Reading reading;

/** The ends of the edges, in the order and the direction of Gmsh's manual. */
static const int EDGE[6][2] = {{0, 1}, {1, 2}, {2, 0}, {3, 0}, {3, 2}, {3, 1}};
static const Position CORNER[4] = {{{0, 0, 0}}, {{1, 0, 0}}, {{0, 1, 0}}, {{0, 0, 1}}};

/** A map of space whose degree is that of the element, but at most 3. It fixes the plane z = 0. */
static Position warp(int order, Position p) {
  const double x = p.x[0], y = p.x[1], z = p.x[2], cubic = order > 2 ? 0.05 : 0;
  return (Position){{x + 0.1 * y * y + 0.03 * y * z + cubic * x * x * y,
                     y + 0.07 * x * z - 0.1 * x * x + cubic * z * z * z, z + 0.12 * x * z}};
}

static Position along(int order, const int ends[2], double t) {
  return warp(order, position_plus(position_times(1 - t, CORNER[ends[0]]), t, CORNER[ends[1]]));
}

/** One warped simplex. The nodes inside its faces play no part, and are all the first. */
static void read_simplex(int dim, int order, int type, int nodes) {
  static char text[16384];
  const int listed = dim + 1 + edge_count(dim) * (order - 1);
  char *at = text + sprintf(text, "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n%d\n", listed);
  for (int i = 0; i < listed; i++) {
    const int inner = i - dim - 1;
    const Position p =
        inner < 0 ? warp(order, CORNER[i])
                  : along(order, EDGE[inner / (order - 1)], (inner % (order - 1) + 1.0) / order);
    at += sprintf(at, "%d %.17g %.17g %.17g\n", i + 1, p.x[0], p.x[1], p.x[2]);
  }
  at += sprintf(at, "$EndNodes\n$Elements\n1\n1 %d 0", type);
  for (int i = 0; i < nodes; i++)
    at += sprintf(at, " %d", i < listed ? i + 1 : 1);
  sprintf(at, "\n$EndElements\n");
  cr_assert(reading_parse_text(&reading, text), "type %d: %s", type, reading.error.message);
}

Test(gmsh_curved, the_middle_of_each_edge_is_kept) {
  static const struct {
    int dim, order, type, nodes;
  } kinds[] = {{2, 2, 9, 6},    {2, 3, 21, 10}, {2, 3, 20, 9},  {2, 4, 23, 15},
               {2, 5, 24, 15},  {2, 7, 43, 36}, {3, 2, 11, 10}, {3, 3, 29, 20},
               {3, 3, 137, 16}, {3, 4, 30, 35}, {3, 5, 31, 56}, {3, 6, 71, 84}};
  for (size_t k = 0; k < sizeof kinds / sizeof *kinds; k++) {
    read_simplex(kinds[k].dim, kinds[k].order, kinds[k].type, kinds[k].nodes);
    const SimplexMap map = mesh_map(&reading.mesh, 0);
    const Index *vertex = reading.mesh.cell[0].vertex;
    for (int edge = 0; edge < edge_count(kinds[k].dim); edge++) {
      Barycentric middle = {{0}};
      middle.of[edge_lower(edge)] = middle.of[edge_upper(edge)] = 0.5;
      const int ends[2] = {vertex[edge_lower(edge)], vertex[edge_upper(edge)]};
      const Position gap =
          position_minus(map_position(&map, middle), along(kinds[k].order, ends, 0.5));
      cr_expect_lt(sqrt(position_dot(gap, gap)), 1e-14, "type %d, edge %d", kinds[k].type, edge);
    }
  }
  pool_free(&reading.pool);
}
