#include "analysis/analysis.h"

#include "analysis/constants/inf_sup.h"
#include "analysis/constants/smoothing.h"
#include "analysis/constants/two_grid.h"

const char *const FIGURE_NAMES[FIGURE_COUNT] = {"tau",
                                                "rho",
                                                "tau_rho",
                                                "eta_1",
                                                "eta_2",
                                                "eta_4",
                                                "eta_8",
                                                "eta_16",
                                                "eta_32",
                                                "eta_64",
                                                "approximation_constant",
                                                "two_grid_norm",
                                                "two_grid_radius",
                                                "inf_sup",
                                                "weak_inf_sup",
                                                "kkt_inf_sup",
                                                "kkt_bound"};

/** An analysis in progress. */
typedef struct {
  Stepper stepper;
  Propagator forward, backward;
  TwoGrid cycle;
  bool linear;
  Figure *figure;
} Bench;

static void measure_damping(const Bench *bench) {
  const Study *study = bench->stepper.study;
  const Figure rho =
      stepper_is_normal(&bench->stepper) ? smoothing_rho(study) : figure_missing(GAP_NOT_NORMAL);
  bench->figure[FIGURE_RHO] = rho;
  bench->figure[FIGURE_TAU_RHO] =
      rho.gap == GAP_NONE ? figure_of(study->level->tau * rho.value) : rho;
}

static void measure_kkt(const Bench *bench) {
  const Extremes constants = inf_sup_kkt(bench->stepper.study);
  bench->figure[FIGURE_KKT_INF_SUP] = constants.least;
  bench->figure[FIGURE_KKT_BOUND] = constants.most;
}

/** A figure of the error's propagation, which only a linear step has. */
static Figure propagation(Bench *bench, FigureId id) {
  if (!bench->linear)
    return figure_missing(GAP_NOT_LINEAR);
  if (id == FIGURE_TWO_GRID_NORM)
    return two_grid_norm(&bench->cycle);
  if (id == FIGURE_TWO_GRID_RADIUS)
    return two_grid_radius(&bench->cycle);
  return smoothing_eta(&bench->forward, (int)FIGURE_BIT(id - FIGURE_ETA));
}

/** Computes a figure, and any that comes with it. */
static void measure(Bench *bench, FigureId id) {
  Study *study = bench->stepper.study;
  Figure *figure = &bench->figure[id];
  effort_begin(&study->effort, FIGURE_NAMES[id]);
  if (id == FIGURE_RHO || id == FIGURE_TAU_RHO)
    measure_damping(bench);
  else if (effort_is_spent(&study->effort))
    *figure = figure_missing(GAP_TIME);
  else if (id == FIGURE_INF_SUP)
    *figure = inf_sup_stokes(study);
  else if (id == FIGURE_WEAK_INF_SUP)
    *figure = inf_sup_weak(study);
  else if (id == FIGURE_KKT_INF_SUP || id == FIGURE_KKT_BOUND)
    measure_kkt(bench);
  else if (id == FIGURE_APPROXIMATION)
    *figure = two_grid_approximation(study);
  else
    *figure = propagation(bench, id);
}

static void measure_all(Bench *bench, unsigned wanted) {
  static const FigureId ORDER[] = {FIGURE_RHO,         FIGURE_TAU_RHO,       FIGURE_TWO_GRID_RADIUS,
                                   FIGURE_INF_SUP,     FIGURE_WEAK_INF_SUP,  FIGURE_APPROXIMATION,
                                   FIGURE_ETA,         FIGURE_ETA + 1,       FIGURE_ETA + 2,
                                   FIGURE_KKT_INF_SUP, FIGURE_KKT_BOUND,     FIGURE_ETA + 3,
                                   FIGURE_ETA + 4,     FIGURE_TWO_GRID_NORM, FIGURE_ETA + 5,
                                   FIGURE_ETA + 6};
  for (size_t i = 0; i < sizeof ORDER / sizeof *ORDER; i++)
    if ((wanted & FIGURE_BIT(ORDER[i])) && bench->figure[ORDER[i]].gap == GAP_NOT_ASKED)
      measure(bench, ORDER[i]);
}

static void set_bench(Bench *bench, const CycleOptions *cycle) {
  const Stepper *stepper = &bench->stepper;
  const double tau = stepper->study->level->tau;
  bench->forward = (Propagator){stepper, .direction = FORWARD};
  bench->backward = (Propagator){stepper, .direction = BACKWARD};
  bench->cycle =
      (TwoGrid){&bench->forward, stepper_is_directed(stepper) ? &bench->backward : &bench->forward,
                cycle->pre, cycle->post};
  bench->linear = stepper_fixed_point_defect(stepper) <= ROUNDING &&
                  stepper_linearity_defect(stepper) <= ROUNDING;
  bench->figure[FIGURE_TAU] =
      cycle->smoother->damped && tau > 0 ? figure_of(tau) : figure_missing(GAP_UNDAMPED);
}

static bool blames_smoother(const Analysis *analysis) {
  const Verdict *verdict = analysis->verdict;
  return verdict[PROPERTY_LINEAR] == VERDICT_FAILS || verdict[PROPERTY_DAMPING] == VERDICT_FAILS ||
         verdict[PROPERTY_SMOOTHING] == VERDICT_FAILS ||
         verdict[PROPERTY_TWO_GRID] == VERDICT_FAILS;
}

bool analysis_run(const Problem *problem, const CycleOptions *cycle, unsigned wanted, Effort effort,
                  Analysis *analysis) {
  Pool pool = {.error = effort.error};
  Bench bench = {.figure = analysis->figure};
  Stage stage = {0};
  effort.stage = &stage;
  Study *study = study_open(&pool, problem, effort);
  *analysis = (Analysis){0};
  if (study && stepper_open(study, cycle->smoother, cycle->tau, &bench.stepper)) {
    set_bench(&bench, cycle);
    measure_all(&bench, wanted);
    analysis->verdict[PROPERTY_LINEAR] = bench.linear ? VERDICT_HOLDS : VERDICT_FAILS;
    analysis_judge(analysis);
    if (blames_smoother(analysis))
      analysis->cause = stepper_fault(&bench.stepper);
  }
  pool_free(&pool);
  return effort.error->status == STOKESMG_OK;
}
