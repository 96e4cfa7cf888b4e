#include "system.h"

PetscErrorCode split_vector(Vec x, Vec *velocity, Vec *pressure) {
  PetscCall(VecNestGetSubVec(x, 0, velocity));
  return VecNestGetSubVec(x, 1, pressure);
}

/** \f$y \gets \overline{y + i\beta t}\f$. */
static PetscErrorCode couple(Vec y, PetscReal beta, Vec t) {
  PetscScalar *out;
  const PetscScalar *in;
  PetscInt size;
  PetscCall(VecGetLocalSize(y, &size));
  PetscCall(VecGetArray(y, &out));
  PetscCall(VecGetArrayRead(t, &in));
  for (PetscInt i = 0; i < size; i += 2) {
    out[i] -= beta * in[i + 1];
    out[i + 1] = -(out[i + 1] + beta * in[i]);
  }
  PetscCall(VecRestoreArrayRead(t, &in));
  return VecRestoreArray(y, &out);
}

static PetscErrorCode multiply(Mat matrix, Vec x, Vec y) {
  System *system;
  Vec z, pi, momentum, continuity;
  PetscCall(MatShellGetContext(matrix, &system));
  PetscCall(split_vector(x, &z, &pi));
  PetscCall(split_vector(y, &momentum, &continuity));
  PetscCall(MatMult(system->stiffness, z, momentum));
  PetscCall(MatMultAdd(system->gradient, pi, momentum, momentum));
  PetscCall(MatMult(system->mass, z, system->velocity_work));
  PetscCall(couple(momentum, system->beta, system->velocity_work));
  PetscCall(MatMult(system->divergence, z, continuity));
  return VecStrideScale(continuity, 1, -1);
}

/** Copies each entry of `one` into `width` consecutive ones of `many`. */
static PetscErrorCode repeat(Vec one, PetscInt width, Vec many) {
  const PetscScalar *in;
  PetscScalar *out;
  PetscInt size;
  PetscCall(VecGetLocalSize(many, &size));
  PetscCall(VecGetArrayRead(one, &in));
  PetscCall(VecGetArray(many, &out));
  for (PetscInt i = 0; i < size; i++)
    out[i] = in[i / width];
  PetscCall(VecRestoreArrayRead(one, &in));
  return VecRestoreArray(many, &out);
}

/** L is \f$C = diag(K + \beta M)\f$ on the velocity and \f$diag(D C^{-1} D^T)\f$ on the pressure. */
static PetscErrorCode set_weight(System *system, Mat gradient) {
  Vec velocity, pressure, diagonal, by_column, by_vertex;
  Mat scaled;
  PetscReal *norms;
  PetscInt vertices, first, end;
  PetscCall(split_vector(system->weight, &velocity, &pressure));
  PetscCall(MatCreateVecs(system->velocity_block, &diagonal, NULL));
  PetscCall(MatGetDiagonal(system->velocity_block, diagonal));
  PetscCall(VecPow(diagonal, -0.5));
  PetscCall(repeat(diagonal, 2 * system->model->dim, velocity));

  PetscCall(MatCreateVecs(gradient, &by_vertex, &by_column));
  PetscCall(repeat(diagonal, system->model->dim, by_column));
  PetscCall(MatDuplicate(gradient, MAT_COPY_VALUES, &scaled));
  PetscCall(MatDiagonalScale(scaled, by_column, NULL));
  PetscCall(VecGetSize(by_vertex, &vertices));
  PetscCall(PetscMalloc1(vertices, &norms));
  PetscCall(MatGetColumnNorms(scaled, NORM_2, norms));
  PetscCall(VecGetOwnershipRange(by_vertex, &first, &end));
  for (PetscInt v = first; v < end; v++)
    PetscCall(VecSetValue(by_vertex, v, 1 / norms[v], INSERT_VALUES));
  PetscCall(PetscFree(norms));
  PetscCall(MatDestroy(&scaled));
  return repeat(by_vertex, 2, pressure);
}

static PetscErrorCode create_vectors(System *system) {
  Vec part[2];
  PetscCall(MatCreateVecs(system->stiffness, &part[0], &system->velocity_work));
  PetscCall(MatCreateVecs(system->divergence, NULL, &part[1]));
  PetscCall(VecCreateNest(PETSC_COMM_WORLD, 2, NULL, part, &system->rhs));
  PetscCall(VecDuplicate(system->rhs, &system->weight));
  PetscCall(VecDuplicate(system->rhs, &system->work));
  PetscCall(repeat(system->model->push, 2, part[0]));
  PetscCall(repeat(system->model->load, 2, system->velocity_work));
  for (PetscInt c = 0; c < system->model->dim; c++) {
    PetscCall(VecStrideScale(part[0], 2 * c + 1, 0));
    PetscCall(VecStrideScale(system->velocity_work, 2 * c + 1, 0));
  }
  PetscCall(couple(part[0], system->beta, system->velocity_work));
  PetscCall(repeat(system->model->source, 2, part[1]));
  return VecStrideScale(part[1], 1, 0);
}

PetscErrorCode system_create(System *system) {
  const Model *model = system->model;
  Mat gradient;
  PetscInt size;
  PetscCall(MatTranspose(model->divergence, MAT_INITIAL_MATRIX, &gradient));
  PetscCall(MatCreateMAIJ(model->stiffness, 2 * model->dim, &system->stiffness));
  PetscCall(MatCreateMAIJ(model->mass, 2 * model->dim, &system->mass));
  PetscCall(MatCreateMAIJ(model->divergence, 2, &system->divergence));
  PetscCall(MatCreateMAIJ(gradient, 2, &system->gradient));
  PetscCall(MatDuplicate(model->stiffness, MAT_COPY_VALUES, &system->velocity_block));
  PetscCall(MatAXPY(system->velocity_block, system->beta, model->mass, DIFFERENT_NONZERO_PATTERN));
  PetscCall(create_vectors(system));
  PetscCall(set_weight(system, gradient));
  PetscCall(VecGetLocalSize(system->rhs, &size));
  PetscCall(MatCreateShell(PETSC_COMM_WORLD, size, size, PETSC_DETERMINE, PETSC_DETERMINE, system,
                           &system->matrix));
  return MatShellSetOperation(system->matrix, MATOP_MULT, (void (*)(void))multiply);
}

PetscErrorCode system_reduction(const System *system, Vec x, PetscReal *reduction) {
  PetscReal initial;
  PetscCall(VecPointwiseMult(system->work, system->weight, system->rhs));
  PetscCall(VecNorm(system->work, NORM_2, &initial));
  PetscCall(MatMult(system->matrix, x, system->work));
  PetscCall(VecAXPY(system->work, -1, system->rhs));
  PetscCall(VecPointwiseMult(system->work, system->weight, system->work));
  PetscCall(VecNorm(system->work, NORM_2, reduction));
  *reduction /= initial;
  return 0;
}

/* As the control is beta Im z, 2 J is z^H M z - 2 u^T M u_D + |u_D|^2. */
PetscErrorCode system_objective(const System *system, Vec x, PetscReal *objective) {
  Vec z, pi, work = system->velocity_work;
  PetscScalar square, overlap;
  PetscCall(split_vector(x, &z, &pi));
  PetscCall(MatMult(system->mass, z, work));
  PetscCall(VecDot(z, work, &square));
  PetscCall(repeat(system->model->load, 2, work));
  for (PetscInt c = 0; c < system->model->dim; c++)
    PetscCall(VecStrideScale(work, 2 * c + 1, 0));
  PetscCall(VecDot(z, work, &overlap));
  *objective = (square - 2 * overlap + system->model->target_squared) / 2;
  return 0;
}
