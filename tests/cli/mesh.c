/** @file
 * `stokesmg mesh`. */
#include "cli/tool.h"

TestSuite(mesh, .init = scratch_enter, .fini = scratch_leave);

Test(mesh, counts_a_refined_mesh_without_building_it) {
  cr_assert_eq(shell("stokesmg mesh square --json"), 0, "%s", err);
  expect_json("(j['dimension'], j['cells'], j['vertices'], j['measure']) == (2, 8, 9, 1) and "
              "[p['name'] for p in j['boundary']] == ['left', 'right', 'bottom', 'top']");
  cr_assert_eq(shell("stokesmg mesh cube --level 12 --json"), 0, "%s", err);
  expect_json("(j['cells'], j['vertices']) == (6 * 8192**3, 8193**3) and "
              "[p['facets'] for p in j['boundary']] == [2 * 8192**2] * 6");
}

Test(mesh, a_domain_with_one_hole_obeys_eulers_formula) {
  cr_assert_eq(shell("stokesmg mesh \"$EXAMPLES/channel.msh\" --level 3 --json"), 0, "%s", err);
  expect_json("2 * j['vertices'] == j['cells'] + sum(p['facets'] for p in j['boundary'])");
  expect_json("[(r['name'], r['cells']) for r in j['regions']] == [('fluid', j['cells'])]");
}

Test(mesh, names_stay_text_and_interior_facets_are_counted) {
  scratch_write("a.msh", "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n1\n"
                         "1 7 \"a\\b\033\xC3\xA9\xFFz\"\n$EndPhysicalNames\n$Nodes\n4\n1 0 0 0\n"
                         "2 1 0 0\n3 1 1 0\n4 0 1 0\n$EndNodes\n$Elements\n4\n1 1 2 7 1 1 3\n"
                         "2 1 2 7 1 1 2\n3 2 0 1 2 3\n4 2 0 1 3 4\n$EndElements\n");
  cr_assert_eq(shell("stokesmg mesh a.msh --level 1 --json"), 0, "%s", err);
  expect_json(
      "j['boundary'] == [dict(tag=7, name='a\\\\b\\x1b\\xe9\\ufffdz', facets=4, interior=2)]");
  cr_assert_eq(shell("stokesmg mesh a.msh"), 0);
  EXPECT_WORDS(out, "       7          2          1  a\\b\\x1B\xC3\xA9\\xFFz\n");
}
