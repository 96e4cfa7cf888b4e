/** @file
 * Where the parts of a plot go. */
#ifndef PLOT_PAGE_H
#define PLOT_PAGE_H

#include "plot/canvas.h"
#include "plot/slice.h"

/** Target, velocity and control. */
#define PANELS 3

/** The layout of a plot, in points. */
typedef struct {
  Slice slice;
  double width, height;
  bool stacked;   /**< The panels of a wide domain lie one above the other, not side by side. */
  bool stretched; /**< A very slender domain is not drawn to scale. */
  Frame field[PANELS], bar[PANELS], history;
} Page;

/** Fits the panels to the shape of the domain. */
Page page_plan(const Topology *topology);

/** Draws a solution on that domain. A failure of cairo's shows only in the status of `cairo`. */
bool page_draw(Pool *pool, cairo_t *cairo, const Page *page, const Solution *solution);

#endif
