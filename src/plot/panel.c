#include "plot/panel.h"

#include "plot/streamlines.h"
#include <math.h>

/** In pixels: the largest spot of a measurement, and the band along a part of the boundary. */
static const double widest_spot = 12, band = 15;

/** Spots that just cover the domain if the points lie on a square grid. */
static double spot_radius(const Raster *raster, Index points) {
  int inside = 0;
  for (int k = 0; k < raster->columns * raster->rows; k++)
    inside += raster->sample[k].cover != COVER_OUTSIDE;
  return fmin(fmax(0.72 * sqrt((double)inside / points), 0.8), widest_spot);
}

static bool shows_data(const Solution *solution, const Panel *panel) {
  return panel->raster.quantity == QUANTITY_TARGET && solution->data.count > 0;
}

bool panel_prepare(Pool *pool, const Slice *slice, const Solution *solution, Raster raster,
                   Panel *panel) {
  *panel = (Panel){.raster = raster};
  if (raster.quantity == QUANTITY_PRESSURE) {
    panel->range = field_pressure_range(&raster);
    return true;
  }
  if (raster.quantity == QUANTITY_CONTROL)
    panel->facets = solution->controlled.boundary;
  if (raster.quantity == QUANTITY_TARGET)
    panel->facets = solution->observed.boundary;
  Arrows *arrows = &panel->arrows;
  bool ready = true;
  if (shows_data(solution, panel))
    ready = arrows_of_data(pool, slice, &solution->data, arrows) &&
            arrows_stamp(pool, arrows, spot_radius(&raster, arrows->count), &panel->raster);
  else if (panel->facets.count > 0)
    ready = arrows_on_facets(pool, slice, solution, raster.quantity, panel->facets, arrows) &&
            arrows_stamp(pool, arrows, band, &panel->raster);
  panel->range.high = fmax(raster.peak, arrows->peak);
  return ready;
}

/* Measurements have outliers, so they take the scale of the fitted field if that is near most. */
void panel_share_range(const Solution *solution, Panel *target, Panel *velocity) {
  const double high = velocity->range.high;
  Index above = 0;
  for (Index k = 0; k < target->arrows.count; k++)
    above += target->arrows.vector[k].value > 2 * high;
  if (target->range.high < 2 * high && high < 2 * target->range.high)
    target->range.high = velocity->range.high = fmax(target->range.high, high);
  else if (shows_data(solution, target) && above > 0 && above <= target->arrows.count / 20)
    target->range = (Shading){.high = high, .clipped = true};
}

Label panel_title(const Solution *solution, const Panel *panel) {
  static const char *const title[] = {[QUANTITY_TARGET] = "Target |u_{D}|",
                                      [QUANTITY_VELOCITY] = "Velocity |u|",
                                      [QUANTITY_CONTROL] = "Control |f|",
                                      [QUANTITY_PRESSURE] = "Pressure p"};
  return label_format("%s%s",
                      shows_data(solution, panel) ? "Measured |d|" : title[panel->raster.quantity],
                      panel->range.clipped ? ", clipped" : "");
}

bool panel_draw(Pool *pool, cairo_t *cairo, Frame frame, const Slice *slice, const Panel *panel) {
  field_paint(cairo, frame, &panel->raster, panel->range);
  field_draw_outline(cairo, frame, slice, panel->facets);
  return streamlines_draw(pool, cairo, frame, &panel->raster) &&
         arrows_draw(pool, cairo, frame, &panel->raster, &panel->arrows, panel->range.high);
}
