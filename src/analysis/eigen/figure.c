#include "analysis/eigen/figure.h"

const char *figure_reason(Figure figure) {
  static const char *const REASONS[] = {
      [GAP_NOT_ASKED] = "not asked for",
      [GAP_NONE] = "",
      [GAP_TIME] =
          "out of reach in the time limit; raise it, ask for fewer figures or go a level down",
      [GAP_MEMORY] = "out of reach in the memory; go a level down",
      [GAP_UNSETTLED] = "the eigenvalue iteration did not settle",
      [GAP_OVERFLOW] = "too large for double precision, or not a number",
      [GAP_NOT_NORMAL] = "applies only to Richardson's method on the normal equations",
      [GAP_UNDAMPED] = "the smoother has no damping",
      [GAP_NOT_LINEAR] = "the step is not a linear iteration for this system",
      [GAP_NO_COARSE_LEVEL] = "level 0 has no coarser level",
      [GAP_OUTFLOW] = "applies only without an outflow"};
  return REASONS[figure.gap];
}
