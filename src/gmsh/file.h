/** @file
 * What an MSH file says, before it is understood as a mesh.
 *
 * The versions differ in where an element finds its physical groups. In MSH 2 it names one, and is
 * repeated for each further group. In MSH 4 it belongs to an *entity* (a curve or a surface of the
 * geometry), which lists them all. */
#ifndef GMSH_FILE_H
#define GMSH_FILE_H

#include "base/warning.h"
#include "gmsh/scanner.h"
#include "inspect/keyed.h"

/** The layouts of the format. */
typedef enum { MSH_UNKNOWN, MSH_2, MSH_40, MSH_41 } GmshVersion;

/** A kind of element. */
typedef struct {
  int dim;
  int corners;        /**< They come first among the nodes. A simplex has dim + 1. */
  const char *plural; /**< Its name in messages. */
} GmshShape;

/** An element of any dimension. */
typedef struct {
  uint64_t tag;
  const uint64_t *node; /**< The tags of its corners; for a cell, then of the nodes on its edges. */
  const GmshShape *shape;
  int owner; /**< Its physical group (MSH 2) or its entity (MSH 4). */
  int order; /**< One more than the nodes inside each edge. */
} GmshElement;

/** A piece of the geometry. */
typedef struct {
  Index group_count;
  const int *group; /**< Physical tags; a sign only tells the orientation. */
} GmshEntity;

/** The entities of one section. */
typedef struct {
  Index count;
  GmshEntity *entity;
  Keyed *by_key; /**< Sorted by gmsh_key(). */
} GmshEntities;

/** The sections that matter. An array is NULL until its section has been read. */
typedef struct {
  GmshVersion version;
  bool binary, periodic;
  Size bytes;
  size_t long_width;   /**< The bytes of a count in binary MSH 4.0. */
  Index missing_nodes; /**< Announced, but not listed. */
  Index name_count, node_count, element_count;
  const char **name;
  Keyed *name_by_key; /**< Sorted by gmsh_key(), of tags without their signs. */
  Position *position;
  Keyed *node_by_tag; /**< Sorted. */
  GmshElement *element;
  GmshEntities whole, partitioned;
} GmshFile;

/** The dimension of a name in MSH 2.0, which gives none. */
#define ANY_DIMENSION (-1)

/** Tags of groups and entities are unique only within a dimension; this key is unique. */
static inline uint64_t gmsh_key(int dim, int tag) {
  return (uint64_t)(uint32_t)dim << 32U | (uint32_t)tag;
}

/** Whether a file that starts so can be an MSH file; if not, the error says what it is. */
bool gmsh_check_start(Error *error, const char *bytes, size_t size);

/** Reads all the sections. */
bool gmsh_read_sections(Pool *pool, const char *bytes, size_t size, GmshFile *file);

/** Reads the body of `$PhysicalNames`. */
bool gmsh_read_names(Pool *pool, Scanner *scanner, GmshFile *file);

/** Reads the body of `$Entities` or `$PartitionedEntities`. */
bool gmsh_read_entities(Pool *pool, Scanner *scanner, GmshFile *file);

/** Reads the body of `$Nodes` or `$ParametricNodes`. */
bool gmsh_read_nodes(Pool *pool, Scanner *scanner, GmshFile *file);

/** Reads the body of `$Elements`. */
bool gmsh_read_elements(Pool *pool, Scanner *scanner, GmshFile *file);

/** The tag of a node or an element, which is a `size_t` from MSH 4.1 on and an `int` before. */
uint64_t gmsh_scan_tag(Scanner *scanner, const GmshFile *file);

/** The head of `$Nodes` or `$Elements`: returns the number of `things`, each of at least `numbers`
 * numbers, and sets that of the blocks in which MSH 4 lists them. */
Index gmsh_scan_counts(Scanner *scanner, const GmshFile *file, int numbers, const char *things,
                       Index *blocks);

/** The head of a block in MSH 4. */
typedef struct {
  int dim, entity;
  int kind; /**< For nodes, whether they are parametric; for elements, their type. */
  Index count;
} GmshBlock;

/** Reads the head of a block, and fails if it has more than the `left` of the section's total. */
GmshBlock gmsh_scan_block(Scanner *scanner, const GmshFile *file, Index left);

#endif
