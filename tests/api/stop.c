/** @file
 * stokesmg_stop(), from each kind of callback and from a signal handler. */
#include "api/fixture.h"
#include <signal.h>
#include <unistd.h>

/** The callbacks so far, the number of the one that stops, and the levels that are set up. */
static int calls, stopping_call, levels;

static void count_call(void) {
  if (++calls == stopping_call)
    stokesmg_stop(solver);
}

static void on_progress(void *context, int iteration, double reduction) {
  (void)context, (void)iteration, (void)reduction;
  count_call();
}

static void on_warning(void *context, const char *text) {
  (void)context, (void)text;
  count_call();
}

static void at_point(void *context, const double point[3], double value[3]) {
  (void)context;
  value[0] = point[1];
  count_call();
}

static void at_points(void *context, int dimension, int64_t count, const double *points,
                      double *values) {
  (void)context, (void)dimension;
  for (int64_t k = 0; k < count; k++)
    values[3 * k] = 1 + points[3 * k + 1];
  count_call();
}

static const char *prepare(void *context, const stokesmg_level *level, double *tau, void **state) {
  (void)context, (void)level, (void)state;
  *tau = 1;
  levels++;
  count_call();
  return NULL;
}

// NOLINTBEGIN(readability-non-const-parameter): the type is the header's.
static void step(void *state, const stokesmg_level *level, int backward, const double *b,
                 double *x) {
  (void)state, (void)level, (void)backward, (void)b, (void)x;
  count_call();
}
// NOLINTEND(readability-non-const-parameter)

static void release(void *state) {
  (void)state;
  levels--;
}

TestSuite(stop, .init = fixture_begin, .fini = fixture_end);

static stokesmg_status analyze(stokesmg_solver *own) {
  return stokesmg_analyze(own, NULL, INFINITY);
}

static void expect_stopped_at(stokesmg_status (*call)(stokesmg_solver *), int number) {
  const char *text = NULL;
  calls = 0;
  stopping_call = number;
  FAILS(call(solver), STOKESMG_STOPPED, "stopped");
  cr_expect(calls == number && levels == 0, "%d calls, not %d; %d levels", calls, number, levels);
  REFUSED(stokesmg_get_text(solver, "method", &text), "no results");
  cr_expect_neq(stokesmg_get_report(solver, &text), STOKESMG_OK);
}

Test(stop, any_callback_ends_the_solve_and_the_solver_stays_usable) {
  SET("outflow", "right", "tol", "1e-10", "output", "u.vtu", "alpha", "1e-2");
  OK(stokesmg_on_progress(solver, on_progress, NULL));
  OK(stokesmg_set_field(solver, "target", at_point, NULL));
  OK(stokesmg_set_function(solver, "traction", "left", at_points, NULL));
  OK(stokesmg_set_function(solver, "dirichlet", "top", at_points, NULL));
  OK(stokesmg_set_function(solver, "upper", NULL, at_points, NULL));
  const double objective = solved_objective();
  const int all = calls;
  cr_assert_eq(unlink("u.vtu"), 0);
  for (int number = 1; number <= all / 2; number += 1 + number / 3)
    expect_stopped_at(stokesmg_solve, number);
  cr_expect_neq(access("u.vtu", F_OK), 0);
  stopping_call = 0;
  stokesmg_stop(solver); // An idle solver forgets it.
  stokesmg_stop(NULL);
  expect_close(solved_objective(), objective, 1e-8);
}

Test(stop, progress_or_a_warning_ends_every_method) {
  static const char *const METHODS[] = {"fast", "paper", "minres", "direct"};
  OK(stokesmg_on_progress(solver, on_progress, NULL));
  for (int i = 0; i < 4; i++) {
    SET("method", METHODS[i]);
    expect_stopped_at(stokesmg_solve, 1);
  }
  OK(stokesmg_on_warning(solver, on_warning, NULL));
  OK(stokesmg_read_problem(solver, scratch_origin("tests/released/0.1.0/channel.ini")));
  expect_stopped_at(stokesmg_solve, 1);
}

Test(stop, a_smoother_ends_a_solve_an_analysis_or_a_check_and_is_released) {
  SET("level", "2");
  OK(stokesmg_set_smoother(solver, "idle", prepare, step, release, NULL));
  for (int number = 1; number <= 4; number++) {
    expect_stopped_at(stokesmg_solve, number);
    expect_stopped_at(analyze, number);
    expect_stopped_at(stokesmg_check_smoother, number);
  }
}

static void stop_on_signal(int number) {
  (void)number;
  stokesmg_stop(solver); // NOLINT(bugprone-signal-handler,cert-sig30-c): it is safe there.
}

static void interrupt(void *context, int iteration, double reduction) {
  (void)context, (void)iteration, (void)reduction;
  raise(SIGINT);
}

Test(stop, a_signal_handler_may_ask) {
  signal(SIGINT, stop_on_signal);
  OK(stokesmg_on_progress(solver, interrupt, NULL));
  FAILS(stokesmg_solve(solver), STOKESMG_STOPPED, "stopped");
}
