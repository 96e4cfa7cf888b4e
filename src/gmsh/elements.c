/** @file
 * The elements of an MSH file. */
#include "gmsh/file.h"

static const GmshShape POINT = {0, 1, "points"}, LINE = {1, 2, "lines"},
                       TRIANGLE = {2, 3, "triangles"}, QUADRILATERAL = {2, 4, "quadrilaterals"},
                       TETRAHEDRON = {3, 4, "tetrahedra"}, PYRAMID = {3, 5, "pyramids"},
                       PRISM = {3, 6, "prisms"}, HEXAHEDRON = {3, 8, "hexahedra"};

/** What an element type stands for. */
typedef struct {
  const GmshShape *shape;
  int nodes;
} Type;

/** Simplices up to order 5, complete or not, and enough other shapes to refuse them by name. */
static const Type TYPES[] = {
    [15] = {&POINT, 1},         [1] = {&LINE, 2},
    [8] = {&LINE, 3},           [26] = {&LINE, 4},
    [27] = {&LINE, 5},          [28] = {&LINE, 6},
    [2] = {&TRIANGLE, 3},       [9] = {&TRIANGLE, 6},
    [20] = {&TRIANGLE, 9},      [21] = {&TRIANGLE, 10},
    [22] = {&TRIANGLE, 12},     [23] = {&TRIANGLE, 15},
    [24] = {&TRIANGLE, 15},     [25] = {&TRIANGLE, 21},
    [4] = {&TETRAHEDRON, 4},    [11] = {&TETRAHEDRON, 10},
    [137] = {&TETRAHEDRON, 16}, [29] = {&TETRAHEDRON, 20},
    [32] = {&TETRAHEDRON, 22},  [33] = {&TETRAHEDRON, 28},
    [30] = {&TETRAHEDRON, 35},  [31] = {&TETRAHEDRON, 56},
    [3] = {&QUADRILATERAL, 4},  [16] = {&QUADRILATERAL, 8},
    [10] = {&QUADRILATERAL, 9}, [36] = {&QUADRILATERAL, 16},
    [5] = {&HEXAHEDRON, 8},     [17] = {&HEXAHEDRON, 20},
    [12] = {&HEXAHEDRON, 27},   [92] = {&HEXAHEDRON, 64},
    [6] = {&PRISM, 6},          [18] = {&PRISM, 15},
    [13] = {&PRISM, 18},        [7] = {&PYRAMID, 5},
    [19] = {&PYRAMID, 13},      [14] = {&PYRAMID, 14},
};

static Type type_of(Scanner *scanner, int number) {
  if (number >= 0 && (size_t)number < sizeof TYPES / sizeof *TYPES && TYPES[number].shape)
    return TYPES[number];
  scan_fail(scanner,
            "element type %d is not supported; use triangles or tetrahedra of order 1 to 5",
            number);
  return (Type){&POINT, 1};
}

/** Reads the nodes that end an element's record. */
static GmshElement read_element(Scanner *scanner, const GmshFile *file, uint64_t tag, Type type,
                                int owner) {
  GmshElement element = {tag, {0}, type.shape, owner, type.nodes > type.shape->corners};
  for (int i = 0; i < type.nodes; i++) {
    const uint64_t node = gmsh_scan_tag(scanner, file);
    if (i < 4)
      element.node[i] = node;
  }
  return element;
}

/** MSH 2 gives each element a list of tags, of which the first is its physical group. */
static int read_group(Scanner *scanner, int tag_count) {
  if (tag_count < 0)
    scan_fail(scanner, "an element has %d tags", tag_count);
  if (tag_count <= 0)
    return 0;
  const int group = scan_int(scanner);
  scan_skip_ints(scanner, tag_count - 1);
  return group;
}

/* Each of the next three reads some elements, from number `first`, and returns how many. */

/** MSH 2 as text: one element. */
static Index read_line(Scanner *scanner, GmshFile *file, Index first) {
  const uint64_t tag = gmsh_scan_tag(scanner, file);
  const Type type = type_of(scanner, scan_int(scanner));
  const int group = read_group(scanner, scan_int(scanner));
  file->element[first] = read_element(scanner, file, tag, type, group);
  return 1;
}

/** MSH 2 in binary: a run of elements of one type. */
static Index read_run(Scanner *scanner, GmshFile *file, Index first) {
  const Type type = type_of(scanner, scan_int(scanner));
  const int count = scan_int(scanner), tag_count = scan_int(scanner);
  if (count < 0 || count > file->element_count - first) {
    scan_fail(scanner, "a block of %d does not fit the total that the section announced", count);
    return 0;
  }
  for (Index i = 0; i < count && scan_ok(scanner); i++) {
    const uint64_t tag = gmsh_scan_tag(scanner, file);
    const int group = read_group(scanner, tag_count);
    file->element[first + i] = read_element(scanner, file, tag, type, group);
  }
  return count;
}

/** MSH 4: the elements of one type in one entity. */
static Index read_block(Scanner *scanner, GmshFile *file, Index first) {
  const GmshBlock block = gmsh_scan_block(scanner, file, file->element_count - first);
  const Type type = type_of(scanner, block.kind);
  for (Index i = 0; i < block.count && scan_ok(scanner); i++) {
    const uint64_t tag = gmsh_scan_tag(scanner, file);
    file->element[first + i] = read_element(scanner, file, tag, type, block.entity);
  }
  return block.count;
}

bool gmsh_read_elements(Pool *pool, Scanner *scanner, GmshFile *file) {
  Index blocks = 0, found = 0;
  file->element_count = gmsh_scan_counts(scanner, file, 2, "elements", &blocks);
  file->element = POOL_NEW(pool, GmshElement, file->element_count);
  if (!file->element)
    return false;
  for (Index block = 0; block < blocks && scan_ok(scanner); block++)
    found += read_block(scanner, file, found);
  while (file->version == MSH_2 && found < file->element_count && scan_ok(scanner))
    found += file->binary ? read_run(scanner, file, found) : read_line(scanner, file, found);
  return gmsh_check_total(scanner, found, file->element_count);
}
