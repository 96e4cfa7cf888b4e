/** @file
 * The convergence history as a chart with a logarithmic axis. */
#ifndef IO_PLOT_HISTORY_H
#define IO_PLOT_HISTORY_H

#include "cycle/history.h"
#include "io/plot_canvas.h"

/** Draws the residuals and the tolerance in a frame, with a title above and scales around it. A
 * residual of zero is drawn on the lower edge. */
void history_draw(cairo_t *cairo, Frame frame, const History *history);

#endif
