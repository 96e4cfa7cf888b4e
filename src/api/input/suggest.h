/** @file
 * The known word that a mistyped one most resembles. */
#ifndef API_INPUT_SUGGEST_H
#define API_INPUT_SUGGEST_H

#include <stddef.h>

/** Start one as `Suggestion s = {.typed = word, .length = bytes}`. */
typedef struct {
  const char *typed;
  size_t length;
  const char *best; /**< NULL until a word comes close enough. */
  size_t distance;
} Suggestion;

/** Makes a word the best, if it is closer than the others and close enough: a few slips of the
 * fingers away, or what the typed word is the beginning of. Case does not count. */
void suggest_consider(Suggestion *suggestion, const char *word);

#endif
