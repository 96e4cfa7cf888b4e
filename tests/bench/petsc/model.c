#include "model.h"

#include "element.h"

/** An element in its place: the numbers of its unknowns, -1 on the boundary, and the target. */
typedef struct {
  PetscInt node[MOST_NODES], vertex[MOST_VERTICES];
  double target[MOST_NODES][3];
  int direction[3]; /**< The reflection that puts the element's origin nearest to the centre. */
} Placement;

/** The number of small cubes along an edge of the domain. */
static PetscInt side_of(const Model *model) {
  return 2 << model->level;
}

static void place_node(const Model *model, const PetscInt point[3], int k, Placement *placed) {
  const PetscInt side = side_of(model);
  PetscInt node = 0, vertex = 0;
  for (PetscInt c = model->dim - 1; c >= 0; c--) {
    const int inside = node >= 0 && point[c] > 0 && point[c] < 2 * side;
    node = inside ? node * (2 * side - 1) + point[c] - 1 : -1;
    vertex = vertex * (side + 1) + point[c] / 2;
  }
  placed->node[k] = node;
  if (k <= model->dim)
    placed->vertex[k] = vertex;
  const double x = (point[0] - side) / (2.0 * side), y = (point[1] - side) / (2.0 * side);
  if (hypot(x, y) < 0.4) {
    placed->target[k][0] = y;
    placed->target[k][1] = -x;
  }
}

static Placement place(const Model *model, const KuhnElement *element, PetscInt cube) {
  const PetscInt side = side_of(model);
  Placement placed = {0};
  PetscInt origin[3] = {0};
  for (int c = 0; c < model->dim; c++, cube /= side) {
    const int lower = cube % side < side / 2;
    placed.direction[c] = lower ? -1 : 1;
    origin[c] = 2 * (cube % side + lower);
  }
  for (int k = 0; k < element->nodes; k++) {
    PetscInt point[3];
    for (int c = 0; c < 3; c++)
      point[c] = origin[c] + placed.direction[c] * element->offset[k][c];
    place_node(model, point, k, &placed);
  }
  return placed;
}

/** Adds what belongs to one component of the velocity at node k. */
static PetscErrorCode add_component(Model *model, const KuhnElement *element,
                                    const Placement *placed, int k, int c) {
  double load = 0;
  for (int j = 0; j < element->nodes; j++)
    load += element->mass[k][j] * placed->target[j][c];
  model->target_squared += load * placed->target[k][c];
  if (placed->node[k] < 0)
    return 0;
  const PetscInt column = placed->node[k] * model->dim + c;
  PetscCall(VecSetValue(model->load, column, load, ADD_VALUES));
  for (int a = 0; a < element->vertices; a++)
    PetscCall(MatSetValue(model->divergence, placed->vertex[a], column,
                          placed->direction[c] * element->divergence[a][k][c], ADD_VALUES));
  return 0;
}

static PetscErrorCode add_element(Model *model, const KuhnElement *element, PetscInt cube) {
  const Placement placed = place(model, element, cube);
  const PetscInt *node = placed.node, *vertex = placed.vertex;
  for (int k = 0; k < element->nodes; k++) {
    PetscCall(MatSetValues(model->stiffness, 1, &node[k], element->nodes, node,
                           element->stiffness[k], ADD_VALUES));
    PetscCall(
        MatSetValues(model->mass, 1, &node[k], element->nodes, node, element->mass[k], ADD_VALUES));
    for (int c = 0; c < model->dim; c++)
      PetscCall(add_component(model, element, &placed, k, c));
  }
  for (int a = 0; a < element->vertices; a++) {
    PetscCall(MatSetValues(model->pressure_stiffness, 1, &vertex[a], element->vertices, vertex,
                           element->pressure_stiffness[a], ADD_VALUES));
    PetscCall(MatSetValues(model->pressure_mass, 1, &vertex[a], element->vertices, vertex,
                           element->pressure_mass[a], ADD_VALUES));
  }
  return 0;
}

/** A matrix of the given local size, with room for `width` entries in a row. */
static PetscErrorCode create_matrix(PetscInt rows, PetscInt columns, PetscInt width, Mat *matrix) {
  PetscCall(MatCreateAIJ(PETSC_COMM_WORLD, rows, columns, PETSC_DETERMINE, PETSC_DETERMINE, width,
                         NULL, width, NULL, matrix));
  return MatSetOption(*matrix, MAT_IGNORE_ZERO_ENTRIES, PETSC_TRUE);
}

static PetscErrorCode create_all(Model *model) {
  const PetscInt dim = model->dim, side = side_of(model);
  PetscInt all_nodes = PetscPowInt(2 * side - 1, dim), nodes = PETSC_DECIDE;
  PetscInt all_vertices = PetscPowInt(side + 1, dim), vertices = PETSC_DECIDE;
  PetscCall(PetscSplitOwnership(PETSC_COMM_WORLD, &nodes, &all_nodes));
  PetscCall(PetscSplitOwnership(PETSC_COMM_WORLD, &vertices, &all_vertices));
  PetscCall(create_matrix(nodes, nodes, PetscPowInt(5, dim), &model->stiffness));
  PetscCall(create_matrix(nodes, nodes, PetscPowInt(5, dim), &model->mass));
  PetscCall(create_matrix(vertices, dim * nodes, dim * PetscPowInt(5, dim), &model->divergence));
  PetscCall(create_matrix(vertices, vertices, PetscPowInt(3, dim), &model->pressure_stiffness));
  PetscCall(create_matrix(vertices, vertices, PetscPowInt(3, dim), &model->pressure_mass));
  return MatCreateVecs(model->divergence, &model->load, NULL);
}

static PetscErrorCode finish_all(Model *model) {
  const Mat matrices[] = {model->stiffness, model->mass, model->divergence,
                          model->pressure_stiffness, model->pressure_mass};
  for (size_t m = 0; m < PETSC_STATIC_ARRAY_LENGTH(matrices); m++) {
    PetscCall(MatAssemblyBegin(matrices[m], MAT_FINAL_ASSEMBLY));
    PetscCall(MatAssemblyEnd(matrices[m], MAT_FINAL_ASSEMBLY));
  }
  PetscCall(VecAssemblyBegin(model->load));
  PetscCall(VecAssemblyEnd(model->load));
  return MPI_Allreduce(MPI_IN_PLACE, &model->target_squared, 1, MPIU_REAL, MPI_SUM,
                       PETSC_COMM_WORLD);
}

PetscErrorCode model_assemble(Model *model) {
  static const int paths[6][3] = {{0, 1, 2}, {1, 0, 2}, {0, 2, 1}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
  PetscLayout cubes;
  PetscInt first, end;
  PetscCall(PetscLayoutCreateFromSizes(PETSC_COMM_WORLD, PETSC_DECIDE,
                                       PetscPowInt(side_of(model), model->dim), 1, &cubes));
  PetscCall(PetscLayoutGetRange(cubes, &first, &end));
  PetscCall(PetscLayoutDestroy(&cubes));
  PetscCall(create_all(model));
  for (int p = 0; p < (model->dim == 2 ? 2 : 6); p++) {
    const KuhnElement element = kuhn_element(model->dim, paths[p], 1.0 / side_of(model));
    for (PetscInt cube = first; cube < end; cube++)
      PetscCall(add_element(model, &element, cube));
  }
  return finish_all(model);
}
