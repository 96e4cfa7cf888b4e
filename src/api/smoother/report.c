#include "api/smoother/report.h"

#include "text/text.h"

/** Lines gathered in a pool. After a failed allocation the text stays NULL. */
typedef struct {
  Pool *pool;
  const char *text;
} Page;

#define WRITE(page, ...) append(page, text_format((page)->pool, __VA_ARGS__))

static void append(Page *page, const char *more) {
  page->text = page->text && more ? text_format(page->pool, "%s%s", page->text, more) : NULL;
}

/** Moves the text to the pool where it is to stay, and frees the drafts. */
static const char *finish(Page *page, Pool *pool) {
  const char *text = page->text ? text_format(pool, "%s", page->text) : NULL;
  pool_free(page->pool);
  return text;
}

static void write_verdict(Page *page, const Property *property, Verdict verdict) {
  static const char *const WORDS[] = {
      [VERDICT_OPEN] = "open", [VERDICT_HOLDS] = "holds", [VERDICT_FAILS] = "FAILS"};
  WRITE(page, "  %-14s %-6s %s\n", property->name, WORDS[verdict], property->test);
}

static void write_figure(Page *page, FigureId id, Figure figure) {
  static const char *const MEANINGS[FIGURE_COUNT] = {
      [FIGURE_TAU] = "the damping",
      [FIGURE_RHO] = "spectral radius of the undamped step",
      [FIGURE_ETA] = "smoothing rate after 1, 2, 4 ... steps",
      [FIGURE_APPROXIMATION] = "C_A",
      [FIGURE_TWO_GRID_NORM] = "the most that one cycle leaves of the error",
      [FIGURE_TWO_GRID_RADIUS] = "its rate in the long run",
      [FIGURE_INF_SUP] = "of the Stokes problem",
      [FIGURE_WEAK_INF_SUP] = "condition (S)",
      [FIGURE_KKT_INF_SUP] = "lower constant of (A1a)",
      [FIGURE_KKT_BOUND] = "upper constant of (A1a)"};
  if (figure.gap == GAP_NOT_ASKED)
    return;
  if (figure.gap != GAP_NONE)
    WRITE(page, "  %-23s %-11s %s\n", FIGURE_NAMES[id], "none", figure_reason(figure));
  else if (MEANINGS[id])
    WRITE(page, "  %-23s %-11.5g %s\n", FIGURE_NAMES[id], figure.value, MEANINGS[id]);
  else
    WRITE(page, "  %-23s %.5g\n", FIGURE_NAMES[id], figure.value);
}

const char *report_analysis(Pool *pool, const Problem *problem, const CycleOptions *cycle,
                            const Analysis *analysis) {
  Pool drafts = {.error = pool->error};
  Page page = {&drafts, ""};
  WRITE(&page, "Smoother %s, %d+%d steps; %dD, level %d, alpha %g, viscosity %g\n\nFigures\n",
        cycle->smoother->name, cycle->pre, cycle->post, problem->domain->topology.mesh->dim,
        problem->level, problem->alpha, problem->viscosity);
  for (FigureId id = 0; id < FIGURE_COUNT; id++)
    write_figure(&page, id, analysis->figure[id]);
  append(&page, "\nProperties\n");
  for (PropertyId id = 0; id < PROPERTY_COUNT; id++)
    write_verdict(&page, &PROPERTIES[id], analysis->verdict[id]);
  if (analysis->cause)
    WRITE(&page, "\nCause: %s\n", analysis->cause);
  return finish(&page, pool);
}

static const char *mesh_name(SuiteGrid grid) {
  return grid.dim == 2 ? "square" : "cube";
}

static void write_row(Page *page, SuiteGrid grid, const char *label, const double *value) {
  if (!label || isnan(value[0]))
    return;
  WRITE(page, "  %-6s level %d  %-12s", mesh_name(grid), grid.level, label);
  for (int alpha = 0; alpha < SUITE_ALPHAS; alpha++)
    WRITE(page, value[alpha] < 100 ? " %8.3f" : " %8.2g", value[alpha]);
  append(page, "\n");
}

static void write_tables(Page *page, const Conformance *conformance) {
  WRITE(page, "\n%30s", "alpha");
  for (int alpha = 0; alpha < SUITE_ALPHAS; alpha++)
    WRITE(page, " %8g", SUITE_ALPHA[alpha]);
  append(page, "\n");
  for (int i = 0; i < SUITE_GRIDS; i++)
    write_row(page, SUITE_GRID[i], "eta(16)", conformance->eta[i]);
  for (int i = 0; i < SUITE_GRIDS; i++)
    write_row(page, SUITE_GRID[i],
              text_format(page->pool, "rate W(%d,%d)", SUITE_GRID[i].steps, SUITE_GRID[i].steps),
              conformance->rate[i]);
}

const char *report_conformance(Pool *pool, const Smoother *smoother,
                               const Conformance *conformance) {
  Pool drafts = {.error = pool->error};
  Page page = {&drafts, ""};
  WRITE(&page, "Smoother %s\n", smoother->name);
  for (CheckId id = 0; id < CHECK_COUNT; id++) {
    const Finding finding = conformance->finding[id];
    const SuiteGrid grid = SUITE_GRID[finding.grid];
    write_verdict(&page, &CHECKS[id], finding.verdict);
    if (finding.verdict != VERDICT_OPEN)
      WRITE(&page, "%24sworst: %.3g on the %s, level %d, alpha %g\n", "", finding.value,
            mesh_name(grid), grid.level, SUITE_ALPHA[finding.alpha]);
    if (finding.cause)
      WRITE(&page, "%24scause: %s\n", "", finding.cause);
  }
  if (conformance->finding[CHECK_SMOOTHING].verdict != VERDICT_OPEN)
    write_tables(&page, conformance);
  return finish(&page, pool);
}
