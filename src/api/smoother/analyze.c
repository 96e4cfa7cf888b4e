/** @file
 * The analysis and the conformance check of the solver's smoother. */
#include "api/method.h"
#include "api/setup.h"
#include "api/smoother/report.h"
#include "api/threads.h"
#include "text/text.h"
#include <string.h>

enum { LIST_SIZE = 512 };

static bool is_named(const char *name, const char *text, size_t length) {
  return strlen(name) == length && strncmp(name, text, length) == 0;
}

/** The figure whose name is `length` bytes of text, or FIGURE_COUNT with an error. */
static FigureId find_figure(Error *error, const char *text, size_t length) {
  char known[LIST_SIZE] = "";
  for (FigureId id = 0; id < FIGURE_COUNT; id++) {
    if (is_named(FIGURE_NAMES[id], text, length))
      return id;
    text_list_add(known, sizeof known, FIGURE_NAMES[id]);
  }
  error_set(error, STOKESMG_BAD_INPUT, "unknown figure '%.*s'; choose from %s",
            length < 100 ? (int)length : 100, text, known);
  return FIGURE_COUNT;
}

static bool parse_figures(Error *error, const char *list, unsigned *wanted) {
  *wanted = list ? 0 : ALL_FIGURES;
  while (list) {
    list += strspn(list, " ");
    const size_t length = strcspn(list, ", ");
    *wanted |=
        is_named("eta", list, length) ? ETA_FIGURES : FIGURE_BIT(find_figure(error, list, length));
    list += length + strspn(list + length, " ");
    list = *list ? list + (*list == ',') : NULL;
  }
  return error->status == STOKESMG_OK;
}

/** The paper's cycle, with the options that override it. */
static bool choose_cycle(stokesmg_solver *solver, CycleOptions *cycle) {
  *cycle = (CycleOptions){&normal_smoother, CYCLE_W, .pre = 2, .post = 2};
  return method_choose_cycle(solver, cycle);
}

static void fail_if_any(Error *error, const char *failed, const char *cause) {
  if (*failed)
    error_set(error, STOKESMG_FAILED, "these properties fail: %s%s%s", failed, cause ? "; " : "",
              cause ? cause : "");
}

static void begin_stage(const char *stage, void *context) {
  stokesmg_solver *solver = context;
  if (!stop_is_due(&solver->stop))
    warning_send(solver->stages, "%s", stage);
}

static Effort effort_of(stokesmg_solver *solver, double seconds) {
  Effort effort = effort_for(&solver->error, seconds);
  effort.stages = (WarningSink){.receive = begin_stage, .context = solver};
  return effort;
}

static void analyze(stokesmg_solver *solver, const char *figures, double seconds, Run *run) {
  const Effort effort = effort_of(solver, seconds);
  CycleOptions *cycle = &run->method.cycle;
  char failed[LIST_SIZE] = "";
  unsigned wanted = 0;
  if (!(seconds > 0))
    error_set(&solver->error, STOKESMG_BAD_INPUT, "the time limit must be above 0 seconds");
  if (!parse_figures(&solver->error, figures, &wanted) || !choose_cycle(solver, cycle) ||
      !setup_operator(solver, &run->pool, &run->problem))
    return;
  if (!(cycle->tau > 0) && method_suits_paper_tau(solver, cycle->smoother))
    cycle->tau = PAPER_TAU;
  run->analysis = POOL_NEW(&run->pool, Analysis, 1);
  if (!run->analysis || !analysis_run(&run->problem, cycle, wanted, effort, run->analysis))
    return;
  run->report = report_analysis(&run->pool, &run->problem, cycle, run->analysis);
  for (PropertyId id = 0; id < PROPERTY_COUNT; id++)
    if (run->analysis->verdict[id] == VERDICT_FAILS)
      text_list_add(failed, sizeof failed, PROPERTIES[id].name);
  fail_if_any(&solver->error, failed, run->analysis->cause);
}

static void check(stokesmg_solver *solver, Run *run) {
  CycleOptions *cycle = &run->method.cycle;
  char failed[LIST_SIZE] = "";
  if (!choose_cycle(solver, cycle))
    return;
  run->conformance = POOL_NEW(&run->pool, Conformance, 1);
  if (!run->conformance ||
      !conformance_check(cycle->smoother, setting_number(solver, OPTION_TAU, 0), false,
                         effort_of(solver, INFINITY), run->conformance))
    return;
  run->report = report_conformance(&run->pool, cycle->smoother, run->conformance);
  const char *cause = NULL;
  for (CheckId id = 0; id < CHECK_COUNT; id++) {
    const Finding *finding = &run->conformance->finding[id];
    if (finding->verdict == VERDICT_FAILS)
      text_list_add(failed, sizeof failed, CHECKS[id].name);
    cause = cause ? cause : finding->cause;
  }
  fail_if_any(&solver->error, failed, cause);
}

static stokesmg_status end_run(stokesmg_solver *solver, int callers_threads) {
  if (!solver->run.report)
    solver_forget_run(solver);
  threads_end(callers_threads);
  return call_end(solver);
}

stokesmg_status stokesmg_analyze(stokesmg_solver *solver, const char *figures, double seconds) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  const int callers_threads = threads_begin(solver, true);
  solver_forget_run(solver);
  analyze(solver, figures, seconds, &solver->run);
  solver->round++;
  return end_run(solver, callers_threads);
}

stokesmg_status stokesmg_check_smoother(stokesmg_solver *solver) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  const int callers_threads = threads_begin(solver, false);
  solver_forget_run(solver);
  check(solver, &solver->run);
  return end_run(solver, callers_threads);
}

static bool has_run(stokesmg_solver *solver, const void *result, const char *calls) {
  return result || error_set(&solver->error, STOKESMG_BAD_INPUT, "call %s first", calls);
}

stokesmg_status stokesmg_get_figure(stokesmg_solver *solver, const char *name, double *value,
                                    const char **reason) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  const Analysis *analysis = solver->run.analysis;
  if (CALL_NEEDS(solver, name) && CALL_NEEDS(solver, value) &&
      has_run(solver, analysis, "stokesmg_analyze")) {
    const FigureId id = find_figure(&solver->error, name, strlen(name));
    if (id < FIGURE_COUNT)
      *value = figure_value(analysis->figure[id]);
    if (id < FIGURE_COUNT && reason)
      *reason = figure_reason(analysis->figure[id]);
  }
  return call_end(solver);
}

stokesmg_status stokesmg_get_report(stokesmg_solver *solver, const char **text) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  if (CALL_NEEDS(solver, text) &&
      has_run(solver, solver->run.report, "stokesmg_analyze or stokesmg_check_smoother"))
    *text = solver->run.report;
  return call_end(solver);
}
