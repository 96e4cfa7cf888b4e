/** @file
 * One panel of a plot: a quantity in colour, under streamlines or arrows. */
#ifndef PLOT_PANEL_H
#define PLOT_PANEL_H

#include "plot/arrows.h"
#include "plot/field.h"

/** A quantity, ready to be drawn. */
typedef struct {
  Raster raster;
  Shading shading;
  Facets facets; /**< Those on which it is controlled or observed. */
  Arrows arrows; /**< Its values on those, or the measurements. */
} Panel;

/** Completes a panel from the raster that was sampled for it. */
bool panel_prepare(Pool *pool, const Slice *slice, const Solution *solution, Raster raster,
                   Panel *panel);

/** Gives the panels of a target and of the velocity one scale, unless that would wash one out. */
void panel_share_shading(const Solution *solution, Panel *target, Panel *velocity);

/** What the panel shows. */
Label panel_title(const Solution *solution, const Panel *panel);

/** Draws the panel in a frame. */
bool panel_draw(Pool *pool, cairo_t *cairo, Frame frame, const Slice *slice, const Panel *panel);

#endif
