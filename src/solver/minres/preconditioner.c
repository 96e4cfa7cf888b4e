#include "solver/minres/preconditioner.h"

/** The formula of Cahouet and Chabard gives the inverse of S up to a factor. This one, the best of
 * those tried, moves the negative eigenvalues away from zero and saves up to half the steps. */
#define SCHUR_FACTOR 4

/** For each face number that is an owner, whether the face lies in an outflow facet. */
static bool *find_outflow_faces(Pool *pool, const Domain *domain) {
  const Topology *topology = &domain->topology;
  const Mesh *mesh = topology->mesh;
  bool *outflow = POOL_NEW(pool, bool, (Size)SUPPORTS * mesh->cell_count);
  for (Index cell = 0; outflow && cell < mesh->cell_count; cell++)
    for (int corner = 0; corner <= mesh->dim; corner++) {
      const Index facet = topology_facet(topology, cell, corner);
      if (!topology_is_unshared(topology, facet) || domain->condition[facet] != UNCONSTRAINED)
        continue;
      for (int support = 1; support < support_of_cell(mesh->dim); support++)
        if (!support_has(support, corner))
          outflow[topology->owner[SUPPORTS * cell + support]] = true;
    }
  return outflow;
}

/** The vertices on the outflow. On level 0 one vertex of each closed piece is fixed too, which
 * makes the matrix regular and changes its solutions only by constants. */
static bool *find_fixed_vertices(Pool *pool, const Domain *domain, const bool *outflow,
                                 const Numbering *vertices) {
  bool *pinned = POOL_NEW(pool, bool, domain->piece_count);
  bool *fixed = POOL_NEW(pool, bool, vertices->count);
  for (Index vertex = 0; fixed && vertex < vertices->count; vertex++) {
    const Index piece = domain->piece[vertices->home[vertex].cell];
    if (domain->has_outflow[piece])
      fixed[vertex] = outflow[domain->topology.owner[numbering_face(vertices, vertex)]];
    else if (vertices->subdivisions == 1 && !pinned[piece])
      fixed[vertex] = pinned[piece] = true;
  }
  return fixed;
}

static bool build_velocity(Pool *pool, const Multigrid *multigrid, Block *block) {
  for (int k = 0; k <= multigrid->finest; k++) {
    const Grid *grid = &multigrid->grid[k];
    const Kkt *kkt = &grid->level.kkt;
    block->level[k] = (BlockLevel){.width = kkt->width,
                                   .embedding = &grid->transfer.embed_velocity,
                                   .restriction = &grid->transfer.restrict_velocity,
                                   .x = grid->x,
                                   .b = grid->b};
    if (!block_level_build(pool, &kkt->velocity, 1, kkt->beta, kkt->fixed, &block->level[k]))
      return false;
  }
  return block_factor(pool, block);
}

static bool build_pressure(Pool *pool, const Problem *problem, const Family *family,
                           const Multigrid *multigrid, Preconditioner *preconditioner) {
  Block *block = &preconditioner->laplacian;
  const bool *outflow = find_outflow_faces(pool, problem->domain);
  Sparse energy = {0};
  for (int k = 0; k <= multigrid->finest; k++) {
    const Grid *grid = &multigrid->grid[k];
    const bool *fixed =
        find_fixed_vertices(pool, problem->domain, outflow, &family->space[k].vertices);
    block->level[k] = (BlockLevel){.width = 2,
                                   .embedding = &grid->transfer.embed_pressure,
                                   .restriction = &grid->transfer.restrict_pressure,
                                   .x = grid->x,
                                   .b = grid->b};
    if (!fixed || !family_matrix(pool, family, MATRIX_PRESSURE, k, &energy) ||
        !block_level_build(pool, &energy, 1 / (SCHUR_FACTOR * grid->level.kkt.beta), 0, fixed,
                           &block->level[k]))
      return false;
  }
  preconditioner->mass.width = 2;
  return block_level_build(pool, &energy, 0, 1 / (SCHUR_FACTOR * problem->viscosity), NULL,
                           &preconditioner->mass) &&
         block_factor(pool, block);
}

Preconditioner *preconditioner_new(Pool *pool, const Problem *problem, const Family *family,
                                   const Multigrid *multigrid) {
  Preconditioner *preconditioner = POOL_NEW(pool, Preconditioner, 1);
  if (!preconditioner)
    return NULL;
  preconditioner->top = multigrid_top(multigrid);
  preconditioner->velocity.finest = preconditioner->laplacian.finest = multigrid->finest;
  preconditioner->velocity.scratch = preconditioner->top->scratch;
  preconditioner->laplacian.scratch = preconditioner->top->scratch;
  return build_velocity(pool, multigrid, &preconditioner->velocity) &&
                 build_pressure(pool, problem, family, multigrid, preconditioner)
             ? preconditioner
             : NULL;
}

/* The discrete pressure is not zero on the outflow, only stiffly held. Without a term of their own
 * the fixed vertices would give eigenvalues that vanish with alpha; they get the diagonal of S. */
static void apply_to_pressure(const Preconditioner *preconditioner, const double *r, double *x) {
  const Level *top = preconditioner->top;
  const Block *laplacian = &preconditioner->laplacian;
  const double *free_inverse = laplacian->level[laplacian->finest].inverse;
  const double *schur_inverse = top->weights.inverse + top->kkt.nodes;
  block_cycle(laplacian, r, x);
  block_smooth(&preconditioner->mass, r, top->scratch);
  PARALLEL_FOR(top->kkt.vertices > PARALLEL_ROWS)
  for (Size k = 0; k < 2 * (Size)top->kkt.vertices; k++)
    x[k] += top->scratch[k] + (free_inverse[k / 2] > 0 ? 0 : schur_inverse[k / 2] * r[k]);
}

void preconditioner_apply(const Preconditioner *preconditioner, const double *r, double *x) {
  const Size pressures = preconditioner->top->kkt.pressures;
  block_cycle(&preconditioner->velocity, r, x);
  apply_to_pressure(preconditioner, r + pressures, x + pressures);
}
