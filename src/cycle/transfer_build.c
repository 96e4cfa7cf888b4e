#include "cycle/transfer.h"

bool transfer_build(Pool *pool, const Family *family, int level, Transfer *transfer) {
  transfer->gather = NULL;
  return family_matrix(pool, family, MATRIX_EMBED_VELOCITY, level, &transfer->embed_velocity) &&
         family_matrix(pool, family, MATRIX_EMBED_PRESSURE, level, &transfer->embed_pressure) &&
         family_matrix(pool, family, MATRIX_RESTRICT_VELOCITY, level,
                       &transfer->restrict_velocity) &&
         family_matrix(pool, family, MATRIX_RESTRICT_PRESSURE, level, &transfer->restrict_pressure);
}

/*@ requires sparse_allocated(matrix);
    assigns \nothing;
    ensures \result <==> sparse_is(matrix, to, from, 1); */
static bool maps(const Sparse *matrix, Index from, Index to) {
  return matrix->columns == from && matrix->rows == to && matrix->width == 1 &&
         sparse_is_valid(matrix);
}

bool transfer_is_valid(const Transfer *transfer, const Kkt *coarse, const Kkt *fine) {
  return coarse->width == fine->width &&
         maps(&transfer->embed_velocity, coarse->nodes, fine->nodes) &&
         maps(&transfer->embed_pressure, coarse->vertices, fine->vertices) &&
         maps(&transfer->restrict_velocity, fine->nodes, coarse->nodes) &&
         maps(&transfer->restrict_pressure, fine->vertices, coarse->vertices);
}
