/** @file
 * `stokesmg compare`: one problem, solved with each smoother and with MINRES. */
#include "api/method.h"
#include "api/setup.h"
#include "api/threads.h"
#include "cli/arguments.h"
#include "cli/commands/comparison.h"
#include "cli/console.h"
#include "solver/memory.h"
#include "solver/solve.h"

enum { DEFAULT_MAX_ITERATIONS = 200 };

/** The contenders are the smoothers of the list, and then MINRES. */
static const char *contender_name(int number) {
  if (number < smoother_count())
    return smoother_at(number)->name;
  return number == smoother_count() ? "minres" : NULL;
}

static const Option LEVELS = {"levels", .argument = "K,K,...",
                              .help = "refinements (default: up to three small ones)"};
static const Option ALPHAS = {"alphas", .argument = "A,A,...",
                              .help = "costs (default 1,1e-3,1e-6,1e-9,1e-12)"};
static const Option ONLY = {"only", .argument = "NAME,NAME,...",
                            .help = "smoothers or minres (default: all)"};
static const Option CSV = {"csv", VALUE_SWITCH, .help = "print a line of CSV for each solve"};
static const Option CONTENDER = {"name", VALUE_CHOICE, .choice = contender_name};

static bool read_axis(Pool *pool, const Arguments *arguments, const Option *option,
                      const Option *item, Axis *axis) {
  return arguments_read_list(pool, arguments, option, item, AXIS_LIMIT, &axis->count, axis->value);
}

static bool read_own_flags(Pool *pool, const Arguments *arguments, Comparison *comparison) {
  comparison->alphas = (Axis){5, {1, 1e-3, 1e-6, 1e-9, 1e-12}};
  for (int i = 0; i < AXIS_LIMIT && contender_name(i); i++)
    comparison->contenders.value[comparison->contenders.count++] = i;
  return read_axis(pool, arguments, &LEVELS, &OPTIONS[OPTION_LEVEL], &comparison->levels) &&
         read_axis(pool, arguments, &ALPHAS, &OPTIONS[OPTION_ALPHA], &comparison->alphas) &&
         read_axis(pool, arguments, &ONLY, &CONTENDER, &comparison->contenders);
}

/** The three finest levels on which a solve takes about a second or less; never level 0, which has
 * no smoother. On the square those are 3 to 5. */
static Axis default_levels(const Topology *topology) {
  const double largest = topology->mesh->dim == 2 ? 8e4 : 4e4;
  int finest = 1;
  while (memory_vector_size(topology, finest + 1) <= largest)
    finest++;
  Axis levels = {0};
  for (int level = finest > 2 ? finest - 2 : 1; level <= finest; level++)
    levels.value[levels.count++] = level;
  return levels;
}

/** The shared method is the paper's, with the damping that `solve` would give its smoother. */
static Method method_of(const Method *shared, int contender) {
  Method method = *shared;
  if (contender == smoother_count()) {
    method_preset("minres", &method);
    method.tolerance = shared->tolerance;
    method.max_iterations = shared->max_iterations;
    method.progress = shared->progress;
    method.progress_context = shared->progress_context;
  } else if (smoother_at(contender) != shared->cycle.smoother) {
    method.cycle.smoother = smoother_at(contender);
    method.cycle.tau = 0;
  }
  return method;
}

/** Sets the level and alpha of trial number i, and gives its contender. */
static int pose(const Comparison *comparison, int i, Problem *problem) {
  const int row = i / comparison->alphas.count;
  problem->level = (int)comparison->levels.value[row / comparison->contenders.count];
  problem->alpha = comparison->alphas.value[i % comparison->alphas.count];
  return (int)comparison->contenders.value[row % comparison->contenders.count];
}

/** Not converging is a result; any other failure is passed on. */
static bool run_trial(const Comparison *comparison, int i, Problem problem, Error *error) {
  const int contender = pose(comparison, i, &problem);
  const Method method = method_of(&comparison->method, contender);
  console_announce("%s, level %d, alpha %g (%d of %d)", contender_name(contender), problem.level,
                   problem.alpha, i + 1, comparison->trial_count);
  Error outcome = {0};
  Pool pool = {.error = &outcome};
  Solution solution;
  if (solve_problem(&pool, &problem, &method, &solution) ||
      outcome.status == STOKESMG_NOT_CONVERGED) {
    const History *history = &solution.history;
    comparison->trial[i] = (Trial){.contender = contender_name(contender),
                                   .level = problem.level,
                                   .alpha = problem.alpha,
                                   .unknowns = solution.unknowns,
                                   .outcome = history->outcome,
                                   .iterations = (int)history->iterations,
                                   .rate = history_rate(history),
                                   .reduction = history->reduction[history->iterations],
                                   .setup_seconds = solution.setup_seconds,
                                   .solve_seconds = solution.solve_seconds};
  } else {
    error_set(error, outcome.status, "%s", outcome.message);
  }
  pool_free(&pool);
  return error->status == STOKESMG_OK;
}

/** A level that is too large is refused before any time is spent. */
static bool run_trials(Pool *pool, Problem problem, Comparison *comparison) {
  if (comparison->levels.count == 0)
    comparison->levels = default_levels(&problem.domain->topology);
  comparison->trial_count =
      comparison->levels.count * comparison->contenders.count * comparison->alphas.count;
  comparison->trial = POOL_NEW(pool, Trial, comparison->trial_count);
  bool done = comparison->trial != NULL;
  for (int i = 0; done && i < comparison->trial_count; i++) {
    const Method method = method_of(&comparison->method, pose(comparison, i, &problem));
    done = memory_check(pool->error, problem.level, memory_estimate(&problem, &method));
  }
  for (int i = 0; done && i < comparison->trial_count; i++)
    done = run_trial(comparison, i, problem, pool->error);
  return done;
}

/** All are judged by the residual alone, and their accuracy draws no warnings. */
static bool run_comparison(stokesmg_solver *solver, Pool *pool, Comparison *comparison) {
  Method *method = &comparison->method;
  Problem problem;
  if (!method_choose(solver, method) || !setup_problem(solver, pool, &problem) ||
      !method_can_take(solver, method, &problem))
    return false;
  method->tolerance = method_tolerance(method);
  method->warnings = (WarningSink){0};
  method->max_iterations =
      (int)setting_number(solver, OPTION_MAX_ITERATIONS, DEFAULT_MAX_ITERATIONS);
  return run_trials(pool, problem, comparison);
}

static void compare(stokesmg_solver *solver, Pool *pool, const Arguments *arguments) {
  Comparison comparison = {0};
  Format format;
  if (!read_own_flags(pool, arguments, &comparison) ||
      !arguments_read_format(arguments, &CSV, solver, &format, pool->error))
    return;
  if (!arguments_switch(solver, OPTION_QUIET))
    console_watch(solver);
  const int callers_threads = threads_begin(solver, false);
  const bool done = run_comparison(solver, pool, &comparison);
  threads_end(callers_threads);
  console_clear();
  if (done && format == FORMAT_JSON)
    comparison_print_json(&comparison);
  else if (done && format == FORMAT_CSV)
    comparison_print_csv(&comparison);
  else if (done)
    comparison_print_table(&comparison);
}

static ExitCode run(stokesmg_solver *solver, const Arguments *arguments) {
  Error error = {0};
  Pool pool = {.error = &solver->error};
  if (!arguments_load(arguments, solver, &error))
    return console_finish(error.status, error.message);
  if (stokesmg_unset(solver, "smoother") == STOKESMG_OK &&
      stokesmg_unset(solver, "tau") == STOKESMG_OK &&
      stokesmg_set(solver, "method", "paper") == STOKESMG_OK)
    compare(solver, &pool, arguments);
  pool_free(&pool);
  return console_finish(solver->error.status, solver->error.message);
}

const Command COMPARE_COMMAND = {
    .name = "compare",
    .operand = "[PROBLEM.ini]",
    .summary = "Rank the smoothers and MINRES by iterations and time",
    .options = (const Option *const[]){&OPTIONS[OPTION_MESH],
                                       &LEVELS,
                                       &ALPHAS,
                                       &ONLY,
                                       &OPTIONS[OPTION_TARGET],
                                       &OPTIONS[OPTION_SOURCE],
                                       &OPTIONS[OPTION_VISCOSITY],
                                       &OPTIONS[OPTION_DIRICHLET],
                                       &OPTIONS[OPTION_OUTFLOW],
                                       &OPTIONS[OPTION_CYCLE],
                                       &OPTIONS[OPTION_PRE],
                                       &OPTIONS[OPTION_POST],
                                       &OPTIONS[OPTION_KRYLOV],
                                       &OPTIONS[OPTION_TOL],
                                       &OPTIONS[OPTION_MAX_ITERATIONS],
                                       &OPTIONS[OPTION_THREADS],
                                       &CSV,
                                       &OPTIONS[OPTION_JSON],
                                       &OPTIONS[OPTION_QUIET],
                                       NULL},
    .notes =
        "Each smoother takes the place of the paper's in the paper's method: W(2,2), from zero,\n"
        "with no Krylov method. --cycle to --krylov change that for all of them, but not for\n"
        "MINRES. A solve that does not converge, by default in 200 iterations, is marked, and\n"
        "the exit code is still 0.\n\n"
        "Example:\n"
        "  stokesmg compare --mesh cube --cycle V --krylov on --only vanka,uzawa,minres\n",
    .run = run,
};
