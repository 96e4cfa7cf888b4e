/** @file
 * The generalised conjugate residual method, in the residual norm. Its coefficients are complex
 * if Z is complex-linear, and real if not.
 *
 * The cycle turns the residual into a correction e_j. Its image q_j = Z e_j is made orthogonal to
 * the earlier ones, so that taking it out of r minimises the residual over all of them. The same
 * combinations of the e_j are formed only once, at the end, by back substitution. */
#include "cycle/iteration.h"
#include "cycle/krylov_step.h"
#include "linalg/vector.h"

#include <math.h>

/** A sparing iteration keeps no direction for as long as each divides the residual by this. */
#define SPRINT_FALL 12

/** The numbers that belong to an image q_j. */
typedef struct {
  double square;                 /**< Its squared norm. */
  Complex taken;                 /**< The multiple of it that was taken out of r. */
  Complex weight;                /**< Workspace: the multiple of e_j in a sum of steps. */
  Complex overlap[KRYLOV_LIMIT]; /**< The multiple of each earlier q_i that was taken out of it. */
} Multiples;

/** The state between two restarts. */
typedef struct {
  double *correction[KRYLOV_LIMIT]; /**< e_j. */
  double *image[KRYLOV_LIMIT];      /**< q_j. */
  Multiples of[KRYLOV_LIMIT];
} Basis;

#ifdef __FRAMAC__
#include "verify/cycle/krylov.acsl"
#endif

/** Whether every iteration so far has divided the residual by a factor. */
/*@ requires history_ok(history);
    assigns \nothing;
    ensures math: \result <==> falls_until(history, factor, history->iterations); */
static bool falls_by(const History *history, double factor) {
  /*@ loop invariant 0 <= n <= history->iterations && falls_until(history, factor, n);
      loop assigns n;
      loop variant history->iterations - n; */
  for (unsigned n = 0; n < history->iterations; n++)
    if (factor * history->reduction[n + 1] > history->reduction[n])
      return false;
  return true;
}

/** Computes e from the residual, and q = Ze. A slow iteration may be due to single precision. */
/*@ requires iteration_ok(iteration) && direction_ok(iteration, e, q);
    assigns e[ANY], q[ANY], WORKSPACE(iteration->multigrid, iteration->multigrid->finest); */
static void propose(const Iteration *iteration, double *e, double *q) {
  const Kkt *kkt = &multigrid_top(iteration->multigrid)->kkt;
  const History *history = iteration->history;
  if (iteration->single && falls_by(history, 2)) {
    const double norm = sqrt(fabs(iteration->b_square)) * history->reduction[history->iterations];
    single_cycle(iteration->single, false, norm, iteration->r, e);
  } else {
    single_give_back(iteration->single);
    vector_zero(kkt->size, e);
    multigrid_cycle(iteration->multigrid, iteration->multigrid->finest, iteration->r, e);
  }
  kkt_apply(kkt, e, q);
}

/** Makes q_j orthogonal to the earlier images, and the residual orthogonal to q_j. */
/*@ requires iteration_ok(iteration) && basis_ok(iteration, basis, j + 1);
    assigns basis->image[j][ANY], NUMBERS(basis), iteration->r[ANY]; */
static void orthogonalise(const Iteration *iteration, Basis *basis, int j) {
  const Level *level = multigrid_top(iteration->multigrid);
  double *q = basis->image[j];
  /*@ loop invariant 0 <= i <= j;
      loop assigns i, q[ANY], NUMBERS(basis);
      loop variant j - i; */
  for (int i = 0; i < j; i++)
    basis->of[j].overlap[i] =
        krylov_take_out(&level->kkt, &level->weights, basis->image[i], basis->of[i].square, q);
  const Taken taken = krylov_step(&level->kkt, &level->weights, q, iteration->r);
  basis->of[j].square = taken.square;
  basis->of[j].taken = taken.amount;
}

/** What is left of a multiple of e_i when the later directions have taken their parts of it. */
/*@ requires \valid_read(basis) && 0 <= i < count <= KRYLOV_LIMIT;
    assigns \nothing;
    ensures math: \result.re == weight.re - overlaps_re(basis, i, count) &&
      \result.im == weight.im - overlaps_im(basis, i, count); */
static Complex substitute(const Basis *basis, int i, int count, Complex weight) {
  Complex sum = {0, 0};
  /*@ loop invariant i < j <= count;
      loop invariant sum.re == overlaps_re{Pre}(basis, i, j) && sum.im == overlaps_im{Pre}(basis, i, j);
      loop assigns j, sum;
      loop variant count - j; */
  for (int j = i + 1; j < count; j++) {
    const Complex part = complex_times(basis->of[j].weight, basis->of[j].overlap[i]);
    sum = (Complex){sum.re + part.re, sum.im + part.im};
  }
  return (Complex){weight.re - sum.re, weight.im - sum.im};
}

/** The steps from `first` to `count` as multiples of the e_j, by back substitution. */
/*@ requires \valid(basis) && 0 <= count <= KRYLOV_LIMIT;
    assigns NUMBERS(basis); */
static void weigh(Basis *basis, int first, int count) {
  /*@ loop invariant -1 <= i < count;
      loop assigns i, NUMBERS(basis);
      loop variant i; */
  for (int i = count - 1; i >= 0; i--)
    basis->of[i].weight =
        substitute(basis, i, count, i >= first ? basis->of[i].taken : (Complex){0, 0});
}

/** Adds the steps from `first` to `count` to v. */
/*@ requires basis: iteration_ok(iteration) && basis_ok(iteration, basis, count);
    requires vector: v == iteration->x || v == iteration->r;
    assigns v[ANY], NUMBERS(basis); */
static void add_steps(const Iteration *iteration, Basis *basis, int first, int count, double *v) {
  const Size size = multigrid_top(iteration->multigrid)->kkt.size;
  weigh(basis, first, count);
  /*@ loop invariant 0 <= j <= count;
      loop assigns j, v[ANY];
      loop variant count - j; */
  for (int j = 0; j < count; j++)
    vector_add(size, basis->of[j].weight, basis->correction[j], v);
}

/** Shows the observer the last of `count` steps: as few as tell of the error. */
/*@ requires basis: iteration_ok(iteration) && basis_ok(iteration, basis, count);
    requires steps: count <= iteration->history->iterations;
    assigns iteration->r[ANY], NUMBERS(basis); */
static void show_last_steps(const Iteration *iteration, Basis *basis, int count) {
  const double *reduction = iteration->history->reduction;
  const unsigned n = iteration->history->iterations;
  unsigned last = 1;
  /*@ loop invariant 1 <= last <= count;
      loop invariant \forall integer k; n - last < k < n ==> reduction[k] < STRETCH_FALL * reduction[n];
      loop assigns last;
      loop variant count - last; */
  while ((int)last < count && reduction[n - last] < STRETCH_FALL * reduction[n])
    last++;
  //@ assert last == count || reduction[n - last] >= STRETCH_FALL * reduction[n];
  vector_zero(multigrid_top(iteration->multigrid)->kkt.size, iteration->r);
  add_steps(iteration, basis, count - (int)last, count, iteration->r);
  iteration_show_step(iteration, n - last);
}

/** Whether the last iterations, `count` of them, took next to nothing off the residual. */
/*@ requires history_ok(history) && 0 <= count <= history->iterations;
    assigns \nothing;
    ensures math: \result <==> latest(history) > 0.99 * history->reduction[history->iterations - count]; */
static bool has_stalled(const History *history, int count) {
  return history->reduction[history->iterations] >
         0.99 * history->reduction[history->iterations - (unsigned)count];
}

/** Whether two directions have done so well that keeping them would not pay for more memory. */
/*@ requires history_ok(history) && 0 <= count <= history->iterations;
    assigns \nothing;
    ensures math: \result <==>
      count == 2 && latest(history) < 0.02 * history->reduction[history->iterations - 2]; */
static bool is_racing(const History *history, int count) {
  return count == 2 && history->reduction[history->iterations] <
                           0.02 * history->reduction[history->iterations - 2];
}

/** One iteration, which adds direction j. */
/*@ requires can_go_on(iteration) && basis_ok(iteration, basis, j + 1);
    assigns STATE(iteration), BASIS(basis, j + 1);
    ensures state: iteration_ok(iteration) && is_judged(iteration);
    ensures counted: iteration->history->iterations == \old(iteration->history->iterations) + 1; */
static void extend(const Iteration *iteration, Basis *basis, int j) {
  propose(iteration, basis->correction[j], basis->image[j]);
  orthogonalise(iteration, basis, j);
  iteration->history->iterations++;
  iteration_record(iteration);
  iteration_report(iteration);
}

/** Iterates until the next restart, and returns how often. Near the limit of accuracy, directions
 * that do not help only magnify rounding errors, so there a stalled step causes a restart. */
/*@ requires can_go_on(iteration) && basis_ok(iteration, basis, depth);
    assigns STATE(iteration), BASIS(basis, depth);
    ensures state: iteration_ok(iteration) && 1 <= \result <= depth;
    ensures counted: iteration->history->iterations == \old(iteration->history->iterations) + \result; */
static int fill_basis(const Iteration *iteration, Basis *basis, int depth) {
  const History *history = iteration->history;
  int count = 0;
  /*@ loop invariant 0 <= count < depth && can_go_on(iteration);
      loop invariant history->iterations == \at(iteration->history->iterations, Pre) + count;
      loop assigns count, STATE(iteration), BASIS(basis, depth);
      loop variant depth - count; */
  do
    extend(iteration, basis, count++);
  while (count < depth && history->outcome == RUNNING && !is_racing(history, count) &&
         !(history_is_near_rounding(history) && has_stalled(history, 1)));
  return count;
}

/** Iterates until the next restart, moves x, and returns the number of iterations. */
/*@ requires can_go_on(iteration) && basis_ok(iteration, basis, depth);
    assigns STATE(iteration), BASIS(basis, depth);
    ensures state: iteration_ok(iteration) && is_judged(iteration) && 1 <= \result <= depth;
    ensures counted: iteration->history->iterations == \old(iteration->history->iterations) + \result; */
static int advance(const Iteration *iteration, Basis *basis, int depth) {
  History *history = iteration->history;
  const int count = fill_basis(iteration, basis, depth);
  if (history->outcome == STOPPED)
    return count;
  const double reduction = history->reduction[history->iterations];
  const bool goes_on = history->outcome == RUNNING &&
                       (depth == 1 ? falls_by(history, SPRINT_FALL) : is_racing(history, count));
  add_steps(iteration, basis, 0, count, iteration->x);
  if (goes_on) {
    history_record(history, reduction); // In so few steps r has not drifted from b - Zx.
  } else {
    show_last_steps(iteration, basis, count);
    iteration_measure(iteration); // Only the true residual may end the iteration.
  }
  return count;
}

/** Single steps, until one is slow. */
/*@ requires iteration_ok(iteration) && is_judged(iteration) && basis_ok(iteration, basis, 1);
    assigns STATE(iteration), BASIS(basis, 1);
    ensures iteration_ok(iteration) && is_judged(iteration); */
static void sprint(const Iteration *iteration, Basis *basis) {
  const History *history = iteration->history;
  /*@ loop invariant iteration_ok(iteration) && is_judged(iteration);
      loop assigns STATE(iteration), BASIS(basis, 1);
      loop variant ITERATION_LIMIT - history->iterations; */
  while (history->outcome == RUNNING && falls_by(history, SPRINT_FALL))
    (void)advance(iteration, basis, 1);
}

/** A run between two restarts that has stalled ends the iteration. */
/*@ requires iteration_ok(iteration) && is_judged(iteration) && basis_ok(iteration, basis, depth);
    assigns STATE(iteration), BASIS(basis, depth);
    ensures math: is_judged(iteration) && iteration->history->outcome != RUNNING; */
static void minimise(const Iteration *iteration, Basis *basis, int depth) {
  History *history = iteration->history;
  /*@ loop invariant iteration_ok(iteration) && is_judged(iteration);
      loop assigns STATE(iteration), BASIS(basis, depth);
      loop variant ITERATION_LIMIT - history->iterations; */
  while (history->outcome == RUNNING) {
    const int count = advance(iteration, basis, depth);
    if (history->outcome == RUNNING && has_stalled(history, count))
      history->outcome = STAGNATED;
  }
}

/* An image that is not kept can lie in the workspace of the cycle. */
bool iterate_krylov(Pool *pool, const Iteration *iteration, int depth) {
  const Level *top = multigrid_top(iteration->multigrid);
  const Size size = top->kkt.size;
  Basis *basis = POOL_NEW(pool, Basis, 1);
  double *work = POOL_NEW(pool, double, size * 2 * depth);
  if (!work)
    return false;
  iteration_measure(iteration);
  basis->correction[0] = work;
  basis->image[0] = top->scratch;
  if (iteration->is_sparing)
    sprint(iteration, basis);
  for (int j = 0; j < depth; j++) {
    basis->correction[j] = work + size * 2 * j;
    basis->image[j] = basis->correction[j] + size;
  }
  minimise(iteration, basis, depth);
  return true;
}
