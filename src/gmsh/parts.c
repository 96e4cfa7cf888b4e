/** @file
 * The parts and the groups of cells of a mesh, from the physical groups of an MSH file. */
#include "gmsh/mesh.h"

#include "inspect/search/repeats.h"
#include "text/text.h"
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>

static const GmshEntity *find_entity(const GmshEntities *list, uint64_t key) {
  const Index place = keyed_find(list->count, list->by_key, key);
  return place == NO_INDEX ? NULL : &list->entity[list->by_key[place].item];
}

/** The physical groups of an element, if it has dimension `dim`. */
static GmshEntity groups_of(const GmshFile *file, const GmshElement *element, int dim) {
  if (element->shape->dim != dim)
    return (GmshEntity){0};
  if (file->version == MSH_2)
    return (GmshEntity){1, &element->owner};
  const uint64_t key = gmsh_key(element->shape->dim, element->owner);
  const GmshEntity *entity = find_entity(&file->partitioned, key);
  if (!entity)
    entity = find_entity(&file->whole, key);
  return entity ? *entity : (GmshEntity){0};
}

/** Every element in every group of a dimension, sorted by the group's tag; NULL on failure. */
static Keyed *list_members(const GmshAssembly *assembly, int dim, Index *count) {
  const GmshFile *file = assembly->file;
  Size most = 0;
  for (Index i = 0; i < file->element_count; i++)
    most += groups_of(file, &file->element[i], dim).group_count;
  /* Many elements in many groups could ask for memory quadratic in the size of the file. */
  if (most > file->bytes || most > INDEX_LIMIT)
    error_set(assembly->pool->error, STOKESMG_TOO_LARGE,
              "the physical groups overlap too much: together they hold %" PRId64 " elements",
              most);
  Keyed *member = POOL_NEW(assembly->scratch, Keyed, most);
  for (Index i = 0; member && i < file->element_count; i++) {
    const GmshEntity groups = groups_of(file, &file->element[i], dim);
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
static const char *name_of(const GmshAssembly *assembly, int dim, int tag) {
  const GmshFile *file = assembly->file;
  Index place = keyed_find(file->name_count, file->name_by_key, gmsh_key(dim, tag));
  if (place == NO_INDEX)
    place = keyed_find(file->name_count, file->name_by_key, gmsh_key(ANY_DIMENSION, tag));
  return place == NO_INDEX
             ? ""
             : text_format(assembly->pool, "%s", file->name[file->name_by_key[place].item]);
}

static Index count_groups(Index count, const Keyed *member) {
  Index groups = 0;
  for (Index i = 0; i < count; i++)
    groups += i == 0 || member[i].key != member[i - 1].key;
  return groups;
}

/** Cuts the members into parts, closing the gaps that repeated facets leave. */
static bool form_parts(GmshAssembly *assembly, Index count, const Keyed *member, Simplex *facet) {
  Mesh *mesh = assembly->mesh;
  const Index *same = repeats_find(assembly->scratch, count, facet, mesh->dim, mesh->vertex_count);
  int *latest_tag = POOL_NEW(assembly->scratch, int, count);
  mesh->part = POOL_NEW(assembly->pool, Part, count_groups(count, member));
  if (!same || !latest_tag || !mesh->part)
    return false;
  for (Index i = 0; i < count;) {
    const int tag = (int)member[i].key;
    Part part = {.tag = tag, .name = name_of(assembly, mesh->dim - 1, tag), .facet = facet + i};
    if (!part.name)
      return false;
    for (; i < count && (int)member[i].key == tag; latest_tag[same[i++]] = tag)
      if (latest_tag[same[i]] != tag)
        part.facet[part.facet_count++] = facet[i];
    mesh->part[mesh->part_count++] = part;
  }
  return true;
}

static bool assemble_cell_groups(GmshAssembly *assembly) {
  Mesh *mesh = assembly->mesh;
  Index count = 0;
  const Keyed *member = list_members(assembly, mesh->dim, &count);
  if (!member)
    return false;
  int *latest_tag = POOL_NEW(assembly->scratch, int, mesh->cell_count);
  Index *cells = POOL_NEW(assembly->pool, Index, count);
  mesh->group = POOL_NEW(assembly->pool, CellGroup, count_groups(count, member));
  if (!latest_tag || !cells || !mesh->group)
    return false;
  for (Index i = 0; i < count;) {
    const int tag = (int)member[i].key;
    CellGroup group = {.tag = tag, .name = name_of(assembly, mesh->dim, tag), .cell = cells + i};
    if (!group.name)
      return false;
    for (; i < count && (int)member[i].key == tag; i++) {
      const Index cell = assembly->cell_of_element[member[i].item];
      if (latest_tag[cell] != tag)
        group.cell[group.cell_count++] = cell;
      latest_tag[cell] = tag;
    }
    mesh->group[mesh->group_count++] = group;
  }
  return true;
}

bool gmsh_assemble_parts(GmshAssembly *assembly) {
  Index count = 0;
  const Keyed *member = list_members(assembly, assembly->mesh->dim - 1, &count);
  Simplex *facet = POOL_NEW(assembly->pool, Simplex, count);
  if (!member || !facet)
    return false;
  for (Index i = 0; i < count; i++)
    if (!facet_of(assembly, member[i], &facet[i]))
      return false;
  return form_parts(assembly, count, member, facet) && assemble_cell_groups(assembly);
}
