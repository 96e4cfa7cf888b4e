#include "gmsh/gmsh.h"

#include "gmsh/mesh.h"
#include "inspect/mesh_arrange.h"
#include "inspect/mesh_check.h"
#include "inspect/mesh_unfold.h"
#include "text/load.h"
#include "text/text.h"

static bool names_a_facet_group(const GmshFile *file, int dim) {
  for (Index i = 0; i < file->name_count; i++)
    if (file->name_by_key[i].key >= gmsh_key(dim - 1, 0) &&
        file->name_by_key[i].key < gmsh_key(dim, 0))
      return true;
  return false;
}

/** Tells what the file holds and the mesh does not. */
static void warn_of_losses(const GmshAssembly *assembly, WarningSink warnings) {
  if (assembly->file->missing_nodes > 0)
    warning_send(warnings, "$Nodes announces %d nodes, but lists only %d; the cells use no others",
                 assembly->file->node_count + assembly->file->missing_nodes,
                 assembly->file->node_count);
  if (assembly->height != 0)
    warning_send(warnings, "the mesh lies in the plane z = %g and is moved to z = 0",
                 assembly->height);
  if (assembly->file->periodic)
    warning_send(warnings,
                 "the $Periodic section is ignored: periodic sides are ordinary boundary");
  if (assembly->mesh->part_count == 0 && names_a_facet_group(assembly->file, assembly->mesh->dim))
    warning_send(warnings, "the file names boundary groups, but no element belongs to them; "
                           "Mesh.SaveAll has that effect in MSH 2, but not in MSH 4.1");
}

static bool is_utf8(const char *text) {
  while (*text && text_character_length(text) > 0)
    text += text_character_length(text);
  return !*text;
}

/** Nothing in a file tells its code page, so such a name keeps its bytes. */
static void warn_of_encoding(const Mesh *mesh, WarningSink warnings) {
  for (Index p = 0; p < mesh->part_count; p++)
    if (!is_utf8(mesh->part[p].name)) {
      warning_send(warnings,
                   "the name of part %d is not in UTF-8; refer to the part by its tag, or save the "
                   ".geo file as UTF-8",
                   mesh->part[p].tag);
      return;
    }
}

/** The bytes may lie in `scratch`, which is freed before the checks need their own memory. */
static bool parse(Pool *pool, Pool *scratch, Span bytes, Mesh *mesh, WarningSink warnings) {
  Pool tags = {.error = pool->error};
  GmshFile file = {0};
  GmshAssembly assembly = {
      .file = &file, .pool = pool, .scratch = scratch, .tags = &tags, .mesh = mesh};
  bool done = gmsh_read_sections(scratch, bytes.at, span_length(bytes), &file) &&
              gmsh_assemble_cells(&assembly) && gmsh_assemble_bends(&assembly) &&
              gmsh_assemble_parts(&assembly);
  if (done) {
    warn_of_losses(&assembly, warnings);
    warn_of_encoding(mesh, warnings);
  }
  pool_free(scratch);
  const MeshLabels labels = {assembly.cell_tag, assembly.vertex_tag};
  done = done && mesh_check(pool, mesh, labels, warnings) &&
         mesh_unfold(pool, mesh, labels, warnings) && mesh_arrange(pool, mesh);
  pool_free(&tags);
  return done;
}

bool gmsh_parse(Pool *pool, const char *bytes, size_t size, Mesh *mesh, WarningSink warnings) {
  return parse(pool, &(Pool){.error = pool->error}, (Span){bytes, bytes + size}, mesh, warnings);
}

bool gmsh_read(Pool *pool, const char *path, Mesh *mesh, WarningSink warnings) {
  if (pool->error->status != STOKESMG_OK)
    return false;
  Pool scratch = {.error = pool->error};
  Span bytes;
  const bool done = file_load(&scratch, path, &(FileKind){"mesh", 2, gmsh_check_start}, &bytes) &&
                    parse(pool, &scratch, bytes, mesh, warnings);
  pool_free(&scratch);
  return done || file_blame(pool->error, path);
}
