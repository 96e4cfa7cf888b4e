/** @file
 * What the plot of a solution shows, and where. */
#ifndef PLOT_PAGE_H
#define PLOT_PAGE_H

#include "plot/canvas.h"
#include "plot/raster.h"

/** The layout of a plot, in points. */
typedef struct {
  const Solution *solution;
  Slice slice;
  double width, height;
  bool stacked;   /**< The panels of a wide domain lie one above the other, not side by side. */
  bool stretched; /**< A very slender domain is not drawn to scale. */
  int panels;
  Quantity
      quantity[MOST_RASTERS]; /**< The target's panel shows the measurements, if there are any. */
  Frame field[MOST_RASTERS], bar[MOST_RASTERS], history;
} Page;

/** Chooses the panels and fits them to the shape of the domain. A target of zero gets none, and a
 * flow without control shows its pressure. The solution must outlive the page. */
Page page_plan(const Solution *solution);

/** Draws the page. A failure of cairo's shows only in the status of `cairo`. */
bool page_draw(Pool *pool, cairo_t *cairo, const Page *page);

#endif
