/** @file
 * Sparse LU factors of a complex matrix, by UMFPACK. */
#ifndef LINALG_LU_H
#define LINALG_LU_H

#include "base/pool.h"

/** A square matrix with a symmetric pattern, as a list of entries. */
typedef struct {
  Size order, count;
  Size *row, *column;
  double *value; /**< Real and imaginary part of each entry. */
} Triplets;

/** The factors and the workspace of a solve. */
typedef struct {
  Size order;
  void *factors;
  Size *index_work; /**< `order` items. */
  double *work;     /**< `4 * order` items. */
} Lu;

/** Factorises a regular matrix. */
bool lu_factor(Pool *pool, const Triplets *matrix, Lu *lu);

/** \f$x \gets A^{-1}b\f$; allocates nothing. */
/*@ requires \valid_read(lu) && readable(b, 2 * lu->order) && writable(x, 2 * lu->order);
    requires disjoint(b, 2 * lu->order, x, 2 * lu->order);
    assigns x[0 .. 2 * lu->order - 1]; */
void lu_solve(const Lu *lu, const double *b, double *x);

#endif
