/** @file
 * A smoother that a program supplies, and the analysis, through the public header alone. */
#include "stokesmg.h"
#include "support/scratch.h"
#include <math.h>
#include <stdlib.h>

/** What the callbacks saw. */
typedef struct {
  int prepared, released;
  int fail_at; /**< The set-up that fails, from 1; 0 for none. */
  double shift;
} Log;

/** The state of a level. */
typedef struct {
  Log *log;
  double tau;
  double vectors[];
} State;

/** Z times a vector, from its rows, must be what the operator gives. */
static void expect_rows_match(const stokesmg_level *level, double *x, double *y) {
  const int64_t n = stokesmg_level_size(level);
  for (int64_t k = 0; k < 2 * n; k++)
    x[k] = stokesmg_level_inverse_weight(level, k / 2) > 0 ? sin((double)k) : 0;
  cr_assert_eq(stokesmg_level_apply(level, 0, x, y), STOKESMG_OK);
  double worst = 0;
  for (int64_t i = 0; i < n; i++) {
    int64_t column[100];
    double value[200];
    const int64_t length = stokesmg_level_row(level, i, 100, column, value);
    double re = y[2 * i];
    for (int64_t k = 0; k < length && k < 100; k++)
      re -= value[2 * k] * x[2 * column[k]] - value[2 * k + 1] * x[2 * column[k] + 1];
    worst = fmax(worst, fabs(re) + (length != stokesmg_level_row(level, i, 5, NULL, NULL)));
  }
  cr_expect_lt(worst, 1e-11);
}

static void expect_misuse_refused(const stokesmg_level *level, double *x) {
  const int64_t n = stokesmg_level_size(level);
  cr_expect_eq(stokesmg_level_dimension(level), 2);
  cr_expect(stokesmg_level_velocities(level) > n / 2 && stokesmg_level_velocities(level) < n);
  cr_expect_eq(stokesmg_level_apply(level, 0, x, x), STOKESMG_BAD_INPUT);
  cr_expect_eq(stokesmg_level_residual(level, NULL, x, x + 2 * n), STOKESMG_BAD_INPUT);
  cr_expect_eq(stokesmg_level_row(level, n, 0, NULL, NULL), 0);
  cr_expect_eq(stokesmg_level_inverse_weight(level, -1), 0);
  cr_expect_eq(stokesmg_level_size(NULL), 0);
}

static const char *prepare(void *context, const stokesmg_level *level, double *tau, void **out) {
  Log *log = context;
  const int64_t n = stokesmg_level_size(level);
  State *state = log->prepared + 1 == log->fail_at
                     ? NULL
                     : malloc(sizeof *state + 4 * (size_t)n * sizeof(double));
  if (!state)
    return "no luck";
  *tau = *tau > 0 ? *tau : 0.35;
  state->log = log;
  state->tau = *tau;
  *out = state;
  log->prepared++;
  if (log->shift == 0) {
    expect_rows_match(level, state->vectors, state->vectors + 2 * n);
    expect_misuse_refused(level, state->vectors);
  }
  return NULL;
}

/** The paper's smoother, plus a shift. It also scribbles on the fixed nodes. */
static void step(void *in, const stokesmg_level *level, int backward, const double *b, double *x) {
  State *state = in;
  const int64_t doubles = 2 * stokesmg_level_size(level);
  double *r = state->vectors;
  double *s = r + doubles;
  (void)backward;
  stokesmg_level_residual(level, b, x, r);
  for (int64_t k = 0; k < doubles; k++)
    r[k] *= stokesmg_level_inverse_weight(level, k / 2);
  stokesmg_level_apply(level, 1, r, s);
  for (int64_t k = 0; k < doubles; k++) {
    const double inverse = stokesmg_level_inverse_weight(level, k / 2);
    x[k] += inverse > 0 ? state->tau * inverse * s[k] + state->log->shift : 7;
  }
}

static void release(void *state) {
  ((State *)state)->log->released++;
  free(state);
}

static stokesmg_solver *solver_with(Log *log) {
  stokesmg_solver *solver = stokesmg_create();
  cr_assert_eq(stokesmg_set_smoother(solver, "mine", prepare, step, release, log), STOKESMG_OK);
  cr_assert_eq(stokesmg_set(solver, "level", "2"), STOKESMG_OK);
  return solver;
}

static double figure(stokesmg_solver *solver, const char *name) {
  double value = 0;
  cr_assert_eq(stokesmg_get_figure(solver, name, &value, NULL), STOKESMG_OK);
  return value;
}

Test(outside, it_solves_like_the_smoother_that_it_copies) {
  Log log = {0};
  stokesmg_solver *solver = solver_with(&log);
  double rate[2];
  stokesmg_set(solver, "method", "paper");
  for (int i = 0; i < 2; i++) {
    cr_assert_eq(stokesmg_solve(solver), STOKESMG_OK, "%s", stokesmg_message(solver));
    stokesmg_get_number(solver, "rate", &rate[i]);
    cr_expect(log.prepared == 2 && log.released == 2);
    stokesmg_set(solver, "smoother", "normal");
  }
  cr_expect_float_eq(rate[0], rate[1], 1e-9);
  stokesmg_destroy(solver);
}

Test(outside, it_is_analysed_like_that_smoother) {
  Log log = {0};
  stokesmg_solver *solver = solver_with(&log);
  const char *text = NULL;
  double value = 0;
  cr_expect_eq(stokesmg_get_figure(solver, "rho", &value, NULL), STOKESMG_BAD_INPUT);
  cr_assert_eq(stokesmg_analyze(solver, "rho, eta_4", INFINITY), STOKESMG_OK);
  cr_expect_float_eq(figure(solver, "rho"), 3.3984, 1e-3);
  cr_expect_float_eq(figure(solver, "eta_4"), 0.35175, 1e-4);
  cr_expect_eq(stokesmg_get_figure(solver, "inf_sup", &value, &text), STOKESMG_OK);
  cr_expect(isnan(value) && strcmp(text, "not asked for") == 0);
  cr_expect_eq(stokesmg_get_figure(solver, "eta", &value, NULL), STOKESMG_BAD_INPUT);
  stokesmg_set(solver, "tau", "0.7");
  cr_expect_eq(stokesmg_analyze(solver, "rho", INFINITY), STOKESMG_FAILED);
  EXPECT_WORDS(stokesmg_message(solver), "damping");
  cr_expect_float_eq(figure(solver, "tau_rho"), 0.7 * 3.3984, 1e-3);
  cr_expect(log.prepared == 2 && log.released == 2);
  stokesmg_destroy(solver);
}

Test(outside, a_broken_one_fails_the_check_and_the_analysis) {
  Log log = {.shift = 1e-3};
  stokesmg_solver *solver = solver_with(&log);
  const char *report = NULL;
  cr_expect_eq(stokesmg_check_smoother(solver), STOKESMG_FAILED);
  cr_assert_eq(stokesmg_get_report(solver, &report), STOKESMG_OK);
  EXPECT_WORDS(report, "fixed_point    FAILS");
  cr_expect_eq(stokesmg_analyze(solver, "eta", INFINITY), STOKESMG_FAILED);
  cr_expect(isnan(figure(solver, "eta_1")));
  cr_expect_eq(log.prepared, log.released);
  stokesmg_destroy(solver);
}

Test(outside, a_failed_set_up_ends_the_call_and_releases_the_other_levels) {
  Log log = {.fail_at = 2};
  stokesmg_solver *solver = solver_with(&log);
  const char *report = NULL;
  cr_expect_eq(stokesmg_solve(solver), STOKESMG_FAILED);
  EXPECT_WORDS(stokesmg_message(solver), "mine could not be set up: no luck");
  cr_expect_eq(stokesmg_analyze(solver, NULL, 1), STOKESMG_FAILED);
  cr_expect_eq(stokesmg_check_smoother(solver), STOKESMG_FAILED);
  EXPECT_WORDS(stokesmg_message(solver), "no luck");
  cr_expect_eq(stokesmg_get_report(solver, &report), STOKESMG_BAD_INPUT);
  cr_expect(log.prepared == 1 && log.released == 1);
  stokesmg_destroy(solver);
}

Test(outside, bad_arguments_are_refused) {
  stokesmg_solver *solver = stokesmg_create();
  cr_expect_eq(stokesmg_set_smoother(solver, "a\nb", NULL, step, NULL, NULL), STOKESMG_BAD_INPUT);
  cr_expect_eq(stokesmg_set_smoother(solver, "", NULL, step, NULL, NULL), STOKESMG_BAD_INPUT);
  cr_expect_eq(stokesmg_set_smoother(solver, "a", NULL, NULL, NULL, NULL), STOKESMG_BAD_INPUT);
  cr_expect_eq(stokesmg_analyze(solver, NULL, NAN), STOKESMG_BAD_INPUT);
  cr_expect_eq(stokesmg_analyze(solver, "rho,", 1), STOKESMG_BAD_INPUT);
  cr_expect_eq(stokesmg_analyze(NULL, NULL, 1), STOKESMG_BAD_INPUT);
  cr_expect_eq(stokesmg_check_smoother(NULL), STOKESMG_BAD_INPUT);
  stokesmg_destroy(solver);
}
