/** @file
 * The convergence history as a chart with a logarithmic axis. */
#ifndef PLOT_HISTORY_H
#define PLOT_HISTORY_H

#include "cycle/history.h"
#include "plot/canvas.h"

/** Draws the residuals and the tolerance in a frame, with a title above and scales around it. A
 * residual of zero is drawn on the lower edge. */
void history_draw(cairo_t *cairo, Frame frame, const History *history);

#endif
