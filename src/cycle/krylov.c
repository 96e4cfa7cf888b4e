/** @file
 * The generalised conjugate residual method, over the complex numbers, in the residual norm.
 *
 * The cycle turns the residual into a correction e_j. Its image q_j = Z e_j is made orthogonal to
 * the earlier ones, so that taking it out of r minimises the residual over all of them. The same
 * combinations of the e_j are formed only once, at the end, by back substitution. */
#include "cycle/iteration.h"
#include "linalg/vector.h"

#include <math.h>

/** The state between two restarts. */
typedef struct {
  Size size;
  double *work;                /**< e_0, q_0, e_1, q_1, ... */
  double square[KRYLOV_LIMIT]; /**< The squared norm of q_j. */
  Complex taken[KRYLOV_LIMIT]; /**< The multiple of q_j that was taken out of r. */
  Complex overlap[KRYLOV_LIMIT]
                 [KRYLOV_LIMIT]; /**< At [j][i], the multiple of q_i taken from q_j. */
} Basis;

static double *correction(const Basis *basis, int j) {
  return basis->work + basis->size * 2 * j;
}

static double *image(const Basis *basis, int j) {
  return correction(basis, j) + basis->size;
}

/** Makes v orthogonal to q_i, and returns the multiple of q_i that this took. */
static Complex take_out(const Level *level, const Basis *basis, int i, double *v) {
  const Complex inner = norm_inner(&level->kkt, &level->weights, image(basis, i), v);
  const double scale = basis->square[i] > 0 ? 1 / basis->square[i] : 0;
  vector_add(basis->size, (Complex){-scale * inner.re, -scale * inner.im}, image(basis, i), v);
  return (Complex){scale * inner.re, scale * inner.im};
}

static void extend(const Iteration *iteration, Basis *basis, int j) {
  const Level *level = multigrid_top(iteration->multigrid);
  double *q = image(basis, j);
  vector_zero(basis->size, correction(basis, j));
  multigrid_cycle(iteration->multigrid, iteration->multigrid->finest, iteration->r,
                  correction(basis, j));
  kkt_apply(&level->kkt, correction(basis, j), q);
  for (int i = 0; i < j; i++)
    basis->overlap[j][i] = take_out(level, basis, i, q);
  basis->square[j] = norm_inner(&level->kkt, &level->weights, q, q).re;
  basis->taken[j] = take_out(level, basis, j, iteration->r);
  const double square = norm_inner(&level->kkt, &level->weights, iteration->r, iteration->r).re;
  iteration->history->iterations++;
  history_record(iteration->history, sqrt(square / iteration->b_square));
}

static void update_iterate(Basis *basis, int count, double *x) {
  for (int j = count - 1; j >= 0; j--) {
    vector_add(basis->size, basis->taken[j], correction(basis, j), x);
    for (int i = 0; i < j; i++) {
      const Complex part = complex_times(basis->taken[j], basis->overlap[j][i]);
      basis->taken[i] = (Complex){basis->taken[i].re - part.re, basis->taken[i].im - part.im};
    }
  }
}

/** Whether the last iterations, `count` of them, took next to nothing off the residual. */
static bool has_stalled(const History *history, int count) {
  return history->reduction[history->iterations] >
         0.99 * history->reduction[history->iterations - count];
}

/* Near the limit of accuracy, directions that do not help only magnify rounding errors. So there a
 * stalled step causes a restart, and a run between restarts that has stalled ends the iteration. */
void iterate_krylov(const Iteration *iteration, int depth, double *work) {
  History *history = iteration->history;
  Basis basis = {.size = multigrid_top(iteration->multigrid)->kkt.size};
  basis.work = work;
  iteration_measure(iteration);
  while (history->outcome == RUNNING) {
    int count = 0;
    do {
      extend(iteration, &basis, count++);
      iteration_report(iteration);
    } while (count < depth && history->outcome == RUNNING &&
             !(history_is_near_rounding(history) && has_stalled(history, 1)));
    update_iterate(&basis, count, iteration->x);
    iteration_measure(iteration); // Only the true residual may end the iteration.
    if (history->outcome == RUNNING && has_stalled(history, count))
      history->outcome = STAGNATED;
  }
}
