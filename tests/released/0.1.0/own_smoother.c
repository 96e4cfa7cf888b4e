/** @file
 * A program with a smoother of its own: Chebyshev's polynomial of the fourth kind, of degree 2, on
 * the weighted normal equations. It checks the smoother, analyses it and solves with it.
 *
 *     cc own_smoother.c $(pkg-config --cflags --libs stokesmg) -lm */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <stokesmg.h>

/** What one level needs. Each array has `size` doubles. */
typedef struct {
  int64_t size;
  double tau;
  double *inverse; /**< Of the weights W. */
  double *r, *s;
  double memory[];
} State;

/** s = W^-1 Z^H W^-1 r. */
static void precondition(const State *state, const stokesmg_level *level) {
  for (int64_t k = 0; k < state->size; k++)
    state->r[k] *= state->inverse[k];
  stokesmg_level_apply(level, 1, state->r, state->s);
  for (int64_t k = 0; k < state->size; k++)
    state->s[k] *= state->inverse[k];
}

/** The spectral radius of W^-1 Z^H W^-1 Z, from below, by the power method. */
static double estimate_radius(const State *state, const stokesmg_level *level) {
  double square[2] = {0, 0};
  for (int64_t k = 0; k < state->size; k++)
    state->s[k] = sqrt(state->inverse[k]) * sin((double)k * (double)k);
  for (int power = 0; power < 30; power++) {
    stokesmg_level_apply(level, 0, state->s, state->r);
    square[0] = square[1];
    square[1] = 0;
    for (int64_t k = 0; k < state->size; k++)
      square[1] += state->inverse[k] * state->r[k] * state->r[k];
    precondition(state, level);
  }
  return sqrt(square[1] / square[0]);
}

static const char *prepare(void *context, const stokesmg_level *level, double *tau, void **out) {
  const int64_t size = 2 * stokesmg_level_size(level);
  State *state = malloc(sizeof *state + 3 * (size_t)size * sizeof(double));
  (void)context;
  if (!state)
    return "out of memory";
  state->size = size;
  state->inverse = state->memory;
  state->r = state->memory + size;
  state->s = state->memory + 2 * size;
  for (int64_t k = 0; k < size; k++)
    state->inverse[k] = stokesmg_level_inverse_weight(level, k / 2);
  if (*tau == 0)
    *tau = 0.95 / estimate_radius(state, level);
  state->tau = *tau;
  *out = state;
  return NULL;
}

static void step(void *in, const stokesmg_level *level, int backward, const double *b, double *x) {
  static const double ROOTS[2] = {0.3454915, 0.9045085}; // sin^2(k pi / 5)
  const State *state = in;
  (void)backward;
  for (int i = 0; i < 2; i++) {
    stokesmg_level_residual(level, b, x, state->r);
    precondition(state, level);
    for (int64_t k = 0; k < state->size; k++)
      x[k] += state->tau / ROOTS[i] * state->s[k];
  }
}

/** Prints the report, if there is one, and any error; 1 if the call went well. */
static int show(stokesmg_solver *solver, stokesmg_status status) {
  const char *report = NULL;
  if (status != STOKESMG_OK)
    fprintf(stderr, "%s\n", stokesmg_message(solver));
  if (stokesmg_get_report(solver, &report) == STOKESMG_OK)
    puts(report);
  return status == STOKESMG_OK;
}

int main(void) {
  double iterations = 0;
  stokesmg_solver *solver = stokesmg_create();
  const int good =
      show(solver, stokesmg_set_smoother(solver, "chebyshev", prepare, step, free, NULL)) &&
      show(solver, stokesmg_set(solver, "level", "3")) &&
      show(solver, stokesmg_check_smoother(solver)) &&
      show(solver, stokesmg_analyze(solver, "eta,two_grid_radius", 60)) &&
      show(solver, stokesmg_solve(solver)) &&
      show(solver, stokesmg_get_number(solver, "iterations", &iterations));
  if (good)
    printf("Solved in %.0f iterations.\n", iterations);
  stokesmg_destroy(solver);
  return good ? EXIT_SUCCESS : EXIT_FAILURE;
}
