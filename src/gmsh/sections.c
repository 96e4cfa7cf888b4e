/** @file
 * The frame of an MSH file: its header, the sequence of sections and the heads that they share. */
#include "gmsh/file.h"

#include "text/encoding.h"
#include <inttypes.h>
#include <string.h>

bool gmsh_check_start(Error *error, const char *bytes, size_t size) {
  static const struct {
    const char *start, *cause;
  } foreign[] = {
      {"\x1F\x8B", "the file is compressed; unpack it with gunzip"},
      {"$NOD", "MSH version 1 is not supported; save the mesh as version 2.2 or 4.1"},
  };
  Span text = {bytes, bytes + size};
  if (encoding_wide(text)) // It is checked again when it has been decoded.
    return true;
  text = span_trim(encoding_without_mark(text));
  if (span_is_empty(text))
    return error_set(error, STOKESMG_BAD_INPUT, "the file is empty");
  for (size_t i = 0; i < sizeof foreign / sizeof *foreign; i++)
    if (span_length(text) >= strlen(foreign[i].start) &&
        memcmp(text.at, foreign[i].start, strlen(foreign[i].start)) == 0)
      return error_set(error, STOKESMG_BAD_INPUT, "%s", foreign[i].cause);
  return *text.at == '$' ||
         error_set(error, STOKESMG_BAD_INPUT,
                   "not a Gmsh mesh: it does not start with $MeshFormat (to mesh a .geo file, run "
                   "gmsh -2 or gmsh -3 on it)");
}

uint64_t gmsh_scan_tag(Scanner *scanner, const GmshFile *file) {
  if (scanner->binary && file->version != MSH_41)
    return (uint32_t)scan_int(scanner);
  return scan_size(scanner);
}

Index gmsh_scan_counts(Scanner *scanner, const GmshFile *file, int numbers, const char *things,
                       Index *blocks) {
  const bool has_blocks = file->version != MSH_2;
  if (file->binary && has_blocks)
    scan_begin_binary(scanner);
  *blocks = has_blocks ? scan_fitting(scanner, scan_size(scanner), 4, "blocks") : 0;
  const uint64_t claimed = scan_size(scanner);
  if (file->binary && !has_blocks)
    scan_begin_binary(scanner);
  if (file->version == MSH_41) {
    scan_size(scanner); /* The smallest tag. */
    scan_size(scanner); /* The largest tag. */
  }
  return scan_fitting(scanner, claimed, numbers, things);
}

GmshBlock gmsh_scan_block(Scanner *scanner, const GmshFile *file, Index left) {
  const int first = scan_int(scanner), second = scan_int(scanner), kind = scan_int(scanner);
  const uint64_t count = scan_size(scanner);
  if (count > (uint64_t)left) {
    scan_fail(scanner, "a block of %" PRIu64 " exceeds the total that the section announced",
              count);
    return (GmshBlock){0};
  }
  return file->version == MSH_40 ? (GmshBlock){second, first, kind, (Index)count}
                                 : (GmshBlock){first, second, kind, (Index)count};
}

static GmshVersion layout_of(double version) {
  if (version >= 2 && version < 3)
    return MSH_2;
  if (version == 4)
    return MSH_40;
  return version == 4.1 ? MSH_41 : MSH_UNKNOWN;
}

/** A binary file shows its byte order by the integer 1. */
static bool read_byte_order(Scanner *scanner) {
  scanner->swapped = false;
  scan_begin_binary(scanner);
  const int one = scan_int(scanner);
  scanner->swapped = one == 1 << 24;
  return one == 1 || scanner->swapped ||
         scan_fail(scanner, "the file claims to be binary, but its byte-order mark is missing");
}

static bool read_format(Scanner *scanner, GmshFile *file) {
  const double version = scan_real(scanner);
  const int type = scan_int(scanner), width = scan_int(scanner);
  if (layout_of(version) == MSH_UNKNOWN)
    return scan_fail(scanner, "MSH version %g is not supported; save the mesh as 2.2 or 4.1",
                     version);
  if (file->version != MSH_UNKNOWN && file->version != layout_of(version))
    return scan_fail(scanner, "the file changes its version");
  if (type != 0 && type != 1)
    return scan_fail(scanner, "the file type is %d, neither 0 (text) nor 1 (binary)", type);
  file->version = layout_of(version);
  file->binary = type == 1;
  if (!file->binary)
    return true;
  if (width != 8 && (width != 4 || file->version != MSH_41))
    return scan_fail(scanner, "a data size of %d bytes is not supported", width);
  scanner->size_width = file->version == MSH_40 ? file->long_width : (size_t)width;
  return read_byte_order(scanner);
}

/** Reads the open section to its end. */
static bool read_section(Pool *pool, Scanner *scanner, GmshFile *file) {
  const struct {
    const char *name;
    bool (*read)(Pool *, Scanner *, GmshFile *);
    const void *result;
    bool applies;
  } known[] = {
      {"PhysicalNames", gmsh_read_names, file->name_by_key, true},
      {"Entities", gmsh_read_entities, file->whole.entity, file->version != MSH_2},
      {"PartitionedEntities", gmsh_read_entities, file->partitioned.entity, file->version != MSH_2},
      {"Nodes", gmsh_read_nodes, file->position, true},
      {"ParametricNodes", gmsh_read_nodes, file->position, file->version == MSH_2},
      {"Elements", gmsh_read_elements, file->element, true},
  };
  if (strcmp(scanner->section, "MeshFormat") == 0)
    return read_format(scanner, file) && scan_close_section(scanner);
  for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
    if (!known[i].applies || strcmp(scanner->section, known[i].name) != 0)
      continue;
    if (file->version == MSH_UNKNOWN)
      return scan_fail(scanner, "$MeshFormat must come first");
    if (known[i].result)
      return scan_fail(scanner, "the section appears twice; a file may hold only one mesh");
    return known[i].read(pool, scanner, file) && scan_close_section(scanner);
  }
  file->periodic |= strcmp(scanner->section, "Periodic") == 0;
  scanner->binary = file->binary;
  return scan_skip_section(scanner);
}

static bool read_all(Pool *pool, Span text, size_t long_width, GmshFile *file) {
  *file = (GmshFile){.bytes = (Size)span_length(text), .long_width = long_width};
  Scanner scanner = {.start = text.at, .at = text.at, .end = text.end, .error = pool->error};
  while (scan_open_section(&scanner))
    if (!read_section(pool, &scanner, file))
      return false;
  if (!file->position || !file->element)
    error_set(pool->error, STOKESMG_BAD_INPUT,
              "there is no %s section: the file is truncated or holds no mesh",
              file->position ? "$Elements" : "$Nodes");
  return scan_ok(&scanner);
}

/* The counts of binary MSH 4.0 are C's `unsigned long`, of 8 bytes or, on Windows, of 4. The header
 * does not say which, so the second is tried if the first fails. */
bool gmsh_read_sections(Pool *pool, const char *bytes, size_t size, GmshFile *file) {
  Span text = {bytes, bytes + size};
  if (pool->error->status != STOKESMG_OK || !encoding_decode(pool, &text) ||
      !gmsh_check_start(pool->error, text.at, span_length(text)))
    return false;
  if (read_all(pool, text, sizeof(uint64_t), file))
    return true;
  const Error first = *pool->error;
  if (first.status != STOKESMG_BAD_INPUT || file->version != MSH_40 || !file->binary)
    return false;
  *pool->error = (Error){0};
  if (read_all(pool, text, sizeof(uint32_t), file))
    return true;
  if (pool->error->status == STOKESMG_BAD_INPUT)
    *pool->error = first;
  return false;
}
