/** @file
 * Misuse, reuse, failures, threads and locales. */
#include "api/fixture.h"
#include <locale.h>
#include <omp.h>
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

TestSuite(lifecycle, .init = fixture_begin, .fini = fixture_end);

static void rotation(void *context, const double point[3], double value[3]) {
  (void)context;
  value[0] = point[1];
  value[1] = -point[0];
  value[2] = NAN; // To be ignored in 2D.
}

Test(lifecycle, a_null_solver_is_an_error) {
  double number = 0;
  int64_t index = 0;
  const char *text = NULL;
  const stokesmg_status status[] = {stokesmg_set(NULL, "level", "1"),
                                    stokesmg_set_number(NULL, "level", 1),
                                    stokesmg_unset(NULL, "level"),
                                    stokesmg_read_problem(NULL, "a.ini"),
                                    stokesmg_set_field(NULL, "target", rotation, NULL),
                                    stokesmg_set_dirichlet(NULL, "top", rotation, NULL),
                                    stokesmg_set_mesh(NULL, 2, 1, &number, 1, &index),
                                    stokesmg_add_part(NULL, 1, "", 1, &index),
                                    stokesmg_on_progress(NULL, NULL, NULL),
                                    stokesmg_on_warning(NULL, NULL, NULL),
                                    stokesmg_solve(NULL),
                                    stokesmg_get_number(NULL, "rate", &number),
                                    stokesmg_get_text(NULL, "method", &text),
                                    stokesmg_get_length(NULL, "nodes", &index),
                                    stokesmg_get_array(NULL, "nodes", 1, &number),
                                    stokesmg_get_indices(NULL, "elements", 1, &index),
                                    stokesmg_write(NULL, "a.vtu")};
  for (size_t i = 0; i < sizeof status / sizeof *status; i++)
    cr_expect_eq(status[i], STOKESMG_BAD_INPUT, "call %zu", i);
  EXPECT_WORDS(stokesmg_message(NULL), "NULL");
  stokesmg_destroy(NULL);
}

Test(lifecycle, a_null_argument_is_named) {
  double number = 0;
  int64_t index = 0;
  OK(stokesmg_solve(solver));
  REFUSED(stokesmg_set(solver, NULL, "1"), "stokesmg_set: name is NULL");
  REFUSED(stokesmg_set(solver, "level", NULL), "text is NULL");
  REFUSED(stokesmg_set_number(solver, NULL, 1), "name is NULL");
  REFUSED(stokesmg_unset(solver, NULL), "name is NULL");
  REFUSED(stokesmg_read_problem(solver, NULL), "path is NULL");
  REFUSED(stokesmg_set_field(solver, "target", NULL, NULL), "field is NULL");
  REFUSED(stokesmg_set_dirichlet(solver, NULL, rotation, NULL), "part is NULL");
  REFUSED(stokesmg_set_mesh(solver, 2, 1, NULL, 1, &index), "coordinates is NULL");
  REFUSED(stokesmg_set_mesh(solver, 2, 1, &number, 1, NULL), "cells is NULL");
  REFUSED(stokesmg_add_part(solver, 1, NULL, 1, &index), "name is NULL");
  REFUSED(stokesmg_get_number(solver, "rate", NULL), "number is NULL");
  REFUSED(stokesmg_get_text(solver, "method", NULL), "text is NULL");
  REFUSED(stokesmg_get_length(solver, NULL, &index), "name is NULL");
  REFUSED(stokesmg_get_array(solver, "nodes", 1000, NULL), "values is NULL");
  REFUSED(stokesmg_get_indices(solver, "elements", 1000, NULL), "indices is NULL");
  REFUSED(stokesmg_write(solver, NULL), "path is NULL");
}

Test(lifecycle, results_last_from_a_solve_to_a_change_of_mesh) {
  double number = 0;
  REFUSED(stokesmg_get_number(solver, "rate", &number), "call stokesmg_solve first");
  REFUSED(stokesmg_write(solver, "a.vtu"), "no results");
  REFUSED(stokesmg_add_part(solver, 1, "", 1, (int64_t[]){0, 1}), "stokesmg_set_mesh first");
  const double objective = solved_objective();
  SET("alpha", "1");
  cr_expect(figure("objective") == objective && figure("alpha") == 1e-6);
  SET("mesh", "no-such.msh");
  REFUSED(stokesmg_get_array(solver, "history", 1, &number), "no results");
  REFUSED(stokesmg_solve(solver), "no-such.msh");
  REFUSED(stokesmg_get_number(solver, "rate", &number), "no results");
}

Test(lifecycle, a_changed_solver_equals_a_fresh_one) {
  const double fresh = solved_objective();
  SET("mesh", "cube", "dirichlet", "top = 1, 0, 0", "source", "1, x, 0", "alpha", "1");
  cr_expect(solved_objective() != fresh);
  const char *const changed[] = {"mesh", "dirichlet", "source", "alpha"};
  for (int i = 0; i < 4; i++)
    OK(stokesmg_unset(solver, changed[i]));
  cr_expect(solved_objective() == fresh);
}

Test(lifecycle, functions_and_formulas_mean_the_same) {
  SET("target", "y, -x", "source", "y, -x", "dirichlet", "top = y, -x", "outflow", "left");
  const double by_formula = solved_objective();
  OK(stokesmg_set_field(solver, "target", rotation, NULL));
  OK(stokesmg_set_field(solver, "source", rotation, NULL));
  OK(stokesmg_set_dirichlet(solver, "top", rotation, NULL));
  cr_expect(solved_objective() == by_formula);
  REFUSED(stokesmg_set_field(solver, "alpha", rotation, NULL), "not a field");
}

static void meddle(void *context, int iteration, double reduction) {
  cr_expect(reduction > 0);
  cr_expect_eq(stokesmg_set(solver, "mesh", "cube"), STOKESMG_BAD_INPUT);
  cr_expect_eq(stokesmg_solve(solver), STOKESMG_BAD_INPUT);
  *(int *)context = iteration;
}

Test(lifecycle, a_callback_sees_progress_but_cannot_change_its_solver) {
  int last = -1;
  OK(stokesmg_on_progress(solver, meddle, &last));
  OK(stokesmg_solve(solver));
  cr_expect(last > 0 && last == figure("iterations") && figure("dimension") == 2);
}

Test(lifecycle, a_solve_that_stops_short_has_results_but_writes_nothing) {
  scratch_write("u.vtu", "old");
  SET("method", "paper", "max-iterations", "2", "output", "u.vtu");
  cr_expect_eq(stokesmg_solve(solver), STOKESMG_NOT_CONVERGED);
  cr_expect(figure("converged") == 0 && figure("iterations") == 2);
  char text[8];
  scratch_read("u.vtu", text, sizeof text);
  cr_expect_str_eq(text, "old");
  OK(stokesmg_write(solver, "last.svg"));
  cr_expect_eq(access("last.svg", R_OK), 0);
  REFUSED(stokesmg_write(solver, "u.txt"), "must end in .vtu, .png");
}

Test(lifecycle, a_bad_output_path_is_found_before_the_solve) {
  int last = -1;
  OK(stokesmg_on_progress(solver, meddle, &last));
  SET("output", "missing/u.vtu");
  REFUSED(stokesmg_solve(solver), "missing/u.vtu");
  SET("output", "u.vtu", "plot", "u.jpg");
  REFUSED(stokesmg_solve(solver), "u.jpg");
  cr_expect(last == -1 && access("u.vtu", F_OK) != 0);
}

typedef struct {
  double alpha, threads, objective;
  int threads_inside, threads_after;
} Job;

static void count_threads(void *context, int iteration, double reduction) {
  (void)iteration;
  (void)reduction;
  ((Job *)context)->threads_inside = omp_get_max_threads();
}

static void *run_job(void *context) {
  Job *job = context;
  stokesmg_solver *own = stokesmg_create();
  omp_set_num_threads(5);
  stokesmg_set_number(own, "alpha", job->alpha);
  stokesmg_set_number(own, "threads", job->threads);
  stokesmg_set(own, "target", "sin(pi*y), x");
  stokesmg_on_progress(own, count_threads, job);
  if (stokesmg_solve(own) == STOKESMG_OK)
    stokesmg_get_number(own, "objective", &job->objective);
  job->threads_after = omp_get_max_threads();
  stokesmg_destroy(own);
  return NULL;
}

Test(lifecycle, two_solvers_run_at_once_and_keep_their_threads_to_themselves) {
  Job alone[2] = {{.alpha = 1e-2, .threads = 2}, {.alpha = 1e-8, .threads = 3}};
  Job together[2] = {alone[0], alone[1]};
  pthread_t thread[2];
  for (int i = 0; i < 2; i++)
    cr_assert_eq(pthread_create(&thread[i], NULL, run_job, &together[i]), 0);
  for (int i = 0; i < 2; i++)
    cr_assert_eq(pthread_join(thread[i], NULL), 0);
  for (int i = 0; i < 2; i++) {
    run_job(&alone[i]);
    cr_expect(alone[i].objective > 0);
    expect_close(together[i].objective, alone[i].objective, 1e-12);
    cr_expect(together[i].threads_inside == together[i].threads && together[i].threads_after == 5);
  }
}

Test(lifecycle, a_decimal_comma_in_the_locale_changes_nothing) {
  const char *path = scratch_origin("doc/examples/channel.ini");
  OK(stokesmg_read_problem(solver, path));
  SET("level", "0");
  const double plain = solved_objective();
  scratch_write("source", "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \".\"\ngrouping 3\n"
                          "END LC_NUMERIC\n");
  // NOLINTNEXTLINE(cert-env33-c): a fixed command. It warns of the categories that are left out.
  cr_assert_neq(system("localedef -c -i ./source ./comma >log 2>&1"), -1);
  setenv("LOCPATH", ".", 1);
  if (!setlocale(LC_NUMERIC, "comma"))
    cr_skip_test("localedef cannot make a locale here");
  cr_assert(strtod("0,5", NULL) == 0.5);
  OK(stokesmg_read_problem(solver, path));
  SET("level", "0");
  cr_expect(solved_objective() == plain);
  setlocale(LC_NUMERIC, "C");
}
