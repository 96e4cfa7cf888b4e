#include "output/vtu.h"

#include <inttypes.h>
#include <string.h>

enum { VTK_QUADRATIC_TRIANGLE = 22, VTK_QUADRATIC_TETRA = 24, CHUNK_BYTES = 1 << 15 };

/** A quantity as a point array. */
typedef struct {
  const char *name;
  Quantity quantity;
  int components;
} VtuField;

/** Every field that a file may have. Vectors have three components in 2D too, as ParaView expects. */
static const VtuField vtu_fields[] = {
    {"velocity", QUANTITY_VELOCITY, 3},
    {"pressure", QUANTITY_PRESSURE, 1},
    {"control", QUANTITY_CONTROL, 3},
    {"target", QUANTITY_TARGET, 3},
    {"adjoint_velocity", QUANTITY_ADJOINT_VELOCITY, 3},
    {"adjoint_pressure", QUANTITY_ADJOINT_PRESSURE, 1},
    {"active_bound", QUANTITY_ACTIVE_BOUND, 3},
    {"control_region", QUANTITY_CONTROL_REGION, 1},
    {"observed_region", QUANTITY_OBSERVED_REGION, 1},
};
enum { FIELDS = sizeof vtu_fields / sizeof vtu_fields[0] };

/** The places of the arrays in the file's head, after those of the fields. */
enum { POINTS = FIELDS, CONNECTIVITY, OFFSETS, TYPES, ARRAYS };

/** What an array holds for one node or cell. */
typedef union {
  double real[3];
  int64_t integer[10];
  uint8_t byte;
} VtuItem;

/** A `DataArray`, made item by item. */
typedef struct {
  const char *name, *type;
  int components;
  Size count;
  size_t item_bytes;
} VtuArray;

static int nodes_per_cell(const Space *space) {
  return space->topology->mesh->dim == 2 ? 6 : 10;
}

static bool is_written(const Solution *solution, int array) {
  return array >= FIELDS || solution_has(solution, vtu_fields[array].quantity);
}

static VtuArray describe_array(const Space *space, int array) {
  const Size nodes = space->nodes.count;
  const Size cells = space_element_count(space);
  switch (array) {
  case POINTS:
    return (VtuArray){"points", "Float64", 3, nodes, 3 * sizeof(double)};
  case CONNECTIVITY:
    return (VtuArray){"connectivity", "Int64", 1, cells,
                      (size_t)nodes_per_cell(space) * sizeof(int64_t)};
  case OFFSETS:
    return (VtuArray){"offsets", "Int64", 1, cells, sizeof(int64_t)};
  case TYPES:
    return (VtuArray){"types", "UInt8", 1, cells, sizeof(uint8_t)};
  default: {
    const VtuField field = vtu_fields[array];
    return (VtuArray){field.name, "Float64", field.components, nodes,
                      (size_t)field.components * sizeof(double)};
  }
  }
}

/** Whether the edges from vertex 0 are right-handed; a triangle's third is the z axis. The corners
 * of a curved cell can mislead, so the tangents of its edges are taken. */
static bool is_positive(const Space *space, const Index node[10]) {
  static const int midside[2][3] = {{3, 5}, {4, 6, 7}};
  const int dim = space->topology->mesh->dim;
  const bool curved = space->topology->mesh->bend != NULL;
  const Position apex = space_node_position(space, node[0]);
  Position edge[3] = {[2] = {{0, 0, 1}}};
  for (int k = 0; k < dim; k++) {
    edge[k] = position_minus(space_node_position(space, node[k + 1]), apex);
    if (curved) // x'(0) = 4 (x(1/2) - x(0)) - (x(1) - x(0))
      edge[k] = position_plus(
          position_times(-1, edge[k]), 4,
          position_minus(space_node_position(space, node[midside[dim - 2][k]]), apex));
  }
  return position_dot(position_cross(edge[0], edge[1]), edge[2]) > 0;
}

/** Exchanging vertices 1 and 2, and the edges with them, turns a negative cell over. */
static void oriented_nodes(const Space *space, Size element, int64_t oriented[10]) {
  static const int mirror[2][10] = {{0, 2, 1, 5, 4, 3}, {0, 2, 1, 3, 6, 5, 4, 7, 9, 8}};
  Index node[10];
  space_element_nodes(space, element, node);
  const bool positive = is_positive(space, node);
  for (int k = 0; k < nodes_per_cell(space); k++)
    oriented[k] = node[positive ? k : mirror[space->topology->mesh->dim - 2][k]];
}

static void make_item(const Solution *solution, int array, Size i, VtuItem *item) {
  const Space *space = &solution->space;
  switch (array) {
  case POINTS:
    memcpy(item->real, space_node_position(space, (Index)i).x, sizeof item->real);
    break;
  case CONNECTIVITY:
    oriented_nodes(space, i, item->integer);
    break;
  case OFFSETS:
    item->integer[0] = (i + 1) * nodes_per_cell(space);
    break;
  case TYPES:
    item->byte = space->topology->mesh->dim == 2 ? VTK_QUADRATIC_TRIANGLE : VTK_QUADRATIC_TETRA;
    break;
  default:
    solution_at(solution, vtu_fields[array].quantity, (Index)i, item->real);
  }
}

/** Writes the length of an array in bytes, then its items. */
static bool write_block(OutputFile *file, const Solution *solution, int array) {
  const VtuArray form = describe_array(&solution->space, array);
  const uint64_t length = (uint64_t)form.count * form.item_bytes;
  bool written = output_write(file, &length, sizeof length);
  for (Size i = 0; written && i < form.count;) {
    char chunk[CHUNK_BYTES];
    size_t used = 0;
    for (; i < form.count && used + sizeof(VtuItem) <= sizeof chunk; i++) {
      VtuItem item;
      make_item(solution, array, i, &item);
      memcpy(chunk + used, &item, sizeof item);
      used += form.item_bytes;
    }
    written = output_write(file, chunk, used);
  }
  return written;
}

/** The blocks are stored last array first. VTK accepts any order, but meshio rewrites offsets as it
 * goes and, in the natural order, can take a rewritten one for that of a later array. */
static uint64_t block_offset(const Solution *solution, int array) {
  uint64_t offset = 0;
  for (int later = array + 1; later < ARRAYS; later++) {
    const VtuArray form = describe_array(&solution->space, later);
    if (is_written(solution, later))
      offset += sizeof(uint64_t) + (uint64_t)form.count * form.item_bytes;
  }
  return offset;
}

static void declare_arrays(OutputFile *file, const Solution *solution, int first, int last) {
  for (int array = first; array <= last; array++) {
    if (!is_written(solution, array))
      continue;
    const VtuArray form = describe_array(&solution->space, array);
    output_print(file, "<DataArray Name=\"%s\" type=\"%s\"", form.name, form.type);
    if (form.components > 1)
      output_print(file, " NumberOfComponents=\"%d\"", form.components);
    output_print(file, " format=\"appended\" offset=\"%" PRIu64 "\"/>\n",
                 block_offset(solution, array));
  }
}

static void open_element(OutputFile *file, const char *type) {
  output_print(
      file,
      "<?xml version=\"1.0\"?>\n"
      "<VTKFile type=\"%s\" version=\"1.0\" byte_order=\"%s\" header_type=\"UInt64\">\n<%s>\n",
      type, __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? "BigEndian" : "LittleEndian", type);
}

void vtu_begin_index(OutputFile *file, const Solution *solution) {
  open_element(file, "PUnstructuredGrid");
  output_print(file, "<PPointData Vectors=\"velocity\" Scalars=\"pressure\">\n");
  for (int array = 0; array < FIELDS; array++)
    if (is_written(solution, array))
      output_print(file, "<PDataArray Name=\"%s\" type=\"Float64\" NumberOfComponents=\"%d\"/>\n",
                   vtu_fields[array].name, vtu_fields[array].components);
  output_print(file, "</PPointData>\n<PPoints>\n"
                     "<PDataArray Name=\"points\" type=\"Float64\" NumberOfComponents=\"3\"/>\n"
                     "</PPoints>\n");
}

static void write_head(OutputFile *file, const Solution *solution) {
  const Space *space = &solution->space;
  open_element(file, "UnstructuredGrid");
  output_print(file,
               "<Piece NumberOfPoints=\"%" PRId32 "\" NumberOfCells=\"%" PRId64 "\">\n"
               "<PointData Vectors=\"velocity\" Scalars=\"pressure\">\n",
               space->nodes.count, space_element_count(space));
  declare_arrays(file, solution, 0, FIELDS - 1);
  output_print(file, "</PointData>\n<Points>\n");
  declare_arrays(file, solution, POINTS, POINTS);
  output_print(file, "</Points>\n<Cells>\n");
  declare_arrays(file, solution, CONNECTIVITY, TYPES);
  output_print(file, "</Cells>\n</Piece>\n</UnstructuredGrid>\n<AppendedData encoding=\"raw\">\n_");
}

bool vtu_write_grid(OutputFile *file, const Solution *solution) {
  write_head(file, solution);
  for (int array = ARRAYS - 1; array >= 0; array--)
    if (is_written(solution, array) && !write_block(file, solution, array))
      return false;
  return output_print(file, "\n</AppendedData>\n</VTKFile>\n");
}

static bool check_extension(const char *path, Error *error) {
  return output_has_extension(path, ".vtu") ||
         error_set(error, STOKESMG_BAD_INPUT, "cannot write '%.800s': the name must end in .vtu",
                   path);
}

bool vtu_check_path(const char *path, Error *error) {
  return check_extension(path, error) && output_check(path, error);
}

bool vtu_write(const Solution *solution, const char *path, Error *error) {
  Pool pool = {.error = error};
  OutputFile *file = check_extension(path, error) ? output_open(&pool, path) : NULL;
  const bool written = file && vtu_write_grid(file, solution) && output_commit(file);
  pool_free(&pool);
  return written;
}
