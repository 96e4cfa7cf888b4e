#include "text/table/names.h"

#include <stdio.h>
#include <string.h>

#define LENGTHS "m mm cm dm km nm um µm μm \xB5m in inch ft px pix pixel pixels micron microns"

Span name_unbracket(Span unit) {
  const bool bracketed =
      span_length(unit) >= 2 && strchr("[({", unit.at[0]) && strchr("])}", unit.end[-1]);
  return bracketed ? span_trim((Span){unit.at + 1, unit.end - 1}) : unit;
}

/** Whether it starts with a unit of length, as `mm`, `m/s` and `m_per_s` do. */
static bool is_unit(Span text) {
  const char *end = text.at;
  while (end < text.end && !strchr("/_ .*", *end))
    end++;
  const Span first = {text.at, end};
  return span_is_among(text, "mps ms ms-1 mms") ||
         (span_is_among(first, LENGTHS) && !span_starts(text, "in ") && !span_starts(text, "in_"));
}

/** A unit is in brackets at the end, or follows a blank, `_`, `/`, a comma or the word "in". */
static void split_unit(ColumnName *name) {
  const Span whole = name->whole;
  name->bare = whole;
  name->unit = (Span){whole.end, whole.end};
  for (const char *c = whole.at + 1; c < whole.end; c++) {
    const Span rest = {c, whole.end}, spaced = span_trim(rest);
    const Span after = spaced.at > c ? spaced : span_trim((Span){c + 1, whole.end});
    const Span inside = name_unbracket(rest);
    const bool index = span_length(inside) == 1 && span_is_among(inside, "0 1 2 3 x y z");
    if (inside.at != rest.at && !index)
      name->unit = inside;
    else if (span_starts(rest, " in "))
      name->unit = span_trim((Span){c + strlen(" in "), whole.end});
    else if ((spaced.at > c || strchr("_/,", *c)) && is_unit(after))
      name->unit = after;
    else
      continue;
    name->bare = span_trim((Span){whole.at, c});
    return;
  }
}

/** The name in small letters, without what only separates its words. False if it is too long. */
static bool squeeze(Span name, char *key, size_t capacity) {
  size_t length = 0;
  for (const char *c = name.at; c < name.end && length < capacity; c++)
    if (!char_is_space(*c) && !strchr("#_:.-?[]()'\"", *c))
      key[length++] = char_lower(*c);
    else if (*c == '\'' && *name.at != '\'') // A prime, not a quote.
      key[length++] = *c;
  if (length < capacity)
    key[length] = '\0';
  return length > 0 && length < capacity;
}

/** What a vector is whose name, without the component, is `stem`. */
static Content content_of(Span stem, char component) {
  if (strchr("uvw", component)) {
    if (span_is_empty(stem) || span_is_among(stem, "vel velocity component velocitycomponent"))
      return HOLDS_VELOCITY;
    return span_is_among(stem, "mean avg average meanvelocity averagevelocity displacement")
               ? HOLDS_MAYBE_VELOCITY
               : HOLDS_OTHER;
  }
  if (char_is_digit(component) ? span_is(stem, "x") : span_is_empty(stem))
    return HOLDS_POSITION;
  if (span_is_among(stem, "pos position positions point points coord coords coordinate coordinates "
                          "pointcoordinates location cellcenters centroid"))
    return HOLDS_POSITION;
  if (span_is_among(stem, "u v vel velocity velocities velocityvectors velocityv velocityu"))
    return HOLDS_VELOCITY;
  return span_is_among(stem,
                       "d disp displacement speed umean vmean meanu meanv uavg vavg avgu avgv "
                       "meanvelocity velocitymean averagevelocity")
             ? HOLDS_MAYBE_VELOCITY
             : HOLDS_OTHER;
}

/** Tries one letter or digit of the name as the component, and the rest as the vector. */
static bool read_component(ColumnName *name, Span stem, char component) {
  static const char COMPONENTS[] = "xyzuvw0123";
  const char *found = strchr(COMPONENTS, component);
  if (!found || content_of(stem, component) == HOLDS_OTHER)
    return false;
  const int place = (int)(found - COMPONENTS);
  name->content = content_of(stem, component);
  name->numbered = char_is_digit(component);
  name->component = name->numbered ? component - '0' : place % 3;
  (void)snprintf(name->vector, sizeof name->vector, "%c%.*s",
                 name->numbered ? '0' : "xu"[place / 3], (int)span_length(stem), stem.at);
  return true;
}

ColumnName name_read(Span name) {
  ColumnName result = {.whole = name, .bare = name, .unit = name};
  char text[sizeof result.vector - 1];
  if (span_is_empty(name))
    return result;
  split_unit(&result);
  if (!squeeze(result.bare, text, sizeof text))
    return result;
  const Span key = span_of(text);
  if (span_is_among(key, "valid isvalid validity chc vtkvalidpointmask"))
    result.content = HOLDS_VALID;
  else if (span_is_among(key, "mask masked ismasked flag flags isnan invalid outlier"))
    result.content = HOLDS_MASK;
  else if (span_is_among(key, "vectortype typevector"))
    result.content = HOLDS_TYPE;
  else if (!read_component(&result, (Span){key.at, key.end - 1}, key.end[-1]))
    read_component(&result, (Span){key.at + 1, key.end}, key.at[0]);
  return result;
}
