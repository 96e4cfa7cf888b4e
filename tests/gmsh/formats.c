/** @file
 * One mesh, written in every layout of the format, must always read the same. */
#include "support/reading.h"

#include <criterion/criterion.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/** A way to write a file. */
typedef struct {
  FILE *out;
  int version; /**< 22, 40 or 41. */
  bool binary, swapped, narrow, parametric, scattered;
} Writer;

static Reading reading;

static void put_bytes(const Writer *w, const void *value, size_t width) {
  for (size_t i = 0; i < width; i++)
    fputc(((const char *)value)[w->swapped ? width - 1 - i : i], w->out);
}

static void put_int(const Writer *w, int32_t value) {
  if (w->binary)
    put_bytes(w, &value, sizeof value);
  else
    fprintf(w->out, "%d ", value);
}

static void put_size(const Writer *w, uint64_t value) {
  if (!w->binary)
    fprintf(w->out, "%" PRIu64 " ", value);
  else if (w->narrow)
    put_int(w, (int32_t)value);
  else
    put_bytes(w, &value, sizeof value);
}

static void put_reals(const Writer *w, int count, const double *value) {
  for (int i = 0; i < count; i++)
    if (w->binary)
      put_bytes(w, &value[i], sizeof *value);
    else
      fprintf(w->out, "%.17g ", value[i]);
}

/** Scattered tags are out of order, and as large as the layout allows. */
static void put_tag(const Writer *w, Index index) {
  const bool wide = !w->binary || (w->version == 41 && !w->narrow);
  const uint64_t hash = (uint64_t)(index + 1) * 0x9E3779B97F4A7C15U;
  const uint64_t tag = w->scattered ? hash >> (wide ? 0 : 33) : (uint64_t)index + 1;
  if (wide)
    put_size(w, tag);
  else
    put_int(w, (int32_t)tag);
}

static void put_counts(const Writer *w, Index blocks, Index count) {
  if (w->version == 22) {
    fprintf(w->out, "%d\n", count);
    return;
  }
  put_size(w, (uint64_t)blocks);
  for (int i = 0; i < (w->version == 41 ? 3 : 1); i++) /* The range of tags is not relied on. */
    put_size(w, (uint64_t)count);
}

static void put_block(const Writer *w, int dim, int entity, int kind, Index count) {
  put_int(w, w->version == 40 ? entity : dim);
  put_int(w, w->version == 40 ? dim : entity);
  put_int(w, kind);
  put_size(w, (uint64_t)count);
}

/** Part p is entity p + 11, which bears the part's tag. */
static void put_entities(const Writer *w, const Mesh *mesh) {
  fputs("$Entities\n", w->out);
  for (int dim = 0; dim < 4; dim++)
    put_size(w, dim == mesh->dim - 1 ? (uint64_t)mesh->part_count : 0);
  for (Index p = 0; p < mesh->part_count; p++) {
    put_int(w, p + 11);
    put_reals(w, 6, (double[6]){0});
    put_size(w, 1);
    put_int(w, mesh->part[p].tag);
    put_size(w, 0);
  }
  fputs("\n$EndEntities\n", w->out);
}

/** The last node belongs to no element. */
static void put_nodes(const Writer *w, const Mesh *mesh) {
  const char *section = w->parametric && w->version == 22 ? "ParametricNodes" : "Nodes";
  const Index count = mesh->vertex_count + 1;
  fprintf(w->out, "$%s\n", section);
  put_counts(w, 1, count);
  if (w->version != 22)
    put_block(w, 2, 1, w->parametric, count);
  for (Index i = 0; w->version == 41 && i < count; i++)
    put_tag(w, i);
  for (Index i = 0; i < count; i++) {
    if (w->version != 41)
      put_tag(w, i);
    put_reals(w, 3, mesh->position[i % mesh->vertex_count].x);
    for (int k = 0; w->parametric && w->version == 22 && k < 2; k++)
      put_int(w, 2);
    put_reals(w, w->parametric ? 2 : 0, (double[]){0.25, 0.75});
  }
  fprintf(w->out, "\n$End%s\n", section);
}

static void put_simplices(const Writer *w, int dim, int entity, const Part *group) {
  const int type = 1 << (dim - 1);
  if (w->version != 22)
    put_block(w, dim, entity, type, group->facet_count);
  for (int i = 0; w->version == 22 && w->binary && i < 3; i++)
    put_int(w, (int[]){type, group->facet_count, 2}[i]);
  for (Index i = 0; i < group->facet_count; i++) {
    put_tag(w, 100 * entity + i);
    for (int k = w->binary ? 2 : 0; w->version == 22 && k < 4; k++)
      put_int(w, (int[]){type, 2, group->tag, entity}[k]);
    for (int corner = 0; corner <= dim; corner++)
      put_tag(w, group->facet[i].vertex[corner]);
  }
}

static void put_elements(const Writer *w, const Mesh *mesh) {
  Index count = mesh->cell_count;
  for (Index p = 0; p < mesh->part_count; p++)
    count += mesh->part[p].facet_count;
  fputs("$Elements\n", w->out);
  put_counts(w, mesh->part_count + 1, count);
  for (Index p = mesh->part_count - 1; p >= 0; p--)
    put_simplices(w, mesh->dim - 1, p + 11, &mesh->part[p]);
  put_simplices(w, mesh->dim, 1, &(Part){1, "", mesh->cell_count, mesh->cell});
  fputs("\n$EndElements\n", w->out);
}

static void put_file(const Writer *w, const Mesh *mesh) {
  static const char decoy[] = "\0\n$Nodes\n\xFF\n$EndNode\n$EndNodeDataX\n";
  fprintf(w->out, "$MeshFormat\n%g %d %d\n", w->version / 10.0, w->binary,
          w->narrow && w->version == 41 ? 4 : 8); /* MSH 4.0 from Windows does not tell. */
  if (w->binary)
    put_int(w, 1);
  fprintf(w->out, "\n$EndMeshFormat\n$PhysicalNames\n%d\n", mesh->part_count + 1);
  fprintf(w->out, "%d 1 \"fluid\"\n", mesh->dim);
  for (Index p = 0; p < mesh->part_count; p++)
    fprintf(w->out, "%d %d \"%s\"\n", mesh->dim - 1, mesh->part[p].tag, mesh->part[p].name);
  fputs("$EndPhysicalNames\n$NodeData\n", w->out);
  fwrite(decoy, 1, sizeof decoy - 1, w->out);
  fputs("$EndNodeData\n", w->out);
  if (w->version != 22)
    put_entities(w, mesh);
  put_nodes(w, mesh);
  put_elements(w, mesh);
}

/** Runs `check` on the unit box in every layout. */
static void for_each_layout(int dim, void (*check)(const Mesh *, const char *, size_t)) {
  Error error = {0};
  Pool pool = {.error = &error};
  Mesh box;
  cr_assert(mesh_unit_box(&pool, dim, &box));
  for (unsigned choice = 0; choice < 3 * 32; choice++) {
    Writer w = {NULL,        (int[]){22, 40, 41}[choice / 32],
                choice & 1U, choice & 2U,
                choice & 4U, choice & 8U,
                choice & 16U};
    if ((!w.binary && (w.swapped || w.narrow)) || (w.narrow && w.version == 22))
      continue;
    char *bytes = NULL;
    size_t size = 0;
    w.out = open_memstream(&bytes, &size);
    put_file(&w, &box);
    fclose(w.out);
    check(&box, bytes, size);
    free(bytes);
  }
  pool_free(&pool);
  pool_free(&reading.pool);
}

static void check_same(const Mesh *box, const char *bytes, size_t size) {
  reading_parse(&reading, bytes, size);
  reading_assert_mesh(&reading, box->cell_count, box->vertex_count, 1);
  cr_assert_eq(reading.warning_count, 0, "%s", reading.warnings);
  cr_assert_arr_eq(reading.mesh.position, box->position,
                   (size_t)box->vertex_count * sizeof(Position));
  cr_assert_eq(reading.mesh.part_count, box->part_count);
  for (Index p = 0; p < box->part_count; p++) {
    const Part *part = &box->part[p];
    reading_assert_part(&reading, p, part->tag, part->name, part->facet_count);
    for (Index i = 0; i < part->facet_count; i++)
      cr_assert_arr_eq(&reading.mesh.part[p].facet[i], &part->facet[i],
                       (size_t)box->dim * sizeof(Index));
  }
}

static void check_prefixes(const Mesh *box, const char *bytes, size_t size) {
  (void)box;
  size_t length = 0;
  while (!reading_parse(&reading, bytes, length) && reading.error.status == STOKESMG_BAD_INPUT &&
         length < size)
    length++;
  cr_assert_eq(length, size - 1, "only the last line end may be missing");
}

Test(gmsh_formats, every_layout_gives_the_same_mesh) {
  for_each_layout(2, check_same);
  for_each_layout(3, check_same);
}

Test(gmsh_formats, a_file_cut_anywhere_is_refused) {
  for_each_layout(2, check_prefixes);
}
