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

/** The next point of the line, or else the first of the next line, or else of the next plane. */
static Point successor(Point point) {
  const Index *w = point.weight;
  if (w[1] > 0)
    return (Point){{w[0] + 1, w[1] - 1, w[2], w[3]}};
  if (w[2] > 0)
    return (Point){{0, w[0] + 1, w[2] - 1, w[3]}};
  if (w[3] > 0)
    return (Point){{0, 0, w[0] + 1, w[3] - 1}};
  return point;
}

void lattice_list(int dim, Index n, Index count, Point *point) {
  Point next = {{0, 0, dim == 2 ? n : 0, dim == 3 ? n : 0}};
  for (Index p = 0; p < count; p++) {
    point[p] = next;
    next = successor(next);
  }
}

/** The weight that a point of a cell gives to a vertex of the mesh. */
static Index weight_of_vertex(int dim, const Simplex *cell, Point point, Index vertex) {
  for (int i = 0; i <= dim; i++)
    if (cell->vertex[i] == vertex)
      return point.weight[i];
  return 0;
}

Point lattice_seen_from(const Mesh *mesh, Index cell, Point point, Index other) {
  if (other == cell)
    return point;
  Point seen = {{0, 0, 0, 0}};
  for (int i = 0; i <= mesh->dim; i++)
    seen.weight[i] =
        weight_of_vertex(mesh->dim, &mesh->cell[cell], point, mesh->cell[other].vertex[i]);
  return seen;
}

Position lattice_position(const Mesh *mesh, Index cell, Index n, Point point) {
  const double spacing = 1.0 / n;
  Position position = {{0, 0, 0}};
  for (int i = 0; i <= mesh->dim; i++) {
    const Position corner = mesh->position[mesh->cell[cell].vertex[i]];
    const double lambda = point.weight[i] * spacing;
    for (int c = 0; c < 3; c++)
      position.x[c] += lambda * corner.x[c];
  }
  return position;
}
