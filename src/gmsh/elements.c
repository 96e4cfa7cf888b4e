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
  int order; /**< Of a triangle or a tetrahedron; the edges of other shapes are not kept. */
} Type;

/** Simplices up to order 10, complete or not, and enough other shapes to refuse them by name. */
static const Type TYPES[] = {
    [15] = {&POINT, 1, 1},         [1] = {&LINE, 2, 1},           [8] = {&LINE, 3, 1},
    [26] = {&LINE, 4, 1},          [27] = {&LINE, 5, 1},          [28] = {&LINE, 6, 1},
    [62] = {&LINE, 7, 1},          [63] = {&LINE, 8, 1},          [64] = {&LINE, 9, 1},
    [65] = {&LINE, 10, 1},         [66] = {&LINE, 11, 1},         [2] = {&TRIANGLE, 3, 1},
    [9] = {&TRIANGLE, 6, 2},       [21] = {&TRIANGLE, 10, 3},     [23] = {&TRIANGLE, 15, 4},
    [25] = {&TRIANGLE, 21, 5},     [42] = {&TRIANGLE, 28, 6},     [43] = {&TRIANGLE, 36, 7},
    [44] = {&TRIANGLE, 45, 8},     [45] = {&TRIANGLE, 55, 9},     [46] = {&TRIANGLE, 66, 10},
    [20] = {&TRIANGLE, 9, 3},      [22] = {&TRIANGLE, 12, 4},     [24] = {&TRIANGLE, 15, 5},
    [52] = {&TRIANGLE, 18, 6},     [53] = {&TRIANGLE, 21, 7},     [54] = {&TRIANGLE, 24, 8},
    [55] = {&TRIANGLE, 27, 9},     [56] = {&TRIANGLE, 30, 10},    [4] = {&TETRAHEDRON, 4, 1},
    [11] = {&TETRAHEDRON, 10, 2},  [29] = {&TETRAHEDRON, 20, 3},  [30] = {&TETRAHEDRON, 35, 4},
    [31] = {&TETRAHEDRON, 56, 5},  [71] = {&TETRAHEDRON, 84, 6},  [72] = {&TETRAHEDRON, 120, 7},
    [73] = {&TETRAHEDRON, 165, 8}, [74] = {&TETRAHEDRON, 220, 9}, [75] = {&TETRAHEDRON, 286, 10},
    [137] = {&TETRAHEDRON, 16, 3}, [32] = {&TETRAHEDRON, 22, 4},  [33] = {&TETRAHEDRON, 28, 5},
    [79] = {&TETRAHEDRON, 34, 6},  [80] = {&TETRAHEDRON, 40, 7},  [81] = {&TETRAHEDRON, 46, 8},
    [82] = {&TETRAHEDRON, 52, 9},  [83] = {&TETRAHEDRON, 58, 10}, [3] = {&QUADRILATERAL, 4, 1},
    [16] = {&QUADRILATERAL, 8, 1}, [10] = {&QUADRILATERAL, 9, 1}, [36] = {&QUADRILATERAL, 16, 1},
    [5] = {&HEXAHEDRON, 8, 1},     [17] = {&HEXAHEDRON, 20, 1},   [12] = {&HEXAHEDRON, 27, 1},
    [92] = {&HEXAHEDRON, 64, 1},   [6] = {&PRISM, 6, 1},          [18] = {&PRISM, 15, 1},
    [13] = {&PRISM, 18, 1},        [7] = {&PYRAMID, 5, 1},        [19] = {&PYRAMID, 13, 1},
    [14] = {&PYRAMID, 14, 1},
};

static Type type_of(Scanner *scanner, int number) {
  if (number >= 0 && (size_t)number < sizeof TYPES / sizeof *TYPES && TYPES[number].shape)
    return TYPES[number];
  scan_fail(scanner,
            "element type %d is not supported; use triangles or tetrahedra of order 1 to 10",
            number);
  return (Type){&POINT, 1, 1};
}

/** The tags of nodes are kept in blocks of this many. */
enum { BLOCK_TAGS = 1 << 14 };

/** The section as it is read. */
typedef struct {
  Pool *pool;
  Scanner *scanner;
  GmshFile *file;
  uint64_t *free; /**< The unused rest of the current block, of `room` tags. */
  int room;
} Reader;

/** Reads the nodes that end an element's record, and keeps those of its corners and edges. */
static GmshElement read_element(Reader *reader, uint64_t tag, Type type, int owner) {
  const int kept = type.shape->corners + edge_count(type.shape->dim) * (type.order - 1);
  if (reader->room < kept) {
    reader->free = POOL_NEW(reader->pool, uint64_t, BLOCK_TAGS);
    reader->room = reader->free ? BLOCK_TAGS : 0;
  }
  const GmshElement element = {tag, reader->free, type.shape, owner, type.order};
  for (int i = 0; reader->free && i < type.nodes; i++) {
    const uint64_t node = gmsh_scan_tag(reader->scanner, reader->file);
    if (i < kept) {
      *reader->free++ = node;
      reader->room--;
    }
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
static Index read_line(Reader *reader, Index first) {
  Scanner *scanner = reader->scanner;
  const GmshFile *file = reader->file;
  const uint64_t tag = gmsh_scan_tag(scanner, file);
  const Type type = type_of(scanner, scan_int(scanner));
  const int group = read_group(scanner, scan_int(scanner));
  file->element[first] = read_element(reader, tag, type, group);
  return 1;
}

/** MSH 2 in binary: a run of elements of one type. */
static Index read_run(Reader *reader, Index first) {
  Scanner *scanner = reader->scanner;
  const GmshFile *file = reader->file;
  const Type type = type_of(scanner, scan_int(scanner));
  const int count = scan_int(scanner), tag_count = scan_int(scanner);
  if (count < 0 || count > file->element_count - first) {
    scan_fail(scanner, "a block of %d does not fit the total that the section announced", count);
    return 0;
  }
  for (Index i = 0; i < count && scan_ok(scanner); i++) {
    const uint64_t tag = gmsh_scan_tag(scanner, file);
    const int group = read_group(scanner, tag_count);
    file->element[first + i] = read_element(reader, tag, type, group);
  }
  return count;
}

/** MSH 4: the elements of one type in one entity. */
static Index read_block(Reader *reader, Index first) {
  Scanner *scanner = reader->scanner;
  const GmshFile *file = reader->file;
  const GmshBlock block = gmsh_scan_block(scanner, file, file->element_count - first);
  const Type type = type_of(scanner, block.kind);
  for (Index i = 0; i < block.count && scan_ok(scanner); i++) {
    const uint64_t tag = gmsh_scan_tag(scanner, file);
    file->element[first + i] = read_element(reader, tag, type, block.entity);
  }
  return block.count;
}

bool gmsh_read_elements(Pool *pool, Scanner *scanner, GmshFile *file) {
  Index blocks = 0, found = 0;
  file->element_count = gmsh_scan_counts(scanner, file, 2, "elements", &blocks);
  file->element = POOL_NEW(pool, GmshElement, file->element_count);
  if (!file->element)
    return false;
  Reader reader = {.pool = pool, .scanner = scanner, .file = file};
  for (Index block = 0; block < blocks && scan_ok(scanner); block++)
    found += read_block(&reader, found);
  while (file->version == MSH_2 && found < file->element_count && scan_ok(scanner))
    found += file->binary ? read_run(&reader, found) : read_line(&reader, found);
  if (found != file->element_count)
    scan_fail(scanner, "the section announced %d entries but holds %d", file->element_count, found);
  return scan_ok(scanner);
}
