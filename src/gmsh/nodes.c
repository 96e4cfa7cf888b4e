/** @file
 * The nodes of an MSH file. */
#include "gmsh/file.h"

#include <inttypes.h>
#include <string.h>

static void read_tag(Scanner *scanner, GmshFile *file, Index node) {
  file->node_by_tag[node] = (Keyed){gmsh_scan_tag(scanner, file), node};
}

static void read_position(Scanner *scanner, GmshFile *file, Index node) {
  for (int axis = 0; axis < 3; axis++)
    file->position[node].x[axis] = scan_real(scanner);
}

/** MSH 2: one list. A parametric node adds its entity, and its place on a curve or a surface. */
static Index read_list(Scanner *scanner, GmshFile *file) {
  const bool parametric = strcmp(scanner->section, "ParametricNodes") == 0;
  Index node = 0;
  for (; node < file->node_count && scan_ok(scanner) && !scan_is_at_end(scanner); node++) {
    read_tag(scanner, file, node);
    read_position(scanner, file, node);
    if (parametric) {
      const int dim = scan_int(scanner);
      scan_int(scanner); /* The entity. */
      scan_skip_reals(scanner, dim < 3 ? dim : 0);
    }
  }
  return node;
}

/** MSH 4: the nodes of one entity, from number `first`. Version 4.1 lists all their tags ahead. */
static Index read_block(Scanner *scanner, GmshFile *file, Index first) {
  const GmshBlock block = gmsh_scan_block(scanner, file, file->node_count - first);
  const Index end = first + block.count;
  if (block.kind && (block.dim < 0 || block.dim > 3))
    scan_fail(scanner, "parametric nodes lie on an entity of dimension %d", block.dim);
  for (Index node = first; file->version == MSH_41 && node < end && scan_ok(scanner); node++)
    read_tag(scanner, file, node);
  for (Index node = first; node < end && scan_ok(scanner); node++) {
    if (file->version == MSH_40)
      read_tag(scanner, file, node);
    read_position(scanner, file, node);
    scan_skip_reals(scanner, block.kind ? block.dim : 0);
  }
  return block.count;
}

/** A tag may be listed again, but only for the same point. */
static bool check_repeats(Error *error, const GmshFile *file) {
  for (Index i = 1; i < file->node_count; i++) {
    const Keyed a = file->node_by_tag[i - 1], b = file->node_by_tag[i];
    for (int axis = 0; a.key == b.key && axis < 3; axis++)
      if (file->position[a.item].x[axis] != file->position[b.item].x[axis])
        return error_set(error, STOKESMG_BAD_INPUT,
                         "node %" PRIu64 " is defined twice, at different points", a.key);
  }
  return true;
}

bool gmsh_read_nodes(Pool *pool, Scanner *scanner, GmshFile *file) {
  Index blocks = 0;
  file->node_count = gmsh_scan_counts(scanner, file, 4, "nodes", &blocks);
  file->position = POOL_NEW(pool, Position, file->node_count);
  file->node_by_tag = POOL_NEW(pool, Keyed, file->node_count);
  if (!file->position || !file->node_by_tag)
    return false;
  Index found = file->version == MSH_2 ? read_list(scanner, file) : 0;
  for (Index block = 0; block < blocks && scan_ok(scanner); block++)
    found += read_block(scanner, file, found);
  file->missing_nodes = file->node_count - found;
  file->node_count = found;
  return keyed_sort(pool->error, file->node_count, file->node_by_tag) &&
         check_repeats(pool->error, file);
}
