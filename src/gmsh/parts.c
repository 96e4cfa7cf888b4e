/** @file
 * The parts of a mesh from the physical groups of an MSH file. */
#include "gmsh/mesh.h"

#include "text/text.h"
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>

static const GmshEntity *find_entity(const GmshEntities *list, uint64_t key) {
  const Index place = keyed_find(list->count, list->by_key, key);
  return place == NO_INDEX ? NULL : &list->entity[list->by_key[place].item];
}

/** The physical groups of an element, if it has the dimension of a facet. */
static GmshEntity groups_of(const GmshAssembly *assembly, const GmshElement *element) {
  const GmshFile *file = assembly->file;
  if (element->shape->dim != assembly->mesh->dim - 1)
    return (GmshEntity){0};
  if (file->version == MSH_2)
    return (GmshEntity){1, &element->owner};
  const uint64_t key = gmsh_key(element->shape->dim, element->owner);
  const GmshEntity *entity = find_entity(&file->partitioned, key);
  if (!entity)
    entity = find_entity(&file->whole, key);
  return entity ? *entity : (GmshEntity){0};
}

/** Every element in every group of facets, sorted by the group's tag; NULL on failure. */
static Keyed *list_members(const GmshAssembly *assembly, Index *count) {
  const GmshFile *file = assembly->file;
  Size most = 0;
  for (Index i = 0; i < file->element_count; i++)
    most += groups_of(assembly, &file->element[i]).group_count;
  /* Many facets in many groups could ask for memory quadratic in the size of the file. */
  if (most > file->bytes || most > INDEX_LIMIT)
    error_set(assembly->pool->error, STOKESMG_TOO_LARGE,
              "the physical groups overlap too much: together they hold %" PRId64 " facets", most);
  Keyed *member = POOL_NEW(assembly->scratch, Keyed, most);
  for (Index i = 0; member && i < file->element_count; i++) {
    const GmshEntity groups = groups_of(assembly, &file->element[i]);
    for (Index g = 0; g < groups.group_count; g++)
      if (groups.group[g] != 0 && groups.group[g] != INT_MIN) /* Zero stands for no group. */
        member[(*count)++] = (Keyed){(uint64_t)abs(groups.group[g]), i};
  }
  return member && keyed_sort(assembly->pool->error, *count, member) ? member : NULL;
}

static bool facet_of(const GmshAssembly *assembly, Keyed member, Simplex *facet) {
  const GmshElement *element = &assembly->file->element[member.item];
  if (!gmsh_corners(assembly, element, facet))
    return false;
  bool in_mesh = element->shape->corners == assembly->mesh->dim;
  for (int i = 0; i < assembly->mesh->dim; i++) {
    facet->vertex[i] = assembly->vertex_of_node[facet->vertex[i]];
    in_mesh &= facet->vertex[i] != NO_INDEX;
  }
  return in_mesh ||
         error_set(assembly->pool->error, STOKESMG_BAD_INPUT,
                   "element %" PRIu64 " of physical group %" PRIu64 " is not a facet of any cell",
                   element->tag, member.key);
}

/** A copy of a group's name that lasts as long as the mesh; NULL on failure. */
static const char *name_of(const GmshAssembly *assembly, int tag) {
  const GmshFile *file = assembly->file;
  const uint64_t key = gmsh_key(assembly->mesh->dim - 1, tag);
  const Index place = keyed_find(file->name_count, file->name_by_key, key);
  return place == NO_INDEX
             ? ""
             : text_format(assembly->pool, "%s", file->name[file->name_by_key[place].item]);
}

/** Cuts the members into parts, closing the gaps that repeated facets leave. */
static bool form_parts(GmshAssembly *assembly, Index count, const Keyed *member, Simplex *facet) {
  Mesh *mesh = assembly->mesh;
  Index groups = 0;
  for (Index i = 0; i < count; i++)
    groups += i == 0 || member[i].key != member[i - 1].key;
  const bool *repeats = gmsh_find_repeats(assembly->scratch, count, facet, mesh->dim, member);
  mesh->part = POOL_NEW(assembly->pool, Part, groups);
  if (!repeats || !mesh->part)
    return false;
  for (Index i = 0; i < count;) {
    const int tag = (int)member[i].key;
    Part part = {.tag = tag, .name = name_of(assembly, tag), .facet = facet + i};
    if (!part.name)
      return false;
    for (; i < count && (int)member[i].key == tag; i++)
      if (!repeats[i])
        part.facet[part.facet_count++] = facet[i];
    mesh->part[mesh->part_count++] = part;
  }
  return true;
}

bool gmsh_assemble_parts(GmshAssembly *assembly) {
  Index count = 0;
  const Keyed *member = list_members(assembly, &count);
  Simplex *facet = POOL_NEW(assembly->pool, Simplex, count);
  if (!member || !facet)
    return false;
  for (Index i = 0; i < count; i++)
    if (!facet_of(assembly, member[i], &facet[i]))
      return false;
  return form_parts(assembly, count, member, facet);
}
