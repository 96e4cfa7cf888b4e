/** @file
 * Any bytes are either refused with a message, or give usable measurements. A first line that
 * starts with `=` is the choice of columns. */
#include "text/measurements.h"
#include "target.h"
#include "text/span.h"
#include "text/text.h"
#include <math.h>
#include <stdlib.h>

/** Every point lies in the box and has a finite velocity. */
static bool is_usable(const Measurements *data) {
  bool usable = data->count >= 1 && data->count <= data->rows && (data->dim == 2 || data->dim == 3);
  for (Index k = 0; usable && k < data->count; k++)
    for (int axis = 0; axis < 3; axis++) {
      const double x = data->position[k].x[axis];
      usable &=
          data->low.x[axis] <= x && x <= data->high.x[axis] && isfinite(data->velocity[k].x[axis]);
    }
  return usable;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  Error error = {0};
  Pool pool = {.error = &error};
  Span text = {(const char *)bytes, (const char *)bytes + size};
  const char *columns = NULL;
  if (span_starts(text, "=")) {
    const Span choice = {text.at + 1, span_find(text, '\n')};
    columns = text_trimmed(&pool, choice.at, span_length(choice));
    text.at = choice.end;
  }
  Measurements data;
  const bool done = measurements_parse(&pool, "data", text.at, span_length(text), columns,
                                       (WarningSink){0}, &data);
  if (done != (error.status == STOKESMG_OK) || (done ? !is_usable(&data) : !error.message[0]))
    abort();
  pool_free(&pool);
  return 0;
}
