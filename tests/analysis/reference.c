/** @file
 * The constants against an independent implementation in SciPy, with dense eigenvalue solvers. */
#include "analysis/fixture.h"

static const CycleOptions PAPER = {&normal_smoother, CYCLE_TWO_GRID, 2, 2, PAPER_TAU};

#define TOLERANCE 3e-4

Test(reference, all_constants_on_level_2_of_the_square) {
  static const struct {
    FigureId id;
    double value[5];
  } ROWS[] = {{FIGURE_RHO, {4.6895, 4.5575, 3.3984, 5.1159, 5.4301}},
              {FIGURE_ETA, {1.38882, 1.27051, 0.65060, 1.78817, 2.09852}},
              {FIGURE_ETA + 2, {0.36635, 0.35174, 0.35175, 0.88359, 1.53263}},
              {FIGURE_ETA + 4, {0.17982, 0.17984, 0.17953, 0.17935, 0.43604}},
              {FIGURE_ETA + 6, {0.09034, 0.09033, 0.09044, 0.09034, 0.09042}},
              {FIGURE_APPROXIMATION, {5.7694, 5.8032, 2.9603, 3.3351, 3.4608}},
              {FIGURE_TWO_GRID_NORM, {1.8491, 1.8576, 0.9419, 0.9736, 1.0336}},
              {FIGURE_KKT_INF_SUP, {0.61819, 0.62278, 0.58885, 0.61853, 0.61805}},
              {FIGURE_KKT_BOUND, {1.61763, 1.60570, 1.59648, 1.61669, 1.61799}}};
  for (int a = 0; a < SUITE_ALPHAS; a++) {
    Rig *rig = rig_new(2, 0, 2, SUITE_ALPHA[a]);
    const Analysis analysis = fixture_analyze(rig, &PAPER, ALL_FIGURES);
    for (int i = 0; i < COUNT(ROWS); i++)
      expect_close(analysis.figure[ROWS[i].id], ROWS[i].value[a], TOLERANCE,
                   FIGURE_NAMES[ROWS[i].id]);
    for (PropertyId id = 0; id < PROPERTY_COUNT; id++)
      cr_expect_eq(analysis.verdict[id], VERDICT_HOLDS, "%s", PROPERTIES[id].name);
    rig_free(rig);
  }
}

Test(reference, rho_on_larger_levels) {
  static const double RHO[2][5] = {{4.8044, 4.7958, 4.5365, 3.7318, 5.4807},
                                   {4.2657, 4.2113, 3.6030, 14.1134, 17.2004}};
  for (int dim = 2; dim <= 3; dim++)
    for (int a = 0; a < SUITE_ALPHAS; a++) {
      Rig *rig = rig_new(dim, 0, dim == 2 ? 4 : 2, SUITE_ALPHA[a]);
      const Analysis analysis = fixture_analyze(rig, &PAPER, FIGURE_BIT(FIGURE_RHO));
      expect_close(analysis.figure[FIGURE_RHO], RHO[dim - 2][a], TOLERANCE, "rho");
      cr_expect_eq(analysis.verdict[PROPERTY_DAMPING],
                   dim == 3 && SUITE_ALPHA[a] <= 1e-9 ? VERDICT_FAILS : VERDICT_HOLDS);
      rig_free(rig);
    }
}

/* The Stokes constants of levels 0 and 1 are from a separate assembly in NumPy, over the pressures
 * of mean zero. Pressures whose nodal values sum to zero give lower quotients on those levels. */
Test(reference, inf_sup_constants) {
  static const struct {
    int dim, level;
    double stokes, weak;
  } ROWS[] = {{2, 0, 0.349336, 0.532143}, {2, 1, 0.474392, 0.692080}, {2, 2, 0.462575, 0.705883},
              {2, 3, 0.455247, 0.706351}, {3, 0, 0.265413, 0.379518}, {3, 1, 0.362988, 0.506722}};
  for (int i = 0; i < COUNT(ROWS); i++) {
    Rig *rig = rig_new(ROWS[i].dim, 0, ROWS[i].level, 1e-3);
    rig->problem.viscosity = 0.3; // Neither constant depends on it.
    const Analysis analysis =
        fixture_analyze(rig, &PAPER, FIGURE_BIT(FIGURE_INF_SUP) | FIGURE_BIT(FIGURE_WEAK_INF_SUP));
    expect_close(analysis.figure[FIGURE_INF_SUP], ROWS[i].stokes, 1e-5, "inf_sup");
    expect_close(analysis.figure[FIGURE_WEAK_INF_SUP], ROWS[i].weak, 1e-5, "weak_inf_sup");
    rig_free(rig);
  }
}
