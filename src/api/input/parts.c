#include "api/input/parts.h"

#include "text/text.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef bool PartTest(const Part *part, const char *text);

static bool has_name(const Part *part, const char *name) {
  return strcmp(part->name, name) == 0;
}

static bool has_tag(const Part *part, const char *tag) {
  double number;
  return text_to_number(tag, &number) && number == part->tag;
}

/** The number of facets in the parts that pass a test, or -1 if none does. */
static Size count_facets(const Mesh *mesh, PartTest *test, const char *text) {
  Size count = -1;
  for (Index i = 0; i < mesh->part_count; i++)
    if (test(&mesh->part[i], text))
      count = (count < 0 ? 0 : count) + mesh->part[i].facet_count;
  return count;
}

static bool refuse_unknown(const Mesh *mesh, const char *text, Error *error) {
  char known[800] = "";
  for (Index i = 0; i < mesh->part_count; i++) {
    const Part *part = &mesh->part[i];
    char item[128];
    (void)snprintf(item, sizeof item, *part->name ? "%d '%.100s'" : "%d", part->tag, part->name);
    text_list_add(known, sizeof known, item);
  }
  return error_set(error, STOKESMG_BAD_INPUT, "unknown part '%.100s'; %s%s", text,
                   *known ? "the parts are " : "the mesh has no named or tagged boundary", known);
}

static int compare_faces(const void *a, const void *b) {
  return *(const Index *)a - *(const Index *)b;
}

/** Moves the boundary facets among `count` face numbers to the front, each once. Returns how many
 * of the others are interior. */
static Size keep_boundary(const Topology *topology, Size count, Index *face, Facets *facets) {
  Size interior = 0;
  *facets = (Facets){.face = face};
  qsort(face, (size_t)count, sizeof *face, compare_faces);
  for (Size k = 0; k < count; k++)
    if (face[k] == NO_INDEX || !topology_is_unshared(topology, face[k]))
      interior++;
    else if (facets->count == 0 || face[k] != face[facets->count - 1])
      face[facets->count++] = face[k];
  return interior;
}

bool parts_find_facets(Pool *pool, const Topology *topology, const char *part, WarningSink warnings,
                       Facets *facets) {
  const Mesh *mesh = topology->mesh;
  PartTest *test = count_facets(mesh, has_name, part) >= 0 ? has_name : has_tag;
  const Size count = count_facets(mesh, test, part);
  if (count < 0)
    return refuse_unknown(mesh, part, pool->error);
  Index *face = POOL_NEW(pool, Index, count);
  Size found = 0;
  for (const Part *each = mesh->part; face && each < mesh->part + mesh->part_count; each++)
    if (test(each, part) &&
        topology_find_facets(pool, topology, each->facet_count, each->facet, face + found))
      found += each->facet_count;
  if (!face || found < count)
    return false;
  const Size interior = keep_boundary(topology, count, face, facets);
  if (facets->count == 0)
    return error_set(pool->error, STOKESMG_BAD_INPUT,
                     "the part '%.100s' %s, so it cannot take a boundary condition", part,
                     interior ? "lies inside the domain" : "has no facets");
  if (interior > 0)
    warning_send(warnings,
                 "the condition on '%.100s' holds on its %d boundary facets, and not on its %lld "
                 "interior ones",
                 part, facets->count, (long long)interior);
  return true;
}
