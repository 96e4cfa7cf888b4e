/** @file
 * The Gauss-Seidel sweeps of the projection smoother, shared among threads and processes. */
#ifndef SMOOTHER_PARTS_SWEEP_H
#define SMOOTHER_PARTS_SWEEP_H

#include "smoother/steps.h"

/** What a sweep goes through. */
typedef enum { NODES, VERTICES } Rows;

#ifdef __FRAMAC__
#include "verify/smoother/projection.acsl"
#endif

/** relax_node() at every node of a tour, or project_vertex() at every vertex. */
/*@ requires can_sweep(level, rows, b, x) && tour_ok(&level->kkt, tour);
    assigns VECTOR(level, x);
    ensures math: alone(&level->kkt) ==> stays{Pre, Post}(level, b, x); */
void sweep(const Level *level, const Tour *tour, Rows rows, Direction direction, const Real *b,
           Real *x);

#endif
