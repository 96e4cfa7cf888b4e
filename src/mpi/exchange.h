/** @file
 * A Halo as lists of points. A *compact* vector has values at the shared points alone. */
#ifndef MPI_EXCHANGE_H
#define MPI_EXCHANGE_H

#include "linalg/halo.h"
#include "mpi/portion.h"

/** The most numbers at a point. */
#define HALO_WIDTH 6

/** How many of a point's numbers are sent: all but the padding. */
static inline int halo_sent_width(int width) {
  return width < HALO_WIDTH ? width : HALO_WIDTH;
}

/** The points in common with another process. Both list them in the same order. */
typedef struct {
  int rank;
  Index begin, end; /**< Its range in `slot`. */
} Neighbour;

/** The shared points of one lattice, and room to exchange values at them. */
struct Halo {
  Team *team;
  Index count;
  Index *point; /**< The shared points, in rising order. */
  bool *owned;  /**< For each, whether no lower rank has it. */
  int neighbour_count;
  Neighbour *neighbour;   /**< In the order of their ranks. */
  Index *slot;            /**< Places in `point`. */
  double *outbox, *inbox; /**< Values for each item of `slot`. */
  double *terms, *sums;   /**< Compact vectors. */
  MPI_Request *request;   /**< Two for each neighbour. */
};

/** Finds the shared points of a lattice on the portion's cells, or returns NULL. */
Halo *halo_new(Pool *pool, Team *team, const Portion *portion, const Numbering *points);

/** Adds up the `terms` of all processes into `sums`. They are added in the order of the ranks, so
 * every sharer gets the same bits. */
void halo_sum_terms(const Halo *halo, int width);

#endif
