/** @file
 * Writes one JSON value on one line. `key` is NULL for that value and for the items of an array. */
#ifndef CLI_JSON_H
#define CLI_JSON_H

#include <stdbool.h>
#include <stdio.h>

/** Start one as `Json json = {.stream = stdout}`. */
typedef struct {
  FILE *stream;
  int depth;
  bool needs_comma;
} Json;

/** Opens an object ('{') or an array ('['). */
void json_open(Json *json, const char *key, char bracket);

/** Closes an object ('}') or an array (']'). The outermost ends the line. */
void json_close(Json *json, char bracket);

/** A number in digits that read back as the same double, or null if it is not finite. */
void json_number(Json *json, const char *key, double number);

/** An array of such numbers. */
void json_numbers(Json *json, const char *key, int count, const double *numbers);

/** true or false. */
void json_bool(Json *json, const char *key, bool value);

/** A string. Bytes that are not UTF-8 become U+FFFD. */
void json_text(Json *json, const char *key, const char *text);

#endif
