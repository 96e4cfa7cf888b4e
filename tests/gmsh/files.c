/** @file
 * Files as Gmsh and as people save them, and files that must be refused. */
#include "support/reading.h"

#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define FORMAT(version) "$MeshFormat\n" version " 0 8\n$EndMeshFormat\n"
#define NODES(lines) "$Nodes\n" lines "\n$EndNodes\n"
#define ELEMENTS(lines) "$Elements\n" lines "\n$EndElements\n"
#define CORNERS NODES("4\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0")
#define HALVES "11 2 0 1 2 3\n12 2 0 1 4 3"
#define SQUARE FORMAT("2.2") CORNERS ELEMENTS("2\n" HALVES)
#define SQUARE_AND(element) FORMAT("2.2") CORNERS ELEMENTS("3\n" HALVES "\n" element)
#define TRIANGLE_AT(lines) FORMAT("2.2") NODES("3\n" lines) ELEMENTS("1\n7 2 0 1 2 3")

static Reading reading;

static void finish(void) {
  pool_free(&reading.pool);
}

TestSuite(gmsh_files, .fini = finish);

static bool read_path(const char *path) {
  return gmsh_read(&reading.pool, path, &reading.mesh, reading_start(&reading));
}

static void read_sample(const char *name) {
  char path[256];
  snprintf(path, sizeof path, "tests/gmsh/meshes/%s.msh", name);
  read_path(path);
  cr_assert_null(reading.mesh.bend, "%s has only straight sides", name);
}

Test(gmsh_files, what_gmsh_saves_in_2d) {
  const char *names[] = {"square_22", "square_22_binary_parametric", "square_40_parametric",
                         "square_41", "square_41_binary_order2_all", "square_41_partitioned"};
  for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
    read_sample(names[i]);
    reading_assert_mesh(&reading, 4, 5, 1);
    cr_assert_eq(reading.mesh.part_count, 2, "%s", names[i]);
    reading_assert_part(&reading, 0, 1, "lower wall", 2);
    reading_assert_part(&reading, 1, 2, "entrée", 3);
  }
}

Test(gmsh_files, what_gmsh_saves_in_3d) {
  const char *names[] = {"corner_22_order2", "corner_41_binary_parametric"};
  for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
    read_sample(names[i]);
    reading_assert_mesh(&reading, 1, 4, 1.0 / 6);
    reading_assert_part(&reading, 0, 1, "floor", 1);
  }
}

Test(gmsh_files, any_line_end_padding_and_byte_order_mark) {
  const char *plain = "$Comments\nsee $EndComments below\n$EndComments\n" SQUARE_AND(
      "13 1 1 5 1 2") "a remark\n$PhysicalNames\n1\n1 5 \"a \"b\" c\"\n$EndPhysicalNames\n";
  const char *ends[] = {"\r\n", "\r", " \t\n", " \r\n\r\n  "};
  for (size_t i = 0; i < sizeof ends / sizeof *ends; i++) {
    char text[1024] = "\xEF\xBB\xBF", *at = text + strlen(text);
    for (const char *c = plain; *c; c++)
      at += *c == '\n' ? sprintf(at, "%s", ends[i]) : sprintf(at, "%c", *c);
    reading_parse_text(&reading, text);
    reading_assert_mesh(&reading, 2, 4, 1);
    reading_assert_part(&reading, 0, 5, "a \"b\" c", 1);
  }
}

Test(gmsh_files, utf16_as_powershell_saves_it) {
  char bytes[2 * sizeof SQUARE] = "\xFF\xFE";
  for (size_t i = 0; i < strlen(SQUARE); i++)
    bytes[2 * i + 2] = SQUARE[i];
  reading_parse(&reading, bytes, sizeof bytes);
  reading_assert_mesh(&reading, 2, 4, 1);
}

Test(gmsh_files, repeats_count_once_and_groups_may_be_interior) {
  reading_parse_text(&reading, FORMAT("2.1") ELEMENTS("7\n" HALVES "\n13 2 1 9 3 1 2\n"
                                                      "1 1 1 8 1 3\n2 1 1 6 3 1\n3 1 1 8 3 1\n"
                                                      "4 1 1 0 2 4") CORNERS);
  reading_assert_mesh(&reading, 2, 4, 1);
  cr_assert_eq(reading.mesh.part_count, 2);
  reading_assert_part(&reading, 0, 6, "", 1);
  reading_assert_part(&reading, 1, 8, "", 1);
}

Test(gmsh_files, names_need_no_dimension_and_tags_may_be_negative) {
  const char *const files[] = {
      SQUARE_AND("13 1 1 7 1 2") "$PhysicalNames\n2\n7 \"inlet\"\n8 \"2 b\"\n$EndPhysicalNames\n",
      SQUARE_AND("13 1 1 7 1 2") "$PhysicalNames\n1\n1 -7 \"inlet\"\n$EndPhysicalNames\n",
      SQUARE_AND("13 1 1 -7 1 2") "$PhysicalNames\n1\n1 -7 \"inlet\"\n$EndPhysicalNames\n"};
  for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
    cr_assert(reading_parse_text(&reading, files[i]), "%s", reading.error.message);
    reading_assert_part(&reading, 0, 7, "inlet", 1);
  }
}

Test(gmsh_files, groups_of_cells_may_overlap) {
  reading_parse_text(
      &reading,
      FORMAT("2.2") "$PhysicalNames\n1\n2 9 \"upper\"\n$EndPhysicalNames\n" CORNERS ELEMENTS(
          "4\n1 2 1 9 1 4 3\n2 2 1 5 3 1 4\n3 2 1 5 1 2 3\n4 2 1 9 4 3 1"));
  reading_assert_mesh(&reading, 2, 4, 1);
  const CellGroup *group = reading.mesh.group;
  cr_assert(reading.mesh.group_count == 2 && group[0].tag == 5 && group[1].tag == 9);
  cr_assert(group[0].cell_count == 2 && group[0].cell[0] != group[0].cell[1]);
  cr_assert(group[1].cell_count == 1 && !*group[0].name && !strcmp(group[1].name, "upper"));
  cr_assert_eq(reading.mesh.cell[group[1].cell[0]].vertex[1], 3);
}

Test(gmsh_files, what_may_surprise_is_warned_of) {
  const char *cases[][2] = {
      {SQUARE "$Periodic\n0\n$EndPeriodic\n", "$Periodic section is ignored"},
      {SQUARE "$PhysicalNames\n1\n1 1 \"inlet\"\n$EndPhysicalNames", "Mesh.SaveAll"},
      {SQUARE_AND("13 1 1 5 1 2") "$PhysicalNames\n1\n1 5 \"c\xF4t\xE9\"\n$EndPhysicalNames",
       "part 5 is not in UTF-8"},
      {FORMAT("2.2") NODES("5\n1 0 0 0\n2 1 0 0\n3 1 1 0") ELEMENTS("1\n1 2 0 1 2 3"),
       "announces 5 nodes, but lists only 3"},
      {FORMAT("4.1") NODES("1 4 1 4\n2 1 0 3\n1 2 3\n0 0 0 1 0 0 0 1 0")
           ELEMENTS("1 1 1 1\n2 1 2 1\n1 1 2 3"),
       "announces 4 nodes, but lists only 3"},
      {TRIANGLE_AT("1 0 0 5\n2 2 0 5\n3 0 1 5"), "plane z = 5"},
  };
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    cr_assert(reading_parse_text(&reading, cases[i][0]), "%s", reading.error.message);
    cr_assert(strstr(reading.warnings, cases[i][1]), "%s", reading.warnings);
    cr_assert_eq(reading.mesh.position[0].x[2], 0);
  }
}

static const char *const REFUSALS[][2] = {
    {" \n", "empty"},
    {"Point(1) = {0, 0, 0};", "not a Gmsh mesh"},
    {"\xFF\xFE$", "UTF-16"},
    {"\x1F\x8B", "compressed"},
    {"$NOD\n", "version 1"},
    {FORMAT("3"), "version 3 is not supported"},
    {FORMAT("4.2"), "version 4.2 is not supported"},
    {FORMAT("2.2") FORMAT("4.1"), "changes its version"},
    {"$MeshFormat\n2.2 2 8\n", "file type is 2"},
    {"$MeshFormat\n2.2 1 4\n", "data size of 4"},
    {"$MeshFormat\n2.2 1 8\n$EndMeshFormat\n", "byte-order mark is missing"},
    {CORNERS, "$MeshFormat must come first"},
    {FORMAT("2.2") CORNERS, "no $Elements section"},
    {SQUARE CORNERS, "appears twice"},
    {SQUARE "$NodeData\n1\n", "in $NodeData: the file is truncated"},
    {FORMAT("2.2") NODES("900000000\n1 0 0 0"), "900000000 nodes are announced"},
    {FORMAT("2.2") NODES("-1"), "line 5, in $Nodes: expected a count or a tag, found \"-1\""},
    {FORMAT("2.2") NODES("18446744073709551616"), "expected a count"},
    {FORMAT("2.2") NODES("1\n1 0 0 0\n2 0 0 0"), "line 7, in $Nodes: expected the end"},
    {FORMAT("2.2") "$Nodes\r\n1\r\n1 0,5 0 0\r\n", "line 6, in $Nodes: expected a number"},
    {FORMAT("2.2") NODES("1\n1 \x1B[2J 0 0"), "found \"?[2J\""},
    {FORMAT("2.2") NODES("2\n1 0 0 0\n1 0 0 1"), "node 1 is defined twice"},
    {FORMAT("2.2") ELEMENTS("18446744073709551615"), "elements are announced"},
    {FORMAT("2.2") "$PhysicalNames\n999999999\n", "names are announced"},
    {FORMAT("4.1") "$Entities\n0 999999999 0 0\n", "entities are announced"},
    {FORMAT("4.1") "$Entities\n1 0 0 0\n1 0 0 0 999999999\n", "physical tags are announced"},
    {FORMAT("4.1") NODES("999999999 1 1 1"), "blocks are announced"},
    {FORMAT("4.1") NODES("1 1 1 1\n2 1 0 999999999"), "exceeds the total"},
    {FORMAT("4.1") ELEMENTS("1 2 1 2\n2 1 2 1\n1 1 2 3"), "announced 2 entries but holds 1"},
    {FORMAT("4.1") NODES("1 1 1 1\n2000000000 1 1 1\n1\n0 0 0"), "dimension 2000000000"},
    {SQUARE_AND("13 99999 0 1"), "element type 99999"},
    {SQUARE_AND("13 1 -1 1 2"), "has -1 tags"},
    {SQUARE_AND("13 1 1 4294967297 1 2"), "expected an integer"},
    {SQUARE_AND("13 2 0 1 2 9"), "element 13 uses node 9"},
    {SQUARE_AND("13 2 0 1 2 2"), "cell 13 is degenerate: its nodes 1, 2, 2"},
    {SQUARE_AND("13 1 1 5 2 4"), "part 5 lists the nodes 2, 4"},
    {SQUARE_AND("13 3 0 1 2 3 4"), "mixed cell types, with quadrilaterals, such as element 13"},
    {FORMAT("2.2") CORNERS ELEMENTS("2\n11 2 0 1 2 3\n13 1 1 5 3 4"), "13 of physical group 5"},
    {FORMAT("2.2") CORNERS ELEMENTS("1\n1 3 0 1 2 3 4"), "has quadrilaterals"},
    {FORMAT("2.2") CORNERS ELEMENTS("1\n1 5 0 1 2 3 4 1 2 3 4"), "has hexahedra"},
    {FORMAT("2.2") CORNERS ELEMENTS("1\n1 1 0 1 2"), "only line elements"},
    {FORMAT("2.2") NODES("0") ELEMENTS("0"), "no triangles or tetrahedra"},
    {TRIANGLE_AT("1 0 0 0\n2 1 0 0\n3 0 0 1"), "plane z = constant. This one is flat"},
    {FORMAT("2.2") NODES("4\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0.01") ELEMENTS("2\n" HALVES),
     "is a Physical Volume missing"},
    {FORMAT("2.2") CORNERS ELEMENTS("1\n7 9 0 1 2 3 4 4 9"), "element 7 uses node 9"},
    {FORMAT("2.2") NODES("4\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 nan 0 0")
         ELEMENTS("1\n7 9 0 1 2 3 4 4 4"),
     "a node of element 7"},
    {TRIANGLE_AT("1 0 0 0\n2 1 0 nan\n3 0 1 0"), "node 2 has z = nan"},
    {TRIANGLE_AT("1 0 0 0\n2 1e999 0 0\n3 0 1 0"), "node 2 has x = inf"},
};

Test(gmsh_files, refusals_name_their_cause) {
  for (size_t i = 0; i < sizeof REFUSALS / sizeof *REFUSALS; i++) {
    cr_assert_not(reading_parse_text(&reading, REFUSALS[i][0]), "%s", REFUSALS[i][1]);
    reading_assert_refused(&reading, REFUSALS[i][1]);
  }
}

Test(gmsh_files, groups_cannot_multiply_the_size_of_a_file) {
  enum { MANY = 200 };
  char text[4096], *at = text;
  at += sprintf(at, FORMAT("4.1") "$Entities\n0 1 0 0\n1 0 0 0 0 0 0 %d", MANY);
  for (int i = 1; i <= MANY; i++)
    at += sprintf(at, " %d", i);
  at += sprintf(at, " 0\n$EndEntities\n" NODES("1 3 1 3\n2 1 0 3\n1 2 3\n0 0 0 1 0 0 0 1 0"));
  at += sprintf(at, "$Elements\n2 %d 1 1\n2 1 2 1\n1 1 2 3\n1 1 1 %d\n", MANY + 1, MANY);
  for (int i = 0; i < MANY; i++)
    at += sprintf(at, "1 1 2\n");
  sprintf(at, "$EndElements\n");
  cr_assert_not(reading_parse_text(&reading, text));
  cr_assert_eq(reading.error.status, STOKESMG_TOO_LARGE, "%s", reading.error.message);
}

Test(gmsh_files, paths_that_hold_no_mesh) {
  const char *cases[][2] = {
      {"tests/gmsh/absent.msh", "tests/gmsh/absent.msh: cannot read the mesh"},
      {"tests/gmsh", "tests/gmsh: cannot read the mesh"},
      {"/dev/null", "empty"},
      {"/dev/zero", "not a Gmsh mesh"}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    cr_assert_not(read_path(cases[i][0]));
    reading_assert_refused(&reading, cases[i][1]);
  }
}

Test(gmsh_files, a_huge_file_is_refused_unread) {
  char path[] = "/tmp/stokesmg-huge-XXXXXX";
  const int descriptor = mkstemp(path);
  cr_assert(descriptor >= 0 && write(descriptor, SQUARE, strlen(SQUARE)) > 0);
  cr_assert_eq(ftruncate(descriptor, 3000000000), 0);
  close(descriptor);
  read_path(path);
  unlink(path);
  cr_assert_eq(reading.error.status, STOKESMG_TOO_LARGE, "%s", reading.error.message);
}

Test(gmsh_files, a_pipe_is_read_to_its_end_and_an_idle_one_does_not_hang, .timeout = 60) {
  char folder[] = "/tmp/stokesmg-pipe-XXXXXX", path[64];
  cr_assert(mkdtemp(folder));
  snprintf(path, sizeof path, "%s/mesh", folder);
  cr_assert_eq(mkfifo(path, 0600), 0);
  read_path(path);
  unlink(path);
  rmdir(folder);
  reading_assert_refused(&reading, "empty");

  int ends[2];
  cr_assert_eq(pipe(ends), 0);
  if (fork() == 0) {
    close(ends[0]);
    dprintf(ends[1], FORMAT("2.2") "%300000s" CORNERS ELEMENTS("2\n" HALVES), "");
    _exit(0);
  }
  close(ends[1]);
  snprintf(path, sizeof path, "/dev/fd/%d", ends[0]);
  read_path(path);
  reading_assert_mesh(&reading, 2, 4, 1);
}
