/** @file
 * The algebraic levels below a mesh that is too large to factorise. */
#include "cycle/multigrid.h"

#include "coarsen/galerkin.h"
#include "coarsen/interpolation.h"
#include "coarsen/linears.h"
#include "coarsen/search.h"

#include <math.h>

/* The cost of a factorisation, in the units of Search.band_work. The figures are fitted. */
#define WORK_OF_A_NODE 250 /**< What a node costs however narrow the band is. */
#define WORK_ALLOWED 20    /**< For each node of the finest level: about a tenth of the solve. */
#define WORK_UNNOTICED 2e6 /**< Some milliseconds. */

/** With no more nodes than this, a mesh that is not refined is solved by its factors alone. */
#define FEW_NODES 1000

/** The linear velocities must outnumber the coarse pressures by this factor. */
#define LEAST_LEAD 1.5

/** A level must lose at least this share of its nodes to be worth having. */
#define LEAST_REDUCTION 0.2

/*@ assigns \nothing;
    ensures math: \result <==> velocities >= LEAST_LEAD * pressures; */
static bool has_lead(Index velocities, Index pressures) {
  return velocities >= LEAST_LEAD * pressures;
}

/** Below a mesh come its linear velocities. But where most vertices lie on walls those are too few
 * for the pressures, and the quadratic ones are coarsened like those of any other level. */
static bool embed_velocity(Pool *pool, const Level *level, Index pressures, Sparse *embedding) {
  const Kkt *kkt = &level->kkt;
  if (level->space.topology && !linears_embed(pool, &level->space, kkt->fixed, embedding))
    return false;
  return (level->space.topology && has_lead(embedding->columns, pressures)) ||
         interpolation_of_laplacian(pool, &kkt->velocity, kkt->fixed, embedding);
}

/** The pressure is always one coarsening ahead of the velocity, which keeps the pairs stable. It
 * must be ahead in every direction, so its first coarsening pays no heed to the shape of the cells. */
static bool build_transfer(Pool *pool, const Level *level, const Sparse *laplacian,
                           Transfer *transfer) {
  return (level->space.topology
              ? interpolation_of_graph(pool, laplacian, &transfer->embed_pressure)
              : interpolation_of_laplacian(pool, laplacian, NULL, &transfer->embed_pressure)) &&
         embed_velocity(pool, level, transfer->embed_pressure.columns, &transfer->embed_velocity) &&
         sparse_transpose(pool, &transfer->embed_velocity, &transfer->restrict_velocity) &&
         sparse_transpose(pool, &transfer->embed_pressure, &transfer->restrict_pressure);
}

/** K, M and D on the ranges of the embeddings. These hold no fixed node. */
static bool build_operator(Pool *pool, const Kkt *fine, const Transfer *transfer, Kkt *kkt) {
  const Sparse *embed = &transfer->embed_velocity;
  *kkt = (Kkt){fine->width, embed->columns, transfer->embed_pressure.columns, .beta = fine->beta};
  kkt->pressures = (Size)kkt->width * kkt->nodes;
  kkt->size = kkt->pressures + 2 * (Size)kkt->vertices;
  kkt->fixed = POOL_NEW(pool, bool, kkt->nodes);
  return galerkin_product(pool,
                          (Galerkin){&transfer->restrict_velocity, &fine->velocity, embed, true},
                          &kkt->velocity) &&
         galerkin_product(pool,
                          (Galerkin){&transfer->restrict_pressure, &fine->divergence, embed, false},
                          &kkt->divergence) &&
         sparse_transpose(pool, &kkt->divergence, &kkt->gradient);
}

/** Raises the number of every level by one. */
/*@ requires \valid(multigrid) && 0 <= multigrid->finest < GRID_LIMIT;
    assigns multigrid->finest, multigrid->grid[1 .. GRID_LIMIT];
    ensures multigrid->finest == \old(multigrid->finest) + 1; */
static void raise_levels(Multigrid *multigrid) {
  /*@ loop invariant -1 <= k < GRID_LIMIT;
      loop assigns k, multigrid->grid[1 .. GRID_LIMIT];
      loop variant k; */
  for (int k = multigrid->finest++; k >= 0; k--)
    multigrid->grid[k + 1] = multigrid->grid[k];
}

/** Makes the new level the coarsest, with number 0. */
/*@ requires room: CAN_BUILD(pool, multigrid) && 0 <= multigrid->finest < GRID_LIMIT;
    requires level: kkt_allocated(kkt) && transfer_allocated(transfer);
    assigns ALLOCATION(pool), multigrid->finest, multigrid->grid[0 .. GRID_LIMIT];
    ensures \result ==> \old(kkt_ok(kkt) && transfer_ok(transfer, kkt, &multigrid->grid[0].level.kkt)); */
static bool put_below(Pool *pool, const Kkt *kkt, const Transfer *transfer, Multigrid *multigrid) {
  if (!kkt_is_valid(kkt) || !transfer_is_valid(transfer, kkt, &multigrid->grid[0].level.kkt))
    return error_set(pool->error, STOKESMG_FAILED,
                     "the matrices of an algebraic level do not fit together");
  raise_levels(multigrid);
  multigrid->grid[1].transfer = *transfer;
  multigrid->grid[0] = (Grid){.level.kkt = *kkt,
                              .level.scratch = multigrid->grid[1].level.scratch,
                              .x = POOL_NEW(pool, double, kkt->size),
                              .b = POOL_NEW(pool, double, kkt->size)};
  return pool->error->status == STOKESMG_OK;
}

/** The work that a factorisation may spend on its band; negative if its nodes alone cost too much. */
/*@ assigns \nothing;
    ensures math: \result == \max(WORK_UNNOTICED, WORK_ALLOWED * (real)finest_nodes) - WORK_OF_A_NODE * nodes; */
static double work_for_band(Index nodes, Index finest_nodes) {
  return fmax(WORK_UNNOTICED, WORK_ALLOWED * (double)finest_nodes) - WORK_OF_A_NODE * (double)nodes;
}

/** A narrow domain is cheap to factorise long before its levels are small. That stops the
 * coarsening while they still resolve its width, which they must. */
/*@ requires pool_ok(pool) && \valid_read(multigrid) && 0 <= multigrid->finest <= GRID_LIMIT &&
      kkt_ok(&multigrid->grid[0].level.kkt);
    assigns ALLOCATION(pool); */
static bool is_costly(Pool *pool, const Multigrid *multigrid) {
  const Kkt *bottom = &multigrid->grid[0].level.kkt;
  const double allowed = work_for_band(bottom->nodes, multigrid_top(multigrid)->kkt.nodes);
  Search search;
  return allowed < 0 ||
         (search_run(pool, &bottom->velocity, &search) && search.band_work > allowed);
}

/*@ assigns \nothing;
    ensures math: \result <==> 0 < coarse_nodes < (1 - LEAST_REDUCTION) * fine_nodes; */
static bool is_worth_having(Index coarse_nodes, Index fine_nodes) {
  return coarse_nodes > 0 && coarse_nodes < (1 - LEAST_REDUCTION) * fine_nodes;
}

/** Coarsens the coarsest level and the Laplacian of its pressures. False if that leads nowhere. */
static bool add_level(Pool *pool, Pool *temporary, Sparse *laplacian, Multigrid *multigrid) {
  const Level *bottom = &multigrid->grid[0].level;
  const Sparse fine = *laplacian;
  Transfer transfer = {0};
  const Galerkin pressure = {&transfer.restrict_pressure, &fine, &transfer.embed_pressure, true};
  Kkt kkt;
  return build_transfer(pool, bottom, &fine, &transfer) &&
         is_worth_having(transfer.embed_velocity.columns, bottom->kkt.nodes) &&
         build_operator(pool, &bottom->kkt, &transfer, &kkt) &&
         galerkin_product(temporary, pressure, laplacian) &&
         put_below(pool, &kkt, &transfer, multigrid);
}

bool multigrid_deepen(Pool *pool, const Family *family, Multigrid *multigrid) {
  Pool temporary = {.error = pool->error};
  Sparse laplacian;
  bool going = multigrid->coarsest == 0 && multigrid_top(multigrid)->kkt.nodes > FEW_NODES &&
               is_costly(&temporary, multigrid) &&
               family_matrix(&temporary, family, MATRIX_PRESSURE, 0, &laplacian);
  while (going)
    going = add_level(pool, &temporary, &laplacian, multigrid) && multigrid->finest < GRID_LIMIT &&
            is_costly(&temporary, multigrid);
  pool_free(&temporary);
  return pool->error->status == STOKESMG_OK;
}
