/** @file
 * Any text is either refused with a message, or gives a field that can be evaluated. */
#include "text/formula.h"
#include "target.h"
#include "text/text.h"
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  Error error = {0};
  Pool pool = {.error = &error};
  Field field;
  const char *text = text_trimmed(&pool, (const char *)bytes, size);
  const bool done = text && formula_compile(&pool, text, "the field", 2, &field);
  double value[3] = {0};
  if (done && field.evaluate)
    field.evaluate(field.context, (double[]){0.5, -2, 0}, value);
  if (done != (error.status == STOKESMG_OK) || (done ? value[2] != 0 : !error.message[0]))
    abort();
  pool_free(&pool);
  return 0;
}
