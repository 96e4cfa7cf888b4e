/** @file
 * The cells and vertices of a mesh from an MSH file. */
#include "gmsh/mesh.h"

#include "inspect/box.h"
#include <inttypes.h>
#include <math.h>
#include <string.h>

/** Triangles lie in a plane z = constant if z varies by less than this part of their extent. */
#define FLATNESS 1e-9

#define SAVING_HINT "Once there are physical groups Gmsh saves only those"

bool gmsh_corners(const GmshAssembly *assembly, const GmshElement *element, Simplex *corners) {
  const GmshFile *file = assembly->file;
  for (int i = 0; i <= element->shape->dim; i++) {
    const Index place = keyed_find(file->node_count, file->node_by_tag, element->node[i]);
    if (place == NO_INDEX)
      return error_set(assembly->pool->error, STOKESMG_BAD_INPUT,
                       "element %" PRIu64 " uses node %" PRIu64 ", which the file does not define",
                       element->tag, element->node[i]);
    corners->vertex[i] = file->node_by_tag[place].item;
  }
  return true;
}

/** The vertices in increasing order, padded with zeros. */
static Simplex sorted(Simplex simplex, int corners) {
  Simplex result = {{0}};
  for (int i = 0; i < corners; i++) {
    int place = i;
    for (; place > 0 && result.vertex[place - 1] > simplex.vertex[i]; place--)
      result.vertex[place] = result.vertex[place - 1];
    result.vertex[place] = simplex.vertex[i];
  }
  return result;
}

bool *gmsh_find_repeats(Pool *pool, Index count, const Simplex *simplex, int corners,
                        const Keyed *group) {
  Simplex *set = POOL_NEW(pool, Simplex, count);
  Keyed *order = POOL_NEW(pool, Keyed, count);
  bool *repeats = POOL_NEW(pool, bool, count);
  if (!set || !order || !repeats)
    return NULL;
  for (Index i = 0; i < count; i++) {
    set[i] = sorted(simplex[i], corners);
    order[i].item = i;
  }
  /* Stable sorts by each vertex bring equal sets together, the earliest first. */
  for (int corner = 0; corner < corners; corner++) {
    for (Index i = 0; i < count; i++)
      order[i].key = (uint64_t)set[order[i].item].vertex[corner];
    if (!keyed_sort(pool->error, count, order))
      return NULL;
  }
  for (Index i = 1; i < count; i++) {
    const Index a = order[i - 1].item, b = order[i].item;
    repeats[b] =
        memcmp(&set[a], &set[b], sizeof *set) == 0 && (!group || group[a].key == group[b].key);
  }
  return repeats;
}

/** Sets the dimension, and counts the cells with their repeats. All must be simplices. */
static bool survey(const GmshFile *file, Error *error, Mesh *mesh) {
  for (Index i = 0; i < file->element_count; i++)
    if (file->element[i].shape->dim > mesh->dim)
      mesh->dim = file->element[i].shape->dim;
  if (mesh->dim < 2)
    return error_set(error, STOKESMG_BAD_INPUT,
                     "the file has %s, no triangles or tetrahedra. " SAVING_HINT
                     ": is a Physical Surface missing, or was it not meshed with gmsh -2?",
                     mesh->dim == 1 ? "only line elements" : "at most points");
  const GmshElement *other = NULL;
  for (Index i = 0; i < file->element_count; i++) {
    const GmshShape *shape = file->element[i].shape;
    mesh->cell_count += shape->dim == mesh->dim && shape->corners == mesh->dim + 1;
    if (!other && shape->dim == mesh->dim && shape->corners > mesh->dim + 1)
      other = &file->element[i];
  }
  if (other)
    return error_set(error, STOKESMG_BAD_INPUT,
                     "the mesh has %s%s, such as element %" PRIu64
                     "; only triangles and tetrahedra are supported (remove Recombine)",
                     mesh->cell_count ? "mixed cell types, with " : "", other->shape->plural,
                     other->tag);
  return true;
}

/** Lists the cells, so far by the numbers of the file's nodes. */
static bool collect_cells(GmshAssembly *assembly) {
  const GmshFile *file = assembly->file;
  Mesh *mesh = assembly->mesh;
  mesh->cell = POOL_NEW(assembly->pool, Simplex, mesh->cell_count);
  assembly->cell_tag = POOL_NEW(assembly->scratch, uint64_t, mesh->cell_count);
  if (!mesh->cell || !assembly->cell_tag)
    return false;
  for (Index i = 0, cell = 0; i < file->element_count; i++) {
    const GmshElement *element = &file->element[i];
    if (element->shape->dim != mesh->dim)
      continue;
    if (!gmsh_corners(assembly, element, &mesh->cell[cell]))
      return false;
    assembly->high_order |= element->high_order;
    assembly->cell_tag[cell++] = element->tag;
  }
  return true;
}

static bool drop_repeated_cells(GmshAssembly *assembly) {
  Mesh *mesh = assembly->mesh;
  const bool *repeats =
      gmsh_find_repeats(assembly->scratch, mesh->cell_count, mesh->cell, mesh->dim + 1, NULL);
  if (!repeats)
    return false;
  Index kept = 0;
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    if (!repeats[cell]) {
      mesh->cell[kept] = mesh->cell[cell];
      assembly->cell_tag[kept++] = assembly->cell_tag[cell];
    }
  mesh->cell_count = kept;
  return true;
}

/** Numbers the nodes that are corners of cells, and has the cells use those numbers. */
static bool number_vertices(GmshAssembly *assembly) {
  Mesh *mesh = assembly->mesh;
  Index *vertex = POOL_NEW(assembly->scratch, Index, assembly->file->node_count);
  if (!vertex)
    return false;
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    for (int i = 0; i <= mesh->dim; i++)
      vertex[mesh->cell[cell].vertex[i]] = 1;
  for (Index node = 0; node < assembly->file->node_count; node++)
    vertex[node] = vertex[node] ? mesh->vertex_count++ : NO_INDEX;
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    for (int i = 0; i <= mesh->dim; i++)
      mesh->cell[cell].vertex[i] = vertex[mesh->cell[cell].vertex[i]];
  assembly->vertex_of_node = vertex;
  return true;
}

static bool collect_vertices(GmshAssembly *assembly) {
  const GmshFile *file = assembly->file;
  Mesh *mesh = assembly->mesh;
  mesh->position = POOL_NEW(assembly->pool, Position, mesh->vertex_count);
  assembly->vertex_tag = POOL_NEW(assembly->scratch, uint64_t, mesh->vertex_count);
  if (!mesh->position || !assembly->vertex_tag)
    return false;
  for (Index i = 0; i < file->node_count; i++) {
    const Keyed node = file->node_by_tag[i];
    const Index vertex = assembly->vertex_of_node[node.item];
    if (vertex != NO_INDEX) {
      mesh->position[vertex] = file->position[node.item];
      assembly->vertex_tag[vertex] = node.key;
    }
  }
  return true;
}

/** Moves a plane mesh to z = 0. A z that is not finite stays, for mesh_check() to report. */
static bool flatten(GmshAssembly *assembly) {
  const Mesh *mesh = assembly->mesh;
  const Box box = box_around(mesh->vertex_count, mesh->position);
  const double low = box.low.x[2], high = box.high.x[2], noise = FLATNESS * box_longest_side(&box);
  if (high - low > noise)
    return error_set(assembly->pool->error, STOKESMG_BAD_INPUT,
                     "the triangles form a surface in 3D (z runs from %g to %g), but a 2D mesh "
                     "must lie in the xy plane. " SAVING_HINT
                     ": is a Physical Volume missing, or was it not meshed with gmsh -3?",
                     low, high);
  assembly->height = fabs(low) > noise ? low : 0;
  for (Index vertex = 0; vertex < mesh->vertex_count; vertex++)
    if (isfinite(mesh->position[vertex].x[2]))
      mesh->position[vertex].x[2] = 0;
  return true;
}

bool gmsh_assemble_cells(GmshAssembly *assembly) {
  *assembly->mesh = (Mesh){0};
  return survey(assembly->file, assembly->pool->error, assembly->mesh) && collect_cells(assembly) &&
         drop_repeated_cells(assembly) && number_vertices(assembly) && collect_vertices(assembly) &&
         (assembly->mesh->dim == 3 || flatten(assembly));
}
