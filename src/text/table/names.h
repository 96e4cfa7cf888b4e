/** @file
 * What the name of a column says: `Velocity u [m/s]`, `X mm`, `Points:0`, `isValid`. */
#ifndef TEXT_TABLE_NAMES_H
#define TEXT_TABLE_NAMES_H

#include "text/span.h"

/** What a column holds. The last three say whether a row is valid. */
typedef enum {
  HOLDS_OTHER,
  HOLDS_POSITION,
  HOLDS_VELOCITY,
  HOLDS_MAYBE_VELOCITY, /**< Serves if no column is plainly the velocity. */
  HOLDS_VALID,          /**< Positive in a valid row. */
  HOLDS_MASK,           /**< Zero in a valid row. */
  HOLDS_TYPE            /**< PIVlab's: 0 is masked, 1 and 3 are measured, 2 is rejected. */
} Content;

/** A name, taken apart. */
typedef struct {
  Span whole, bare, unit; /**< `bare` lacks the unit. */
  Content content;
  char vector[32]; /**< What the components of one vector have in common. */
  int component;   /**< From 0 for x or u; if `numbered`, the digit in the name. */
  bool numbered;
} ColumnName;

/** Takes a name apart. */
ColumnName name_read(Span name);

/** Without the brackets around it, if it has any. */
Span name_unbracket(Span unit);

#endif
