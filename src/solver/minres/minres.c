/** @file
 * Lanczos's recurrence makes the operator tridiagonal, and Givens rotations make that triangular.
 * The residual has a recurrence of its own, so measuring it takes no product with Z. */
#include "solver/minres/minres.h"

#include "linalg/vector.h"

#include <math.h>

/** The recurrence is not trusted for a greater reduction than this; it starts anew there. */
#define TRUSTED_REDUCTION 1e-12

typedef struct {
  double cosine, sine;
} Rotation;

/** The state between two steps. */
typedef struct {
  Size size;
  double *v, *old_v;         /**< Lanczos vectors, which are residuals. */
  double length, old_length; /**< Theirs, in the norm of the inverse of P. */
  double *z, *next_z;        /**< The preconditioner applied to v, and to the next v. */
  double *w, *old_w;         /**< Directions of search. */
  Rotation rotation, old_rotation;
  double remainder; /**< The residual's length in that norm, with a sign. */
} Minres;

/** The real inner product of x, or of its conjugate if `sign` is -1, with y. */
static double dot(Size size, double sign, const double *x, const double *y) {
  double part[BLOCK_LIMIT];
  PARALLEL_FOR(size > PARALLEL_ROWS * 8L)
  for (int block = 0; block < BLOCK_LIMIT; block++) {
    Complex sum = {0, 0};
    for (Size i = size / 2 * block / BLOCK_LIMIT; i < size / 2 * (block + 1) / BLOCK_LIMIT; i++)
      sum = (Complex){sum.re + x[2 * i] * y[2 * i], sum.im + x[2 * i + 1] * y[2 * i + 1]};
    part[block] = sum.re + sign * sum.im;
  }
  double total = 0;
  for (int block = 0; block < BLOCK_LIMIT; block++)
    total += part[block];
  return total;
}

static void swap(double **a, double **b) {
  double *first = *a;
  *a = *b;
  *b = first;
}

/** Sets z from v, and returns the length of v. */
static double precondition(const Preconditioner *preconditioner, const double *v, double *z) {
  preconditioner_apply(preconditioner, v, z);
  return sqrt(fabs(dot(preconditioner->top->kkt.size, 1, v, z)));
}

/** Conjugates the residual r, and takes it for the first Lanczos vector. */
static Minres begin(const Preconditioner *preconditioner, double *r, double *work) {
  const Size n = preconditioner->top->kkt.size;
  Minres state = {n,
                  work,
                  work + n,
                  0,
                  1,
                  work + 2 * n,
                  work + 3 * n,
                  work + 4 * n,
                  work + 5 * n,
                  .rotation = {1, 0},
                  .old_rotation = {1, 0}};
  vector_zero(MINRES_VECTORS * n, work);
  for (Size k = 1; k < n; k += 2)
    r[k] = -r[k];
  vector_copy(n, r, state.v);
  state.remainder = state.length = precondition(preconditioner, state.v, state.z);
  return state;
}

/** Replaces `old_v` by the next Lanczos vector, and returns the diagonal entry that this took. */
static double extend(const Kkt *kkt, const Minres *state) {
  double *image = state->next_z;
  const double scale = 1 / state->length;
  kkt_apply(kkt, state->z, image);
  const double diagonal = scale * scale * dot(state->size, -1, image, state->z);
  const double of_v = diagonal * scale;
  const double of_old_v = state->length / state->old_length;
  PARALLEL_FOR(kkt->nodes > PARALLEL_ROWS)
  for (Size k = 0; k < state->size; k += 2)
    for (int c = 0; c < 2; c++)
      state->old_v[k + c] = (c == 0 ? scale : -scale) * image[k + c] - of_v * state->v[k + c] -
                            of_old_v * state->old_v[k + c];
  return diagonal;
}

/** Rotates the new column of the tridiagonal matrix. Replaces `old_w` by the next direction, moves
 * x along it and updates r. Returns the new rotation. */
static Rotation advance(const Minres *state, double diagonal, double next_length, double *x,
                        double *r) {
  const Rotation last = state->rotation;
  const double beside = state->old_rotation.cosine * state->length;
  const double rotated = last.cosine * diagonal - last.sine * beside;
  const double pivot = hypot(rotated, next_length);
  const Rotation rotation = {rotated / pivot, next_length / pivot};
  const double of_z = 1 / (state->length * pivot);
  const double of_w = (last.sine * diagonal + last.cosine * beside) / pivot;
  const double of_old_w = state->old_rotation.sine * state->length / pivot;
  const double stride = rotation.cosine * state->remainder;
  const double of_next_v = stride / pivot;
  PARALLEL_FOR(state->size > PARALLEL_ROWS * 8L)
  for (Size k = 0; k < state->size; k++) {
    const double w = of_z * state->z[k] - of_w * state->w[k] - of_old_w * state->old_w[k];
    state->old_w[k] = w;
    x[k] += stride * w;
    r[k] = rotation.sine * rotation.sine * r[k] - of_next_v * state->old_v[k];
  }
  return rotation;
}

static void step(const Iteration *iteration, const Preconditioner *preconditioner, Minres *state) {
  const double diagonal = extend(&preconditioner->top->kkt, state);
  const double next_length = precondition(preconditioner, state->old_v, state->next_z);
  const Rotation rotation = advance(state, diagonal, next_length, iteration->x, iteration->r);
  swap(&state->v, &state->old_v);
  swap(&state->z, &state->next_z);
  swap(&state->w, &state->old_w);
  state->old_length = state->length;
  state->length = next_length;
  state->old_rotation = state->rotation;
  state->rotation = rotation;
  state->remainder *= -rotation.sine;
}

/** MINRES cannot diverge, but its residual is monotone only in its own norm. In that of the history
 * it may first rise and pause, the more so the finer the level, and that must not stop it. */
static bool goes_on(const History *history) {
  return history->outcome == RUNNING ||
         (history->outcome != CONVERGED && history->outcome != STOPPED &&
          (int)history->iterations < history->max_iterations && !history_is_near_rounding(history));
}

/** An earlier iterate, for the observer. */
typedef struct {
  double *x;
  unsigned iteration;
} Mark;

static void show_steps(const Iteration *iteration, Size size, Mark *mark) {
  if (iteration->observe && mark->iteration < iteration->history->iterations) {
    vector_add(size, (Complex){-1, 0}, iteration->x, mark->x);
    iteration->observe(iteration->observer, mark->x, mark->iteration);
  }
  vector_copy(size, iteration->x, mark->x);
  mark->iteration = iteration->history->iterations;
}

/** Iterates as far as the recurrence is trusted. */
static void recur(const Iteration *iteration, const Preconditioner *preconditioner, double *work) {
  const Level *top = preconditioner->top;
  History *history = iteration->history;
  Minres state = begin(preconditioner, iteration->r, work);
  Mark mark = {work + (MINRES_VECTORS - 1) * state.size, history->iterations};
  const double trusted = TRUSTED_REDUCTION * state.remainder;
  show_steps(iteration, state.size, &mark);
  do {
    step(iteration, preconditioner, &state);
    const double square = norm_inner(&top->kkt, &top->weights, iteration->r, iteration->r).re;
    history->iterations++;
    history_record(history, sqrt(square / iteration->b_square));
    iteration_report(iteration);
    if (STRETCH_FALL * history->reduction[history->iterations] <=
        history->reduction[mark.iteration])
      show_steps(iteration, state.size, &mark);
  } while (goes_on(history) && fabs(state.remainder) > trusted);
  show_steps(iteration, state.size, &mark);
}

bool iterate_minres(Pool *pool, const Iteration *iteration, const Preconditioner *preconditioner) {
  double *work = POOL_NEW(pool, double, MINRES_VECTORS * preconditioner->top->kkt.size);
  if (!work)
    return false;
  iteration_measure(iteration);
  while (iteration->history->outcome == RUNNING) {
    recur(iteration, preconditioner, work);
    if (iteration->history->outcome != STOPPED)
      iteration_measure(iteration); // Only the true residual may end the iteration.
  }
  return true;
}
