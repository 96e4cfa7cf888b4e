/** @file
 * The verdicts of an analysis. The theory asks for bounds that are uniform in h and alpha, which one
 * level cannot show; the limits here only tell a sound level from a broken one. */
#include "analysis/analysis.h"
#include "analysis/constants/smoothing.h"

const Property PROPERTIES[PROPERTY_COUNT] = {
    [PROPERTY_LINEAR] = {"linear", "a step is linear and keeps the solution"},
    [PROPERTY_DAMPING] = {"damping", "tau rho < 2"},
    [PROPERTY_SMOOTHING] = {"smoothing", "16 times the steps at least halve eta"},
    [PROPERTY_APPROXIMATION] = {"approximation", "C_A < 1000"},
    [PROPERTY_TWO_GRID] = {"two_grid", "the two-grid radius is below 0.999"},
    [PROPERTY_INF_SUP] = {"inf_sup", "the inf-sup constant is above 0.001"},
    [PROPERTY_WEAK_INF_SUP] = {"weak_inf_sup", "the weak inf-sup constant is above 0.001"},
    [PROPERTY_KKT] = {"kkt", "the constants of (A1a) lie between 0.3 and 1.62"}};

/** The verdict on a test of a figure. An overflow is not for want of effort, so it is a failure. */
static Verdict judge(Figure figure, bool passed) {
  if (figure.gap == GAP_NONE)
    return passed ? VERDICT_HOLDS : VERDICT_FAILS;
  return figure.gap == GAP_OVERFLOW ? VERDICT_FAILS : VERDICT_OPEN;
}

static Verdict within(Figure figure, double least, double most) {
  return judge(figure, figure.value > least && figure.value < most);
}

/** Judges by the last pair of figures that lie a factor of 16 apart. */
static Verdict judge_smoothing(const Figure *eta) {
  for (int k = 0; k < ETA_COUNT; k++)
    if (eta[k].gap == GAP_OVERFLOW)
      return VERDICT_FAILS;
  for (int k = ETA_COUNT - 1; k >= 4; k--)
    if (eta[k].gap == GAP_NONE && eta[k - 4].gap == GAP_NONE)
      return judge(eta[k], smoothing_is_shown(eta[k - 4].value, eta[k].value));
  return VERDICT_OPEN;
}

void analysis_judge(Analysis *analysis) {
  const Figure *figure = analysis->figure;
  Verdict *verdict = analysis->verdict;
  verdict[PROPERTY_DAMPING] = within(figure[FIGURE_TAU_RHO], -1, 2);
  verdict[PROPERTY_SMOOTHING] = judge_smoothing(&figure[FIGURE_ETA]);
  verdict[PROPERTY_APPROXIMATION] = within(figure[FIGURE_APPROXIMATION], -1, 1e3);
  verdict[PROPERTY_TWO_GRID] = within(figure[FIGURE_TWO_GRID_RADIUS], -1, 0.999);
  verdict[PROPERTY_INF_SUP] = within(figure[FIGURE_INF_SUP], 1e-3, INFINITY);
  verdict[PROPERTY_WEAK_INF_SUP] = within(figure[FIGURE_WEAK_INF_SUP], 1e-3, INFINITY);
  verdict[PROPERTY_KKT] = within(figure[FIGURE_KKT_INF_SUP], 0.3, 1.62);
  if (verdict[PROPERTY_KKT] == VERDICT_HOLDS)
    verdict[PROPERTY_KKT] = within(figure[FIGURE_KKT_BOUND], 0.3, 1.62);
}
