/** @file
 * The cells and vertices of a mesh from an MSH file. */
#include "gmsh/mesh.h"

#include "inspect/box.h"
#include "inspect/search/repeats.h"
#include <inttypes.h>
#include <math.h>

/** Triangles lie in a plane z = constant if z varies by less than this part of their extent. */
#define FLATNESS 1e-9

#define SAVING_HINT "Once there are physical groups Gmsh saves only those"

Index gmsh_find_node(const GmshAssembly *assembly, const GmshElement *element, uint64_t tag) {
  const GmshFile *file = assembly->file;
  const Index place = keyed_find(file->node_count, file->node_by_tag, tag);
  if (place != NO_INDEX)
    return file->node_by_tag[place].item;
  error_set(assembly->pool->error, STOKESMG_BAD_INPUT,
            "element %" PRIu64 " uses node %" PRIu64 ", which the file does not define",
            element->tag, tag);
  return NO_INDEX;
}

bool gmsh_corners(const GmshAssembly *assembly, const GmshElement *element, Simplex *corners) {
  for (int i = 0; i <= element->shape->dim; i++) {
    corners->vertex[i] = gmsh_find_node(assembly, element, element->node[i]);
    if (corners->vertex[i] == NO_INDEX)
      return false;
  }
  return true;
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
  assembly->cell_tag = POOL_NEW(assembly->tags, uint64_t, mesh->cell_count);
  assembly->cell_of_element = POOL_NEW(assembly->scratch, Index, file->element_count);
  if (!mesh->cell || !assembly->cell_tag || !assembly->cell_of_element)
    return false;
  for (Index i = 0, cell = 0; i < file->element_count; i++) {
    const GmshElement *element = &file->element[i];
    assembly->cell_of_element[i] = element->shape->dim == mesh->dim ? cell : NO_INDEX;
    if (element->shape->dim != mesh->dim)
      continue;
    if (!gmsh_corners(assembly, element, &mesh->cell[cell]))
      return false;
    assembly->cell_tag[cell++] = element->tag;
  }
  return true;
}

static bool drop_repeated_cells(GmshAssembly *assembly) {
  Mesh *mesh = assembly->mesh;
  Index *same = repeats_find(assembly->scratch, mesh->cell_count, mesh->cell, mesh->dim + 1,
                             assembly->file->node_count);
  if (!same)
    return false;
  Index kept = 0;
  for (Index cell = 0; cell < mesh->cell_count; cell++) { // `same` turns into the new numbers.
    if (same[cell] != cell) {
      same[cell] = same[same[cell]];
      continue;
    }
    mesh->cell[kept] = mesh->cell[cell];
    assembly->cell_tag[kept] = assembly->cell_tag[cell];
    same[cell] = kept++;
  }
  mesh->cell_count = kept;
  for (Index i = 0; i < assembly->file->element_count; i++)
    if (assembly->cell_of_element[i] != NO_INDEX)
      assembly->cell_of_element[i] = same[assembly->cell_of_element[i]];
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
  assembly->vertex_tag = POOL_NEW(assembly->tags, uint64_t, mesh->vertex_count);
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

/** Whether all vertices lie in the plane of the first triangle, as far as a file's digits tell. */
static bool is_plane(const Mesh *mesh, double extent) {
  const Jacobian chords = mesh_chords(mesh, 0);
  const Position normal = position_cross(chords.column[0], chords.column[1]);
  const Position origin = mesh->position[mesh->cell[0].vertex[0]];
  const double slack = 1e-4 * extent * sqrt(position_dot(normal, normal));
  for (Index vertex = 0; vertex < mesh->vertex_count; vertex++)
    if (fabs(position_dot(normal, position_minus(mesh->position[vertex], origin))) > slack)
      return false;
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
                     "must lie in a plane z = constant. %s",
                     low, high,
                     is_plane(mesh, box_longest_side(&box))
                         ? "This one is flat: rotate it into the xy plane"
                         : SAVING_HINT ": is a Physical Volume missing, or was it not meshed with "
                                       "gmsh -3?");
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
