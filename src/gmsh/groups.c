/** @file
 * The sections that describe physical groups: their names, and the entities that form them. */
#include "gmsh/file.h"

#include <limits.h>
#include <string.h>

bool gmsh_read_names(Pool *pool, Scanner *scanner, GmshFile *file) {
  const Index count = scan_fitting(scanner, scan_size(scanner), 2, "names");
  file->name = POOL_NEW(pool, const char *, count);
  file->name_by_key = POOL_NEW(pool, Keyed, count);
  if (!file->name_by_key)
    return false;
  for (Index i = 0; i < count && scan_ok(scanner); i++) {
    const int first = scan_int(scanner);
    const bool has_dim = scan_is_at_number(scanner);
    const int tag = has_dim ? scan_int(scanner) : first;
    file->name_by_key[i] = (Keyed){
        gmsh_key(has_dim ? first : ANY_DIMENSION, tag < 0 && tag != INT_MIN ? -tag : tag), i};
    file->name[i] = scan_name(scanner, pool);
  }
  file->name_count = count;
  return keyed_sort(pool->error, count, file->name_by_key);
}

/** Passes over a count and so many tuples of `width` ints. */
static void skip_list(Scanner *scanner, int width, const char *things) {
  scan_skip_ints(scanner, width * scan_fitting(scanner, scan_size(scanner), width, things));
}

/** Reads what follows an entity's tag. */
static GmshEntity read_entity(Pool *pool, Scanner *scanner, GmshVersion version, int dim,
                              bool partitioned) {
  int parent_dim = dim;
  if (partitioned) {
    parent_dim = scan_int(scanner);
    scan_int(scanner); /* The parent's tag. */
    skip_list(scanner, 1, "partitions");
  }
  scan_skip_reals(scanner, dim == 0 && version == MSH_41 ? 3 : 6); /* A point or a box. */
  const Index count = scan_fitting(scanner, scan_size(scanner), 1, "physical tags");
  int *group = count ? POOL_NEW(pool, int, count) : NULL;
  for (Index i = 0; group && i < count; i++)
    group[i] = scan_int(scanner);
  if (dim > 0)
    skip_list(scanner, 1, "bounding entities");
  /* A cut between partitions lists the groups of the region that it cuts, which are not its own. */
  return (GmshEntity){parent_dim == dim ? count : 0, group};
}

bool gmsh_read_entities(Pool *pool, Scanner *scanner, GmshFile *file) {
  enum { SHORTEST_ENTITY = 5 };
  const bool partitioned = strcmp(scanner->section, "PartitionedEntities") == 0;
  GmshEntities *list = partitioned ? &file->partitioned : &file->whole;
  if (file->binary)
    scan_begin_binary(scanner);
  if (partitioned) {
    scan_size(scanner); /* The number of partitions. */
    skip_list(scanner, 2, "ghost entities");
  }
  Index count[4];
  uint64_t claimed = 0;
  for (int dim = 0; dim < 4; dim++) {
    count[dim] = scan_fitting(scanner, scan_size(scanner), SHORTEST_ENTITY, "entities");
    claimed += (uint64_t)count[dim];
  }
  const Index total = scan_fitting(scanner, claimed, SHORTEST_ENTITY, "entities");
  list->entity = POOL_NEW(pool, GmshEntity, total);
  list->by_key = POOL_NEW(pool, Keyed, total);
  if (!list->by_key)
    return false;
  for (int dim = 0; dim < 4; dim++)
    for (Index i = 0; i < count[dim] && scan_ok(scanner); i++, list->count++) {
      list->by_key[list->count] = (Keyed){gmsh_key(dim, scan_int(scanner)), list->count};
      list->entity[list->count] = read_entity(pool, scanner, file->version, dim, partitioned);
    }
  return keyed_sort(pool->error, list->count, list->by_key);
}
