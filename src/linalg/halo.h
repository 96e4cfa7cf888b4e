/** @file
 * The points that a process shares with others.
 *
 * Each process assembles the matrices of its own cells only, so at a shared point its product is
 * one term of a sum. Vectors hold the whole value on every process. On one process a Halo is NULL
 * and these functions do nothing. A vector has `width` numbers at each point. */
#ifndef LINALG_HALO_H
#define LINALG_HALO_H

#include "linalg/sparse.h"

/** The shared points of one lattice. */
typedef struct Halo Halo;

#ifdef __FRAMAC__
#include "verify/linalg/halo.acsl"
#endif

/** Replaces the terms at shared points by their sums. */
/*@ requires writable(v, width * halo_points(halo));
    assigns v[0 .. width * halo_points(halo) - 1]; */
void halo_add(const Halo *halo, int width, Real *v);

/** The same for changes: v becomes `base` plus the sum of all the differences v - `base`. */
/*@ requires base: readable(base, width * halo_points(halo));
    requires values: writable(v, width * halo_points(halo));
    assigns v[0 .. width * halo_points(halo) - 1]; */
void halo_add_changes(const Halo *halo, int width, const Real *base, Real *v);

/** Undoes halo_add(): turns whole values into terms that add up to them. */
/*@ requires writable(v, width * halo_points(halo));
    assigns v[0 .. width * halo_points(halo) - 1]; */
void halo_split(const Halo *halo, int width, Real *v);

/** Replaces `count` numbers by their sums over the processes. */
/*@ requires writable(number, count);
    assigns number[0 .. count - 1];
    ensures halo == \null ==> unchanged{Pre, Post}(number, 0, count); */
void halo_total(const Halo *halo, Size count, Real *number);

/** For the sums \f$\sum_j |d_{ij}|^2 f_j\f$ over the rows of a divergence matrix. An entry between
 * two shared points is itself a sum, whose square is more than the squares of its terms. This adds
 * what is missing to the process's term of `sum`. `factor` and `sum` have the given width. */
/*@ requires matrix: sparse_ok(matrix) && halo_fits(rows, matrix->rows) &&
      halo_fits(columns, matrix->columns);
    requires buffers: readable(factor, width * matrix->columns) && writable(sum, width * matrix->rows);
    assigns sum[0 .. width * halo_points(rows) - 1]; */
void halo_add_cross_terms(const Halo *rows, const Halo *columns, const Sparse *matrix, int width,
                          const Real *factor, Real *sum);

#endif
