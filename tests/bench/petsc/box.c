/** @file
 * The square and the cube: `side` small cubes along each axis, each cut into the Kuhn simplices
 * around the diagonal that points to the centre. */
#include "model.h"

/** The points with whole coordinates from `margin` to `side - margin`, numbered row by row. */
typedef struct {
  PetscInt dim, side, margin;
} Grid;

static PetscInt row_length(Grid grid) {
  return grid.side + 1 - 2 * grid.margin;
}

static PetscInt point_count(Grid grid) {
  return PetscPowInt(row_length(grid), grid.dim);
}

/** -1 for a point of the margin. */
static PetscInt number_of(Grid grid, const PetscInt point[3]) {
  PetscInt number = 0;
  for (PetscInt c = grid.dim - 1; c >= 0; c--) {
    if (point[c] < grid.margin || point[c] > grid.side - grid.margin)
      return -1;
    number = number * row_length(grid) + point[c] - grid.margin;
  }
  return number;
}

/** A point is the midpoint of an edge of the coarser grid, or one of its points. */
static PetscErrorCode embed_point(Grid fine, Grid coarse, PetscInt row, Mat embedding) {
  for (int end = -1; end <= 1; end += 2) {
    PetscInt point[3] = {0};
    for (PetscInt c = 0, rest = row; c < fine.dim; c++, rest /= row_length(fine)) {
      const PetscInt at = rest % row_length(fine) + fine.margin;
      point[c] = (at + at % 2 * (2 * at < fine.side ? -end : end)) / 2;
    }
    PetscCall(MatSetValue(embedding, row, number_of(coarse, point), 0.5, ADD_VALUES));
  }
  return 0;
}

/** Linear interpolation from each coarser grid. It also embeds linear elements in quadratic ones. */
static PetscErrorCode build_hierarchy(Grid fine, Hierarchy *hierarchy) {
  for (; fine.side > 4 || hierarchy->count == 0; fine.side /= 2) {
    const Grid coarse = {fine.dim, fine.side / 2, fine.margin};
    Mat *embedding = &hierarchy->embedding[hierarchy->count++];
    PetscInt first, end;
    PetscCall(matrix_create(point_count(fine), point_count(coarse), 2, embedding));
    PetscCall(own_share(point_count(fine), &first, &end));
    for (PetscInt row = first; row < end; row++)
      PetscCall(embed_point(fine, coarse, row, *embedding));
    PetscCall(matrix_finish(*embedding));
  }
  return 0;
}

/** The element in one small cube; its vertex a is at the end of a steps along the axes of `path`. */
static Placement place(Grid nodes, const Element *element, const int path[3], PetscInt cube) {
  const Grid vertices = {nodes.dim, nodes.side / 2, 0};
  const PetscInt side = vertices.side;
  Placement placed = {0};
  PetscInt corner[MOST_VERTICES][3] = {{0}};
  for (int c = 0; c < nodes.dim; c++, cube /= side) {
    const int lower = cube % side < side / 2;
    placed.direction[c] = lower ? -1 : 1;
    corner[0][c] = cube % side + lower;
  }
  for (int a = 0; a <= nodes.dim; a++) {
    for (int c = 0; c < 3 && a > 0; c++)
      corner[a][c] = corner[a - 1][c] + (c == path[a - 1]) * placed.direction[c];
    placed.vertex[a] = number_of(vertices, corner[a]);
  }
  for (int k = 0; k < element->nodes; k++) {
    const PetscInt *p = corner[element->ends[k][0]], *q = corner[element->ends[k][1]];
    const PetscInt point[3] = {p[0] + q[0], p[1] + q[1], p[2] + q[2]};
    const double x = (point[0] - side) / (2.0 * side), y = (point[1] - side) / (2.0 * side);
    placed.node[k] = number_of(nodes, point);
    placed.target[k][0] = hypot(x, y) < 0.4 ? y : 0;
    placed.target[k][1] = hypot(x, y) < 0.4 ? -x : 0;
  }
  return placed;
}

static Element kuhn_element(int dim, const int path[3], double h) {
  Reference reference;
  double corner[MOST_VERTICES][3] = {{0}};
  reference_build(dim, &reference);
  for (int a = 1; a <= dim; a++)
    for (int step = 0; step < a; step++)
      corner[a][path[step]] = h;
  return element_at(&reference, corner);
}

PetscErrorCode model_of_box(PetscInt dim, PetscInt level, Model *model) {
  static const int paths[6][3] = {{0, 1, 2}, {1, 0, 2}, {0, 2, 1}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
  const Grid vertices = {dim, 2 << level, 0}, nodes = {dim, 4 << level, 1};
  PetscInt first, end;
  PetscCall(own_share(PetscPowInt(vertices.side, dim), &first, &end));
  PetscCall(model_create(dim, point_count(nodes), point_count(vertices), model));
  for (int p = 0; p < (dim == 2 ? 2 : 6); p++) {
    const Element element = kuhn_element(dim, paths[p], 1.0 / vertices.side);
    for (PetscInt cube = first; cube < end; cube++) {
      const Placement placed = place(nodes, &element, paths[p], cube);
      PetscCall(model_add(model, &element, &placed));
    }
  }
  PetscCall(build_hierarchy(nodes, &model->velocities));
  PetscCall(build_hierarchy(vertices, &model->pressures));
  return model_finish(model);
}
