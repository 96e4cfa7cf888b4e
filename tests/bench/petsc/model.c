#include "model.h"

PetscErrorCode own_share(PetscInt count, PetscInt *first, PetscInt *end) {
  PetscLayout layout;
  PetscCall(PetscLayoutCreateFromSizes(PETSC_COMM_WORLD, PETSC_DECIDE, count, 1, &layout));
  PetscCall(PetscLayoutGetRange(layout, first, end));
  return PetscLayoutDestroy(&layout);
}

/** Each of the columns stands for `block` consecutive ones, which stay on one rank. */
static PetscErrorCode create_blocked(PetscInt rows, PetscInt columns, PetscInt block,
                                     PetscInt width, Mat *matrix) {
  PetscInt own = PETSC_DECIDE;
  PetscCall(PetscSplitOwnership(PETSC_COMM_WORLD, &own, &columns));
  PetscCall(MatCreateAIJ(PETSC_COMM_WORLD, PETSC_DECIDE, block * own, rows, PETSC_DETERMINE,
                         block * width, NULL, block * width, NULL, matrix));
  PetscCall(MatSetOption(*matrix, MAT_NEW_NONZERO_ALLOCATION_ERR, PETSC_FALSE));
  return MatSetOption(*matrix, MAT_IGNORE_ZERO_ENTRIES, PETSC_TRUE);
}

PetscErrorCode matrix_create(PetscInt rows, PetscInt columns, PetscInt width, Mat *matrix) {
  return create_blocked(rows, columns, 1, width, matrix);
}

PetscErrorCode matrix_finish(Mat matrix) {
  PetscCall(MatAssemblyBegin(matrix, MAT_FINAL_ASSEMBLY));
  return MatAssemblyEnd(matrix, MAT_FINAL_ASSEMBLY);
}

PetscErrorCode model_create(PetscInt dim, PetscInt nodes, PetscInt vertices, Model *model) {
  const PetscInt wide = PetscPowInt(5, dim), narrow = PetscPowInt(3, dim) + 4;
  *model = (Model){.dim = dim};
  PetscCall(matrix_create(nodes, nodes, wide, &model->stiffness));
  PetscCall(matrix_create(nodes, nodes, wide, &model->mass));
  PetscCall(create_blocked(vertices, nodes, dim, wide, &model->divergence));
  PetscCall(matrix_create(vertices, vertices, narrow, &model->pressure_stiffness));
  PetscCall(matrix_create(vertices, vertices, narrow, &model->pressure_mass));
  PetscCall(MatCreateVecs(model->divergence, &model->load, &model->source));
  return VecDuplicate(model->load, &model->push);
}

/** Adds what belongs to one component of the velocity at node k. */
static PetscErrorCode add_component(Model *model, const Element *element, const Placement *placed,
                                    int k, int c) {
  const PetscInt column = placed->node[k] * model->dim + c;
  double load = 0, push = 0;
  for (int j = 0; j < element->nodes; j++) {
    load += element->mass[k][j] * placed->target[j][c];
    push -= element->stiffness[k][j] * placed->given[j][c];
  }
  model->target_squared += load * placed->target[k][c];
  for (int a = 0; a < element->vertices; a++) {
    const double entry = placed->direction[c] * element->divergence[a][k][c];
    PetscCall(placed->node[k] < 0
                  ? VecSetValue(model->source, placed->vertex[a], -entry * placed->given[k][c],
                                ADD_VALUES)
                  : MatSetValue(model->divergence, placed->vertex[a], column, entry, ADD_VALUES));
  }
  if (placed->node[k] < 0)
    return 0;
  PetscCall(VecSetValue(model->load, column, load, ADD_VALUES));
  return VecSetValue(model->push, column, push, ADD_VALUES);
}

PetscErrorCode model_add(Model *model, const Element *element, const Placement *placed) {
  const PetscInt *node = placed->node, *vertex = placed->vertex;
  for (int k = 0; k < element->nodes; k++) {
    PetscCall(MatSetValues(model->stiffness, 1, &node[k], element->nodes, node,
                           element->stiffness[k], ADD_VALUES));
    PetscCall(
        MatSetValues(model->mass, 1, &node[k], element->nodes, node, element->mass[k], ADD_VALUES));
    for (int c = 0; c < model->dim; c++)
      PetscCall(add_component(model, element, placed, k, c));
  }
  for (int a = 0; a < element->vertices; a++) {
    PetscCall(MatSetValues(model->pressure_stiffness, 1, &vertex[a], element->vertices, vertex,
                           element->pressure_stiffness[a], ADD_VALUES));
    PetscCall(MatSetValues(model->pressure_mass, 1, &vertex[a], element->vertices, vertex,
                           element->pressure_mass[a], ADD_VALUES));
  }
  return 0;
}

PetscErrorCode model_finish(Model *model) {
  const Mat matrices[] = {model->stiffness, model->mass, model->divergence,
                          model->pressure_stiffness, model->pressure_mass};
  const Vec vectors[] = {model->load, model->push, model->source};
  for (size_t m = 0; m < PETSC_STATIC_ARRAY_LENGTH(matrices); m++)
    PetscCall(matrix_finish(matrices[m]));
  for (size_t v = 0; v < PETSC_STATIC_ARRAY_LENGTH(vectors); v++) {
    PetscCall(VecAssemblyBegin(vectors[v]));
    PetscCall(VecAssemblyEnd(vectors[v]));
  }
  return MPI_Allreduce(MPI_IN_PLACE, &model->target_squared, 1, MPIU_REAL, MPI_SUM,
                       PETSC_COMM_WORLD);
}
