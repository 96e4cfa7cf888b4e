#include "mesh/lattice.h"

int lattice_path_count(int dim) {
  return dim == 2 ? 2 : 6;
}

int lattice_path_axis(int path, int step) {
  static const int axis[18] = {0, 1, 2, 1, 0, 2, 0, 2, 1, 1, 2, 0, 2, 0, 1, 2, 1, 0};
  return axis[3 * path + step];
}

Size lattice_size(int dim, Index n) {
  return lattice_index(dim, (Point){{n, 0, 0, 0}}) + 1;
}

Point lattice_first(int dim, Index n) {
  return (Point){{0, 0, dim == 2 ? n : 0, dim == 2 ? 0 : n}};
}

Point lattice_successor(Point p) {
  if (p.weight[1] > 0)
    return (Point){{p.weight[0] + 1, p.weight[1] - 1, p.weight[2], p.weight[3]}};
  if (p.weight[2] > 0)
    return (Point){{0, p.weight[0] + 1, p.weight[2] - 1, p.weight[3]}};
  if (p.weight[3] > 0)
    return (Point){{0, 0, p.weight[0] + 1, p.weight[3] - 1}};
  return p;
}

void lattice_list(int dim, Index n, Index count, Point *point) {
  Point next = lattice_first(dim, n);
  /*@ loop invariant range: 0 <= p <= count;
      loop invariant point: point_within(next, n) && all_within(point, p, n);
      loop assigns p, next, point[0 .. count - 1];
      loop variant count - p; */
  for (Index p = 0; p < count; p++) {
    point[p] = next;
    next = lattice_successor(next);
  }
}

/** The weight that a point of a cell gives to a vertex of the mesh. */
/*@ requires is_dimension(dim) && weights_between(point, 0, SUBDIVISION_LIMIT);
    assigns \nothing;
    ensures 0 <= \result <= SUBDIVISION_LIMIT; */
static inline Index weight_of_vertex(int dim, Simplex cell, Point point, Index vertex) {
  Index weight = dim == 3 && cell.vertex[3] == vertex ? point.weight[3] : 0;
  weight = cell.vertex[2] == vertex ? point.weight[2] : weight;
  weight = cell.vertex[1] == vertex ? point.weight[1] : weight;
  return cell.vertex[0] == vertex ? point.weight[0] : weight;
}

Point lattice_seen_from(const Mesh *mesh, Index cell, Point point, Index other) {
  if (other == cell)
    return point;
  const Simplex from = mesh->cell[cell], to = mesh->cell[other];
  const int dim = mesh->dim;
  return (Point){{weight_of_vertex(dim, from, point, to.vertex[0]),
                  weight_of_vertex(dim, from, point, to.vertex[1]),
                  weight_of_vertex(dim, from, point, to.vertex[2]),
                  dim == 3 ? weight_of_vertex(dim, from, point, to.vertex[3]) : 0}};
}

Position lattice_position(const Mesh *mesh, Index cell, Index n, Point point) {
  const Simplex simplex = mesh->cell[cell];
  const Barycentric lambda = lattice_barycentric(n, point);
  Position sum = {{0, 0, 0}};
  /*@ loop invariant 0 <= i <= mesh->dim + 1;
      loop assigns i, sum;
      loop variant mesh->dim + 1 - i; */
  for (int i = 0; i <= mesh->dim; i++)
    sum = position_plus(sum, lambda.of[i], mesh->position[simplex.vertex[i]]);
  return mesh->bend ? position_plus(sum, 1, bend_at(&mesh->bend[cell], lambda)) : sum;
}
