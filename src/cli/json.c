#include "cli/json.h"

#include "text/text.h"
#include <math.h>
#include <stdlib.h>

static void write_string(FILE *stream, const char *text) {
  fputc('"', stream);
  while (*text) {
    const int length = text_character_length(text);
    if (length == 0)
      fputs("\\ufffd", stream);
    else if (*text == '"' || *text == '\\')
      fprintf(stream, "\\%c", *text);
    else if ((unsigned char)*text < 0x20)
      fprintf(stream, "\\u%04x", (unsigned char)*text);
    else
      fwrite(text, 1, (size_t)length, stream);
    text += length > 0 ? length : 1;
  }
  fputc('"', stream);
}

static void begin_value(Json *json, const char *key) {
  if (json->needs_comma)
    fputs(", ", json->stream);
  json->needs_comma = true;
  if (key) {
    write_string(json->stream, key);
    fputs(": ", json->stream);
  }
}

void json_open(Json *json, const char *key, char bracket) {
  begin_value(json, key);
  fputc(bracket, json->stream);
  json->needs_comma = false;
  json->depth++;
}

void json_close(Json *json, char bracket) {
  fputc(bracket, json->stream);
  json->needs_comma = true;
  if (--json->depth == 0)
    fputc('\n', json->stream);
}

void json_number(Json *json, const char *key, double number) {
  char text[32] = "null";
  for (int digits = 15; digits <= 17 && isfinite(number); digits++) {
    (void)snprintf(text, sizeof text, "%.*g", digits, number);
    if (strtod(text, NULL) == number)
      break;
  }
  begin_value(json, key);
  fputs(text, json->stream);
}

void json_numbers(Json *json, const char *key, int count, const double *numbers) {
  json_open(json, key, '[');
  for (int i = 0; i < count; i++)
    json_number(json, NULL, numbers[i]);
  json_close(json, ']');
}

void json_bool(Json *json, const char *key, bool value) {
  begin_value(json, key);
  fputs(value ? "true" : "false", json->stream);
}

void json_text(Json *json, const char *key, const char *text) {
  begin_value(json, key);
  write_string(json->stream, text);
}
