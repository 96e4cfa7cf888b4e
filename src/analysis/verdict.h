/** @file
 * Whether a property holds. */
#ifndef ANALYSIS_VERDICT_H
#define ANALYSIS_VERDICT_H

/** A verdict is open if a figure that it needs is missing. */
typedef enum { VERDICT_OPEN, VERDICT_HOLDS, VERDICT_FAILS } Verdict;

/** A property, as reports name it. */
typedef struct {
  const char *name;
  const char *test; /**< What has to be true. */
} Property;

#endif
