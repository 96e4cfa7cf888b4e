/** @file
 * Any bytes are either refused with a message, or give a usable mesh. */
#include "gmsh/gmsh.h"
#include "target.h"
#include <stdlib.h>

static void expect_words(const char *message, void *context) {
  (void)context;
  if (!message[0])
    abort();
}

/** Every part has a tag, a name and facets, and every cell a volume. */
static bool is_usable(const Mesh *mesh) {
  for (Index p = 0; p < mesh->part_count; p++)
    if (mesh->part[p].tag <= 0 || !mesh->part[p].name || mesh->part[p].facet_count <= 0)
      return false;
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    if (mesh_signed_volume(mesh, cell) == 0)
      return false;
  return mesh_measure(mesh) > 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  Error error = {0};
  Pool pool = {.error = &error};
  Mesh mesh;
  const bool done =
      gmsh_parse(&pool, (const char *)bytes, size, &mesh, (WarningSink){expect_words, NULL});
  if (done != (error.status == STOKESMG_OK) || (done ? !is_usable(&mesh) : !error.message[0]))
    abort();
  pool_free(&pool);
  return 0;
}
