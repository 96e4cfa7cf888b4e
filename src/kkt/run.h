/** @file
 * The operator or the residual on a run of like rows (linalg/runs.h), several at once. The last
 * step of a run goes back so far as to be a full one, and computes some rows again. */
#ifndef KKT_RUN_H
#define KKT_RUN_H

#include "kkt/store.h"

/** Zx at a run of free nodes, or b - Zx if there is a b. It has a bundle at least. */
/*@ requires vectors: can_run(kkt, b, x, y);
    requires run: is_node_run(kkt, run);
    assigns NODES(run.begin, run.end);
    ensures math: NODES_DONE(run.begin, run.end); */
void run_apply_at_nodes(const Kkt *kkt, Real beta, Range run, const Real *b, const Real *x,
                        Real *y);

/** The same at a line of eight vertices or more. */
/*@ requires vectors: can_run(kkt, b, x, y);
    requires run: are_like_vertices(kkt, run.begin, run.end) && run.begin + 8 <= run.end;
    assigns VERTICES(run.begin, run.end);
    ensures math: VERTICES_DONE(run.begin, run.end); */
void run_apply_at_vertices(const Kkt *kkt, Range run, const Real *b, const Real *x, Real *y)
    /*@ ghost (double beta) */;

#endif
