/** @file
 * Quadrature rules, boundary facets and the location of points. */
#include "space/boundary.h"
#include "space/element.h"
#include "space/locator.h"
#include "support/bent.h"

#include <criterion/criterion.h>
#include <math.h>

static double distance(Position a, Position b) {
  return sqrt(position_dot(position_minus(a, b), position_minus(a, b)));
}

/** The mean of a monomial with exponents e is d! e! / (d + |e|)!. */
Test(elements, rules_are_exact_to_degree_4) {
  for (int dim = 1; dim <= 3; dim++)
    for (int code = 0; code < (int)pow(5, dim + 1); code++) {
      const int e[4] = {code % 5, code / 5 % 5, code / 25 % 5, code / 125};
      const int degree = e[0] + e[1] + e[2] + e[3];
      double exact = tgamma(dim + 1) / tgamma(dim + degree + 1), sum = 0;
      for (int i = 0; i < 4; i++)
        exact *= tgamma(e[i] + 1);
      for (int q = 0; degree <= 4 && q < rule_count(dim); q++) {
        RulePoint point = rule_point(dim, q);
        cr_assert_gt(point.weight, 0);
        for (int i = 0; i < 4; i++)
          point.weight *= pow(point.lambda.of[i], e[i]);
        sum += point.weight;
      }
      cr_assert(degree > 4 || fabs(sum - exact) < 1e-15, "dimension %d, exponents %d", dim, code);
    }
}

Test(elements, chosen_facets_cover_their_coarse_face) {
  for (int dim = 2; dim <= 3; dim++) {
    Rig *rig = rig_new(dim, 0, 2, 1);
    cr_assert(family_build(&rig->pool, &rig->topology, 2, &rig->family));
    const Space space = rig->family.space[2];
    bool *chosen = POOL_NEW(&rig->pool, bool, (Size)SUPPORTS * rig->mesh.cell_count);
    const Index face = topology_facet(&rig->topology, 1, 0);
    chosen[face] = true;
    FacetList facets;
    cr_assert(facets_build(&rig->pool, &space, chosen, &facets));
    double area = 0;
    for (Size f = 0; f < facets.count; f++) {
      const FiniteElement element = element_of(&space, facets.facet[f].element);
      Quadrature rule;
      element_facet_quadrature(&element, facets.facet[f].corner, &rule);
      cr_expect(facets.facet[f].face == face && element.cell == 1);
      for (int q = 0; q < rule.count; q++)
        area += rule.point[q].weight;
    }
    cr_expect_float_eq(area, dim == 2 ? 0.5 : 0.125, 1e-15);
    rig_free(rig);
  }
}

/** Each point of each element's rule is found in that element, with the same coordinates. */
Test(elements, the_locator_inverts_the_map) {
  for (int dim = 2; dim <= 3; dim++) {
    const int level = dim == 2 ? 3 : 1;
    Rig *rig = bent_box(dim, 6, level, 1);
    Locator locator;
    cr_assert(family_build(&rig->pool, &rig->topology, level, &rig->family));
    cr_assert(locator_build(&rig->pool, &rig->mesh, 1e-6, &locator));
    const Space space = rig->family.space[level];
    for (Size e = 0; e < space_element_count(&space); e++) {
      const FiniteElement element = element_of(&space, e);
      Quadrature rule;
      element_quadrature(&element, &rule);
      for (const QuadraturePoint *q = rule.point; q < rule.point + rule.count; q++) {
        const ElementPoint found =
            location_on_level(dim, level, locator_find(&locator, q->position));
        cr_assert_eq(found.element, e);
        cr_assert_lt(rig_distance(4, found.lambda.of, q->basis.linear.of), 1e-11);
      }
      const Location centre = locator_find(&locator, element_centroid(&element));
      cr_assert_float_eq(location_on_level(dim, level, centre).lambda.of[1], 1.0 / (dim + 1),
                         1e-11);
    }
    rig_free(rig);
  }
}

Test(elements, the_locator_follows_a_curved_boundary_within_its_tolerance) {
  for (int dim = 2; dim <= 3; dim++) {
    Rig *rig = bent_ball(dim, 1, true, 0);
    Locator locator;
    cr_assert(locator_build(&rig->pool, &rig->mesh, 1e-2, &locator));
    for (int k = 0; k < 500; k++) {
      Position p = {{rig_random(rig), rig_random(rig), dim == 3 ? rig_random(rig) : 0}};
      p = position_times(1 / sqrt(position_dot(p, p)), p);
      const Location rim = locator_find(&locator, position_times(1.0005, p));
      cr_assert_neq(rim.cell, NO_INDEX);
      const SimplexMap map = mesh_map(&rig->mesh, rim.cell);
      cr_assert_lt(distance(map_position(&map, rim.lambda), p), 5e-3);
      cr_assert_eq(locator_find(&locator, position_times(1.02, p)).cell, NO_INDEX);
    }
    cr_expect_eq(locator_find(&locator, (Position){{NAN, 0, 0}}).cell, NO_INDEX);
    rig_free(rig);
  }
}

Test(elements, a_point_just_outside_any_facet_is_pulled_onto_it) {
  Position position[4] = {{{0, 0, 0}}, {{1, 0, 0}}, {{0, 1, 0}}, {{0, 0, 1}}};
  Simplex cell = {{0, 1, 2, 3}};
  const Mesh mesh = {3, 4, 1, .position = position, .cell = &cell};
  const Position outside[4] = {
      {{0.334, 0.334, 0.334}}, {{-1e-3, 0.2, 0.3}}, {{0.2, -1e-3, 0.3}}, {{0.2, 0.3, -1e-3}}};
  Error error = {0};
  Pool pool = {.error = &error};
  Locator locator;
  cr_assert(locator_build(&pool, &mesh, 1e-2, &locator));
  for (int facet = 0; facet < 4; facet++) {
    const Location found = locator_find(&locator, outside[facet]);
    const double *lambda = found.lambda.of;
    cr_assert_eq(found.cell, 0);
    cr_expect_eq(lambda[facet], 0);
    cr_expect_float_eq(lambda[0] + lambda[1] + lambda[2] + lambda[3], 1, 1e-14);
  }
  pool_free(&pool);
}

Test(elements, a_flat_cell_has_no_area_and_holds_no_point) {
  Position position[3] = {{{0, 0, 0}}, {{1, 1, 0}}, {{2, 2, 0}}};
  Simplex cell = {{0, 1, 2, 0}};
  const Mesh mesh = {2, 3, 1, .position = position, .cell = &cell};
  const FiniteElement element = {.node_count = 6, .map = mesh_map(&mesh, 0)};
  Quadrature rule;
  element_facet_quadrature(&element, 0, &rule);
  cr_expect_eq(rule.point[0].weight, 0);
  Error error = {0};
  Pool pool = {.error = &error};
  Locator locator;
  cr_assert(locator_build(&pool, &mesh, 1e-6, &locator));
  cr_expect_eq(locator_find(&locator, position[1]).cell, NO_INDEX);
  pool_free(&pool);
}
