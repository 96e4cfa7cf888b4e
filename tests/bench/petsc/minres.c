/** @file
 * The PETSc peer: MINRES with the block-diagonal preconditioner of Zulehner (2011). Each component
 * of the velocity gets \f$(K + \beta M)^{-1}\f$, and each pressure the Cahouet-Chabard operator
 * \f$M_p^{-1} + \beta K_p^{-1}\f$. The options with the prefixes velocity_, mass_ and laplace_ say
 * how the three inverses are approximated. It prints one JSON object. Its times leave out the
 * assembly and the stopping test, which is that of stokesmg. */
#include "system.h"

#include <petscksp.h>
#include <string.h>

/** An approximate inverse of a scalar matrix, with two vectors to apply it to. */
typedef struct {
  KSP solver;
  Vec in, out;
  PetscReal weight;
} Block;

typedef struct {
  System system;
  Block velocity, mass, laplace;
  Vec iterate;
  PetscReal tolerance, reduction;
  double uncounted; /**< Seconds spent on the stopping test. */
} Peer;

/** The time at which all ranks have arrived here. */
static double now(void) {
  MPI_Barrier(PETSC_COMM_WORLD);
  return MPI_Wtime();
}

/** Gives the coarser spaces to a solver whose options ask for geometric multigrid. */
static PetscErrorCode offer_hierarchy(KSP solver, const char *prefix, const Hierarchy *hierarchy) {
  char type[16] = "";
  PC cycle;
  PetscCall(PetscOptionsGetString(NULL, prefix, "-pc_type", type, sizeof type, NULL));
  if (strcmp(type, PCMG) != 0)
    return 0;
  PetscCall(KSPGetPC(solver, &cycle));
  PetscCall(PCSetType(cycle, PCMG));
  PetscCall(PCMGSetLevels(cycle, hierarchy->count + 1, NULL));
  for (PetscInt k = 0; k < hierarchy->count; k++)
    PetscCall(PCMGSetInterpolation(cycle, hierarchy->count - k, hierarchy->embedding[k]));
  return PCMGSetGalerkin(cycle, PC_MG_GALERKIN_BOTH);
}

static PetscErrorCode block_create(Mat matrix, const Hierarchy *hierarchy, const char *prefix,
                                   PetscReal weight, Block *block) {
  PetscReal factor = 1;
  PetscCall(PetscOptionsGetReal(NULL, prefix, "-weight", &factor, NULL));
  block->weight = factor * weight;
  PetscCall(MatCreateVecs(matrix, &block->in, &block->out));
  PetscCall(KSPCreate(PETSC_COMM_WORLD, &block->solver));
  PetscCall(KSPSetOperators(block->solver, matrix, matrix));
  PetscCall(KSPSetType(block->solver, KSPPREONLY));
  PetscCall(KSPSetOptionsPrefix(block->solver, prefix));
  PetscCall(offer_hierarchy(block->solver, prefix, hierarchy));
  PetscCall(KSPSetFromOptions(block->solver));
  return KSPSetUp(block->solver);
}

/** Applies a block to every component of r, and stores the result in x or adds it. */
static PetscErrorCode block_apply(const Block *block, Vec r, Vec x, InsertMode mode) {
  PetscInt components;
  PetscCall(VecGetBlockSize(r, &components));
  for (PetscInt k = 0; k < components; k++) {
    PetscCall(VecStrideGather(r, k, block->in, INSERT_VALUES));
    PetscCall(KSPSolve(block->solver, block->in, block->out));
    PetscCall(VecScale(block->out, block->weight));
    PetscCall(VecStrideScatter(block->out, k, x, mode));
  }
  return 0;
}

static PetscErrorCode precondition(PC preconditioner, Vec r, Vec x) {
  Peer *peer;
  Vec momentum, continuity, z, pi;
  PetscCall(PCShellGetContext(preconditioner, &peer));
  PetscCall(split_vector(r, &momentum, &continuity));
  PetscCall(split_vector(x, &z, &pi));
  PetscCall(block_apply(&peer->velocity, momentum, z, INSERT_VALUES));
  PetscCall(block_apply(&peer->mass, continuity, pi, INSERT_VALUES));
  return block_apply(&peer->laplace, continuity, pi, ADD_VALUES);
}

static PetscErrorCode test_convergence(KSP solver, PetscInt iteration, PetscReal estimate,
                                       KSPConvergedReason *reason, void *context) {
  (void)solver, (void)iteration, (void)estimate;
  Peer *peer = context;
  const double start = now();
  PetscCall(system_reduction(&peer->system, peer->iterate, &peer->reduction));
  *reason = peer->reduction <= peer->tolerance ? KSP_CONVERGED_RTOL : KSP_CONVERGED_ITERATING;
  peer->uncounted += now() - start;
  return 0;
}

static PetscErrorCode set_up(Peer *peer, KSP *solver) {
  const System *system = &peer->system;
  const Model *model = system->model;
  PC preconditioner;
  /* K_p + M_p is regular, and differs from K_p by at most 1/pi^2 on functions of mean zero. */
  PetscCall(MatAXPY(model->pressure_stiffness, 1, model->pressure_mass, UNKNOWN_NONZERO_PATTERN));
  PetscCall(
      block_create(system->velocity_block, &model->velocities, "velocity_", 1, &peer->velocity));
  PetscCall(block_create(model->pressure_mass, &model->pressures, "mass_", 1, &peer->mass));
  PetscCall(block_create(model->pressure_stiffness, &model->pressures, "laplace_", system->beta,
                         &peer->laplace));
  PetscCall(KSPCreate(PETSC_COMM_WORLD, solver));
  PetscCall(KSPSetOperators(*solver, system->matrix, system->matrix));
  PetscCall(KSPSetType(*solver, KSPMINRES));
  PetscCall(KSPSetConvergenceTest(*solver, test_convergence, peer, NULL));
  PetscCall(KSPGetPC(*solver, &preconditioner));
  PetscCall(PCSetType(preconditioner, PCSHELL));
  PetscCall(PCShellSetContext(preconditioner, peer));
  PetscCall(PCShellSetApply(preconditioner, precondition));
  return KSPSetFromOptions(*solver);
}

static PetscErrorCode solve_and_report(Peer *peer) {
  KSP solver;
  PetscInt iterations, unknowns;
  PetscReal objective;
  PetscCall(VecDuplicate(peer->system.rhs, &peer->iterate));
  const double start = now();
  PetscCall(set_up(peer, &solver));
  const double ready = now();
  PetscCall(KSPSolve(solver, peer->system.rhs, peer->iterate));
  const double solved = now() - peer->uncounted;
  PetscCall(KSPGetIterationNumber(solver, &iterations));
  PetscCall(VecGetSize(peer->iterate, &unknowns));
  PetscCall(system_reduction(&peer->system, peer->iterate, &peer->reduction));
  PetscCall(system_objective(&peer->system, peer->iterate, &objective));
  return PetscPrintf(PETSC_COMM_WORLD,
                     "{\"unknowns\": %d, \"iterations\": %d, \"reduction\": %.6e, \"objective\": "
                     "%.12e, \"seconds\": {\"setup\": %.6f, \"solve\": %.6f}}\n",
                     unknowns, iterations, peer->reduction, objective, ready - start,
                     solved - ready);
}

int main(int argc, char **argv) {
  Model model;
  PetscInt dim = 2, level = 4;
  char pipe[PETSC_MAX_PATH_LEN] = "";
  Peer peer = {.system.model = &model, .tolerance = 1e-6};
  PetscReal alpha = 1e-6;
  PetscCall(PetscInitialize(&argc, &argv, NULL, NULL));
  PetscCall(PetscOptionsGetInt(NULL, NULL, "-dim", &dim, NULL));
  PetscCall(PetscOptionsGetInt(NULL, NULL, "-level", &level, NULL));
  PetscCall(PetscOptionsGetString(NULL, NULL, "-pipe", pipe, sizeof pipe, NULL));
  PetscCall(PetscOptionsGetReal(NULL, NULL, "-alpha", &alpha, NULL));
  PetscCall(PetscOptionsGetReal(NULL, NULL, "-tol", &peer.tolerance, NULL));
  PetscCheck(dim == 2 || dim == 3, PETSC_COMM_WORLD, PETSC_ERR_ARG_OUTOFRANGE,
             "-dim must be 2 or 3");
  peer.system.beta = 1 / sqrt(alpha);
  PetscCall(*pipe ? model_of_pipe(pipe, &model) : model_of_box(dim, level, &model));
  PetscCall(system_create(&peer.system));
  PetscCall(solve_and_report(&peer));
  return PetscFinalize();
}
