#include "plot/panel.h"

#include "plot/streamlines.h"
#include <math.h>

/** In pixels: the largest spot of a measurement, and the band along a part of the boundary. */
static const double widest_spot = 16, band = 15;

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
    panel->shading = field_pressure_shading(&raster);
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
  panel->shading.high = fmax(raster.peak, arrows->peak);
  return ready;
}

static void clip(Shading *shading, double high) {
  *shading = (Shading){.high = high, .clipped = shading->high > high};
}

/* Neither outliers nor the fit's guess where nothing was measured may wash out the measurements. */
void panel_share_shading(const Solution *solution, Panel *target, Panel *velocity) {
  const double wanted = target->shading.high, reached = velocity->shading.high;
  const double bulk = field_bulk(target->arrows.count, target->arrows.vector).high;
  const bool data = shows_data(solution, target);
  double high = fmax(wanted, reached);
  if (data && bulk > 0 && high > 1.5 * bulk)
    high = 1.2 * bulk;
  if (high >= 2 * wanted)
    return;
  clip(&target->shading, high);
  if (high < 2 * reached)
    clip(&velocity->shading, high);
}

Label panel_title(const Solution *solution, const Panel *panel) {
  static const char *const title[] = {[QUANTITY_TARGET] = "Target |u_{D}|",
                                      [QUANTITY_VELOCITY] = "Velocity |u|",
                                      [QUANTITY_CONTROL] = "Control |f|",
                                      [QUANTITY_PRESSURE] = "Pressure p"};
  return label_format("%s%s",
                      shows_data(solution, panel) ? "Measured |d|" : title[panel->raster.quantity],
                      panel->shading.clipped ? ", clipped" : "");
}

bool panel_draw(Pool *pool, cairo_t *cairo, Frame frame, const Slice *slice, const Panel *panel) {
  field_paint(cairo, frame, &panel->raster, panel->shading);
  field_draw_outline(cairo, frame, slice, panel->facets);
  return streamlines_draw(pool, cairo, frame, &panel->raster) &&
         arrows_draw(pool, cairo, frame, &panel->raster, &panel->arrows, panel->shading.high);
}
