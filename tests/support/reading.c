#include "support/reading.h"

#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void collect(const char *message, void *context) {
  Reading *reading = context;
  const size_t length = strlen(reading->warnings);
  snprintf(reading->warnings + length, sizeof reading->warnings - length, "%s\n", message);
  reading->warning_count++;
}

WarningSink reading_start(Reading *reading) {
  pool_free(&reading->pool);
  *reading = (Reading){.pool = {.error = &reading->error}};
  return (WarningSink){collect, reading};
}

bool reading_parse(Reading *reading, const char *bytes, size_t size) {
  char *copy = malloc(size + !size);
  if (!copy)
    abort();
  memcpy(copy, bytes, size);
  const bool done = gmsh_parse(&reading->pool, copy, size, &reading->mesh, reading_start(reading));
  free(copy);
  return done;
}

bool reading_parse_text(Reading *reading, const char *text) {
  return reading_parse(reading, text, strlen(text));
}

void reading_assert_refused(const Reading *reading, const char *words) {
  cr_assert(reading->error.status == STOKESMG_BAD_INPUT && strstr(reading->error.message, words),
            "expected \"%s\", got \"%s\"", words, reading->error.message);
}

void reading_assert_mesh(const Reading *reading, Index cells, Index vertices, double measure) {
  cr_assert_eq(reading->error.status, STOKESMG_OK, "%s", reading->error.message);
  cr_assert_eq(reading->mesh.cell_count, cells);
  cr_assert_eq(reading->mesh.vertex_count, vertices);
  cr_assert_float_eq(mesh_measure(&reading->mesh), measure, 1e-12 * measure);
}

void reading_assert_part(const Reading *reading, Index part, int tag, const char *name,
                         Index facets) {
  cr_assert_lt(part, reading->mesh.part_count);
  cr_assert_eq(reading->mesh.part[part].tag, tag);
  cr_assert_str_eq(reading->mesh.part[part].name, name);
  cr_assert_eq(reading->mesh.part[part].facet_count, facets);
}
