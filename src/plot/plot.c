#include "plot/plot.h"

#include "output/output_file.h"
#include "plot/chart.h"
#include "plot/page.h"
#include <cairo-pdf.h>
#include <cairo-svg.h>

typedef enum { PLOT_PNG, PLOT_SVG, PLOT_PDF, PLOT_FORMATS } PlotFormat;

enum { PNG_PIXELS_PER_POINT = 3 };

/** What goes into a file. A failure of cairo's shows only in the status of `cairo`. */
typedef struct {
  double width, height;
  bool (*draw)(Pool *pool, cairo_t *cairo, const void *subject);
  const void *subject;
} Drawing;

static bool find_format(const char *path, PlotFormat *format, Error *error) {
  static const char *const extension[PLOT_FORMATS] = {".png", ".svg", ".pdf"};
  for (*format = PLOT_PNG; *format < PLOT_FORMATS; ++*format)
    if (output_has_extension(path, extension[*format]))
      return true;
  return error_set(error, STOKESMG_BAD_INPUT,
                   "cannot write '%.800s': the name of a plot must end in .png, .svg or .pdf",
                   path);
}

static cairo_status_t pass_bytes(void *file, const unsigned char *bytes, unsigned int count) {
  return output_write(file, bytes, count) ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_WRITE_ERROR;
}

static cairo_surface_t *create_surface(PlotFormat format, const Drawing *page, OutputFile *file) {
  if (format == PLOT_PDF)
    return cairo_pdf_surface_create_for_stream(pass_bytes, file, page->width, page->height);
  if (format == PLOT_SVG)
    return cairo_svg_surface_create_for_stream(pass_bytes, file, page->width, page->height);
  cairo_surface_t *image =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, PNG_PIXELS_PER_POINT * (int)page->width,
                                 PNG_PIXELS_PER_POINT * (int)page->height);
  cairo_surface_set_device_scale(image, PNG_PIXELS_PER_POINT, PNG_PIXELS_PER_POINT);
  return image;
}

/** Has cairo write out what was drawn on a surface. */
static cairo_status_t finish_surface(PlotFormat format, cairo_surface_t *surface,
                                     OutputFile *file) {
  if (format == PLOT_PNG)
    return cairo_surface_write_to_png_stream(surface, pass_bytes, file);
  cairo_surface_finish(surface);
  return cairo_surface_status(surface);
}

static bool render(Pool *pool, const Drawing *drawing, PlotFormat format, OutputFile *file) {
  cairo_surface_t *surface = create_surface(format, drawing, file);
  cairo_t *cairo = cairo_create(surface);
  const bool drawn = drawing->draw(pool, cairo, drawing->subject);
  cairo_status_t status = cairo_status(cairo);
  cairo_destroy(cairo);
  if (drawn && status == CAIRO_STATUS_SUCCESS)
    status = finish_surface(format, surface, file);
  cairo_surface_destroy(surface);
  if (status != CAIRO_STATUS_SUCCESS)
    return error_set(pool->error,
                     status == CAIRO_STATUS_NO_MEMORY ? STOKESMG_NO_MEMORY : STOKESMG_FAILED,
                     "cannot draw the plot: %s", cairo_status_to_string(status));
  return drawn;
}

bool plot_check_path(const char *path, Error *error) {
  PlotFormat format;
  return find_format(path, &format, error) && output_check(path, error);
}

static bool write_drawing(const Drawing *drawing, const char *path, Error *error) {
  Pool pool = {.error = error};
  PlotFormat format;
  OutputFile *file = find_format(path, &format, error) ? output_open(&pool, path) : NULL;
  const bool written = file && render(&pool, drawing, format, file) && output_commit(file);
  pool_free(&pool);
  return written;
}

static bool draw_page(Pool *pool, cairo_t *cairo, const void *page) {
  return page_draw(pool, cairo, page);
}

bool plot_write(const Solution *solution, const char *path, Error *error) {
  const Page page = page_plan(solution);
  return write_drawing(&(Drawing){page.width, page.height, draw_page, &page}, path, error);
}

static bool draw_l_curve(Pool *pool, cairo_t *cairo, const void *curve) {
  (void)pool;
  chart_draw_l_curve(cairo, curve);
  return true;
}

bool plot_l_curve(Index count, const double *alpha, const double *misfit,
                  const double *control_norm, const char *path, Error *error) {
  const LCurve curve = {count, alpha, misfit, control_norm};
  return write_drawing(&(Drawing){L_CURVE_WIDTH, L_CURVE_HEIGHT, draw_l_curve, &curve}, path,
                       error);
}
