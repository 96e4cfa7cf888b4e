#include "analysis/conformance.h"

#include "analysis/constants/smoothing.h"
#include "analysis/rate.h"

#include <stdio.h>

const double SUITE_ALPHA[SUITE_ALPHAS] = {1, 1e-3, 1e-6, 1e-9, 1e-12};

/* The theory promises convergence for enough steps. The paper's smoother needs 8 on the cube. */
const SuiteGrid SUITE_GRID[SUITE_GRIDS] = {{2, 2, 2, true},  {2, 3, 2, false}, {2, 4, 2, false},
                                           {2, 5, 2, false}, {3, 1, 8, true},  {3, 2, 8, false}};

/** The number of the finest grid of the square. */
enum { FINEST_SQUARE = 3 };

const Property CHECKS[CHECK_COUNT] = {
    [CHECK_FIXED_POINT] = {"fixed_point", "a step moves the solution by at most 1e-9"},
    [CHECK_LINEAR] = {"linear", "a step departs from linearity by at most 1e-9"},
    [CHECK_SMOOTHING] = {"smoothing", "eta(16) / min(eta(1), 2) is at most 0.5"},
    [CHECK_CONVERGENCE] = {"convergence", "the rate of the W-cycle is at most 0.95"},
    [CHECK_REFINEMENT] = {"refinement",
                          "level 5 needs at most 1.5 times the cycles of levels 2-4"}};

static const double LIMITS[CHECK_COUNT] = {ROUNDING, ROUNDING, 0.5, 0.95, 1.5};

/** One grid at one alpha. */
typedef struct {
  Effort effort;
  const Smoother *smoother;
  double tau;
  bool brief;
  char name[80]; /**< Of its stage. */
  int grid, alpha;
  Problem problem;
  Conformance *conformance;
} Case;

static void record(const Case *at, CheckId check, double value) {
  Finding *finding = &at->conformance->finding[check];
  const double size = isnan(value) ? INFINITY : value;
  if (finding->verdict == VERDICT_OPEN || size > finding->value)
    *finding = (Finding){size <= LIMITS[check] ? VERDICT_HOLDS : VERDICT_FAILS, size, at->grid,
                         at->alpha, NULL};
}

static bool has_failed(const Conformance *conformance) {
  for (CheckId check = 0; check < CHECK_COUNT; check++)
    if (conformance->finding[check].verdict == VERDICT_FAILS)
      return true;
  return false;
}

/** The cap on \f$\eta(1)\f$ makes one constant bound \f$\eta(16)\f$ in all cases. */
static void examine_smoothing(const Case *at, const Stepper *stepper) {
  Propagator propagator = {stepper, .direction = FORWARD};
  const double first = figure_value(smoothing_eta(&propagator, 1));
  const double later = figure_value(smoothing_eta(&propagator, 16));
  at->conformance->eta[at->grid][at->alpha] = later;
  record(at, CHECK_SMOOTHING, later <= ROUNDING ? 0 : later / (first > 2 ? 2 : first));
}

static void examine_step(const Case *at, CheckId check) {
  Pool pool = {.error = at->effort.error};
  Study *study = study_open(&pool, &at->problem, at->effort);
  Stepper stepper;
  if (study && stepper_open(study, at->smoother, at->tau, &stepper)) {
    if (check == CHECK_SMOOTHING) {
      examine_smoothing(at, &stepper);
    } else {
      record(at, CHECK_FIXED_POINT, stepper_fixed_point_defect(&stepper));
      record(at, CHECK_LINEAR, stepper_linearity_defect(&stepper));
    }
  }
  pool_free(&pool);
}

static void examine_cycle(const Case *at) {
  const int steps = SUITE_GRID[at->grid].steps;
  const CycleOptions options = {at->smoother, CYCLE_W, steps, steps, at->tau};
  const double rate = rate_of_cycle(&at->effort, &at->problem, &options);
  at->conformance->rate[at->grid][at->alpha] = rate;
  record(at, CHECK_CONVERGENCE, rate);
}

/** Moves to the problem of the case's grid and alpha; false if the work has been ended. */
static bool begin_case(Case *at, const Domain box[2], CheckId check) {
  const SuiteGrid grid = SUITE_GRID[at->grid];
  at->problem = problem_model(&box[grid.dim - 2], grid.level, SUITE_ALPHA[at->alpha]);
  (void)snprintf(at->name, sizeof at->name, "%s: %s, level %d, alpha %g", CHECKS[check].name,
                 grid.dim == 2 ? "square" : "cube", grid.level, SUITE_ALPHA[at->alpha]);
  effort_begin(&at->effort, at->name);
  return !effort_is_spent(&at->effort);
}

static void run_check(Case *at, const Domain box[2], CheckId check) {
  for (at->grid = 0; at->grid < SUITE_GRIDS - at->brief; at->grid++)
    for (at->alpha = 0; at->alpha < SUITE_ALPHAS; at->alpha += 1 + at->brief) {
      if (check == CHECK_CONVERGENCE && begin_case(at, box, check))
        examine_cycle(at);
      else if (SUITE_GRID[at->grid].small && begin_case(at, box, check))
        examine_step(at, check);
    }
}

/** Looks for the cause of a failed check, in its worst case. */
static void diagnose(Case *at, const Domain box[2], CheckId check) {
  Finding *finding = &at->conformance->finding[check];
  at->grid = finding->grid;
  at->alpha = finding->alpha;
  if (finding->verdict != VERDICT_FAILS || !begin_case(at, box, check))
    return;
  Pool pool = {.error = at->effort.error};
  Study *study = study_open(&pool, &at->problem, at->effort);
  Stepper stepper;
  if (study && stepper_open(study, at->smoother, at->tau, &stepper))
    finding->cause = stepper_fault(&stepper);
  pool_free(&pool);
}

/** Cycles for each digit. Below the rate 0.2 a cycle is fast enough, whatever the trend. */
static double cycles_per_digit(double rate) {
  return -1 / log10(fmax(rate, 0.2));
}

/** The hardest alpha moves with h, so each is held against the worst of the coarser levels. */
static void judge_refinement(Case *at) {
  const Conformance *conformance = at->conformance;
  double coarser = 0;
  for (int grid = 0; grid < FINEST_SQUARE; grid++)
    for (int alpha = 0; alpha < SUITE_ALPHAS; alpha++)
      coarser = fmax(coarser, conformance->rate[grid][alpha]);
  at->grid = FINEST_SQUARE;
  for (at->alpha = 0; at->alpha < SUITE_ALPHAS; at->alpha += 1 + at->brief)
    record(at, CHECK_REFINEMENT,
           cycles_per_digit(conformance->rate[at->grid][at->alpha]) / cycles_per_digit(coarser));
}

static bool build_box(Pool *pool, int dim, Domain *domain) {
  Mesh *mesh = POOL_NEW(pool, Mesh, 1);
  Topology *topology = POOL_NEW(pool, Topology, 1);
  return topology && mesh_unit_box(pool, dim, mesh) && topology_build(pool, mesh, topology) &&
         domain_build(pool, topology, NULL, domain);
}

bool conformance_check(const Smoother *smoother, double tau, bool brief, Effort effort,
                       Conformance *conformance) {
  Pool pool = {.error = effort.error};
  Domain box[2];
  Stage stage = {0};
  Case at = {effort, smoother, tau, brief, .conformance = conformance};
  at.effort.deadline = INFINITY;
  at.effort.tolerance = 2e-2;
  at.effort.stage = &stage;
  *conformance = (Conformance){0};
  for (int grid = 0; grid < SUITE_GRIDS; grid++)
    for (int alpha = 0; alpha < SUITE_ALPHAS; alpha++)
      conformance->eta[grid][alpha] = conformance->rate[grid][alpha] = NAN;
  if (build_box(&pool, 2, &box[0]) && build_box(&pool, 3, &box[1])) {
    for (CheckId check = CHECK_LINEAR; check < CHECK_REFINEMENT && !has_failed(conformance);
         check++)
      run_check(&at, box, check);
    if (!has_failed(conformance))
      judge_refinement(&at);
    for (CheckId check = 0; check < CHECK_COUNT; check++)
      diagnose(&at, box, check);
  }
  pool_free(&pool);
  return effort.error->status == STOKESMG_OK;
}
