/** @file
 * The encodings in which editors and spreadsheets save text. */
#ifndef TEXT_ENCODING_H
#define TEXT_ENCODING_H

#include "base/pool.h"
#include "text/span.h"

/** "UTF-16LE" or the like if the bytes start as text in wide characters does, otherwise NULL. */
const char *encoding_wide(Span bytes);

/** Text in UTF-8 without its byte-order mark, if it has one. */
Span encoding_without_mark(Span text);

/** Turns UTF-16 and UTF-32 into UTF-8, and drops a byte-order mark. Other bytes stay in place. */
bool encoding_decode(Pool *pool, Span *text);

/** A copy in UTF-8, for which bytes that are not UTF-8 are read as Latin-1; NULL on failure. */
const char *encoding_repair(Pool *pool, Span text);

#endif
