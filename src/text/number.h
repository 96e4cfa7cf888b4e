/** @file
 * Decimal numbers, correctly rounded, in any locale. */
#ifndef TEXT_NUMBER_H
#define TEXT_NUMBER_H

#include "text/span.h"

/** Reads the number at the start of `text`, whose decimal sign is `point`, and returns its end:
 * `text.at` if there is none. One that is too large is infinite. */
const char *number_scan(Span text, char point, double *number);

#endif
