/** @file
 * The algebraic levels below a mesh that is too large to factorise. */
#include "cycle/multigrid.h"

#include "coarsen/galerkin.h"
#include "coarsen/interpolation.h"
#include "coarsen/linears.h"

/** The pressure is always one coarsening ahead of the velocity, which keeps the pairs stable. */
static bool build_transfer(Pool *pool, const Level *level, const Sparse *laplacian,
                           Transfer *transfer) {
  return (level->space.topology
              ? linears_embed(pool, &level->space, level->kkt.fixed, &transfer->embed_velocity)
              : interpolation_of_laplacian(pool, &level->kkt.velocity,
                                           &transfer->embed_velocity)) &&
         interpolation_of_laplacian(pool, laplacian, &transfer->embed_pressure) &&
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

/** Makes the new level the coarsest, with number 0. */
static bool put_below(Pool *pool, const Kkt *kkt, const Transfer *transfer, Multigrid *multigrid) {
  if (!kkt_is_valid(kkt) || !transfer_is_valid(transfer, kkt, &multigrid->grid[0].level.kkt))
    return error_set(pool->error, STOKESMG_FAILED,
                     "the matrices of an algebraic level do not fit together");
  for (int k = multigrid->finest++; k >= 0; k--)
    multigrid->grid[k + 1] = multigrid->grid[k];
  multigrid->grid[1].transfer = *transfer;
  multigrid->grid[0] = (Grid){.level.kkt = *kkt,
                              .level.scratch = multigrid->grid[1].level.scratch,
                              .x = POOL_NEW(pool, double, kkt->size),
                              .b = POOL_NEW(pool, double, kkt->size)};
  return pool->error->status == STOKESMG_OK;
}

static bool is_cheap(const Multigrid *multigrid) {
  return multigrid->grid[0].level.kkt.nodes <= 400;
}

bool multigrid_deepen(Pool *pool, const Family *family, Multigrid *multigrid) {
  if (multigrid->coarsest > 0 || is_cheap(multigrid))
    return true;
  Pool temporary = {.error = pool->error};
  Sparse laplacian;
  bool going = family_matrix(&temporary, family, MATRIX_PRESSURE, 0, &laplacian);
  while (going && multigrid->finest < GRID_LIMIT && !is_cheap(multigrid)) {
    const Level *bottom = &multigrid->grid[0].level;
    const Sparse fine = laplacian;
    Transfer transfer = {0};
    Kkt kkt;
    going = build_transfer(pool, bottom, &fine, &transfer) && transfer.embed_velocity.columns > 0 &&
            transfer.embed_velocity.columns < 0.8 * bottom->kkt.nodes &&
            build_operator(pool, &bottom->kkt, &transfer, &kkt) &&
            galerkin_product(
                &temporary,
                (Galerkin){&transfer.restrict_pressure, &fine, &transfer.embed_pressure, true},
                &laplacian) &&
            put_below(pool, &kkt, &transfer, multigrid);
  }
  pool_free(&temporary);
  return pool->error->status == STOKESMG_OK;
}
