/** @file
 * Charts with logarithmic axes: of the convergence history, and the L-curve of a sweep. */
#ifndef PLOT_CHART_H
#define PLOT_CHART_H

#include "cycle/history.h"
#include "plot/canvas.h"

/** The size of the page of an L-curve. */
#define L_CURVE_WIDTH 420.0
/** See L_CURVE_WIDTH. */
#define L_CURVE_HEIGHT 320.0

/** The solutions of one problem for several costs of the control. */
typedef struct {
  Index count;
  const double *alpha, *misfit, *control_norm;
} LCurve;

/** Draws the residuals and the tolerance in a frame, with a title above and scales around it. A
 * residual of zero is drawn on the lower edge. `newton_steps` is 0 without bounds. */
void chart_draw_history(cairo_t *cairo, Frame frame, const History *history, int newton_steps);

/** Fills a page with the norm of the control over the misfit, joined in the order of alpha. Points
 * that are not positive and finite are left out, and counted. */
void chart_draw_l_curve(cairo_t *cairo, const LCurve *curve);

#endif
