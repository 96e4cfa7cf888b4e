/** @file
 * Isoparametric elements. The coordinates lie in their space, which gives exact identities. */
#include "space/boundary.h"
#include "space/element.h"
#include "support/bent.h"

#include <criterion/criterion.h>
#include <math.h>

static Sparse matrix_of(Rig *rig, MatrixName name, int level) {
  Sparse matrix;
  cr_assert(family_matrix(&rig->pool, &rig->family, name, level, &matrix), "%s",
            rig->error.message);
  cr_assert(sparse_is_valid(&matrix));
  return matrix;
}

static double *product(Rig *rig, const Sparse *matrix, int slot, const double *x) {
  double *y = rig_zeros(rig, matrix->rows);
  for (Index i = 0; i < matrix->rows; i++)
    for (Index j = 0; j < matrix->row[i].length; j++)
      y[i] += sparse_value(matrix, matrix->row[i], j, slot) *
              x[sparse_column(matrix, matrix->row[i], j)];
  return y;
}

static double dot(Index count, const double *x, const double *y) {
  double sum = 0;
  for (Index i = 0; i < count; i++)
    sum += x[i] * y[i];
  return sum;
}

static double *random_values(Rig *rig, Index count) {
  double *x = rig_zeros(rig, count);
  for (Index i = 0; i < count; i++)
    x[i] = rig_random(rig);
  return x;
}

static double *coordinates(Rig *rig, const Numbering *points, int axis) {
  double *x = rig_zeros(rig, points->count);
  for (Index i = 0; i < points->count; i++)
    x[i] = numbering_position(points, i).x[axis];
  return x;
}

/** For each node, the integral of its basis function times a normal's component on the boundary. */
static double *boundary_integrals(Rig *rig, const Space *space, int axis) {
  double *sum = rig_zeros(rig, space->nodes.count);
  FacetList facets;
  cr_assert(facets_build(&rig->pool, space, NULL, &facets));
  for (Size f = 0; f < facets.count; f++) {
    const FiniteElement element = element_of(space, facets.facet[f].element);
    Quadrature rule;
    element_facet_quadrature(&element, facets.facet[f].corner, &rule);
    for (const QuadraturePoint *q = rule.point; q < rule.point + rule.count; q++)
      for (int k = 0; k < element.node_count; k++)
        sum[element.node[k]] += q->weight * q->normal.x[axis] * q->basis.quadratic[k];
  }
  return sum;
}

/** Gauss's theorem: both the Laplacian of a coordinate and the divergence of a basis function
 * integrate to that function's flux. */
static void expect_gauss(Rig *rig, int level) {
  const Space space = rig->family.space[level];
  const Sparse energy = matrix_of(rig, MATRIX_VELOCITY, level);
  const Sparse gradient = matrix_of(rig, MATRIX_GRADIENT, level);
  double *one = rig_zeros(rig, space.vertices.count);
  for (Index i = 0; i < space.vertices.count; i++)
    one[i] = 1;
  for (int axis = 0; axis < rig->mesh.dim; axis++) {
    const double *flux = boundary_integrals(rig, &space, axis);
    const double *x = coordinates(rig, &space.nodes, axis);
    cr_expect_lt(rig_distance(energy.rows, product(rig, &energy, STIFFNESS, x), flux), 1e-11);
    cr_expect_lt(rig_distance(energy.rows, product(rig, &gradient, 2 * axis + 1, one), flux),
                 1e-12);
  }
}

/** The mass matrices against quadrature, and D against its transpose. */
static void expect_products(Rig *rig, int level) {
  const Space space = rig->family.space[level];
  const Index nodes = space.nodes.count, vertices = space.vertices.count;
  const double *u = random_values(rig, nodes), *p = random_values(rig, vertices);
  double square[2] = {0, 0}, volume = 0;
  for (Size e = 0; e < space_element_count(&space); e++) {
    const FiniteElement element = element_of(&space, e);
    Quadrature rule;
    element_quadrature(&element, &rule);
    for (const QuadraturePoint *q = rule.point; q < rule.point + rule.count; q++) {
      double velocity = 0, pressure = 0;
      for (int k = 0; k < element.node_count; k++)
        velocity += q->basis.quadratic[k] * u[element.node[k]];
      for (int i = 0; i <= rig->mesh.dim; i++)
        pressure += q->basis.linear.of[i] * p[element.vertex[i]];
      square[0] += q->weight * velocity * velocity;
      square[1] += q->weight * pressure * pressure;
      volume += q->weight;
    }
  }
  const Sparse quadratic = matrix_of(rig, MATRIX_VELOCITY, level);
  const Sparse linear = matrix_of(rig, MATRIX_PRESSURE, level);
  const Sparse divergence = matrix_of(rig, MATRIX_DIVERGENCE, level);
  const Sparse gradient = matrix_of(rig, MATRIX_GRADIENT, level);
  cr_expect_float_eq(dot(nodes, u, product(rig, &quadratic, MASS, u)), square[0], 1e-13);
  cr_expect_float_eq(dot(vertices, p, product(rig, &linear, MASS, p)), square[1], 1e-13);
  cr_expect_float_eq(mesh_measure(&rig->mesh), volume, 1e-12);
  cr_expect_float_eq(dot(vertices, p, product(rig, &divergence, 2, u)),
                     dot(nodes, u, product(rig, &gradient, 2, p)), 1e-13);
}

Test(curved, matrices_are_the_integrals) {
  for (int dim = 2; dim <= 3; dim++) {
    const int finest = dim == 2 ? 5 : 2;
    Rig *rig = bent_box(dim, 3, finest, 1);
    cr_assert(family_build(&rig->pool, &rig->topology, finest, &rig->family));
    for (int level = 0; level <= finest; level += level < 2 ? 1 : 3) {
      expect_gauss(rig, level);
      expect_products(rig, level);
    }
    rig_free(rig);
  }
}

/** The rule is exact for D, and the spaces are nested. */
Test(curved, the_divergence_keeps_the_galerkin_identity) {
  for (int dim = 2; dim <= 3; dim++) {
    Rig *rig = bent_box(dim, 4, 1, 1);
    cr_assert(family_build(&rig->pool, &rig->topology, 1, &rig->family));
    const Sparse coarse = matrix_of(rig, MATRIX_DIVERGENCE, 0);
    const Sparse fine = matrix_of(rig, MATRIX_DIVERGENCE, 1);
    const Sparse embed = matrix_of(rig, MATRIX_EMBED_VELOCITY, 1);
    const Sparse gather = matrix_of(rig, MATRIX_RESTRICT_PRESSURE, 1);
    const double *u = random_values(rig, coarse.columns);
    const double *down =
        product(rig, &gather, 0, product(rig, &fine, 0, product(rig, &embed, 0, u)));
    cr_expect_lt(rig_distance(coarse.rows, down, product(rig, &coarse, 0, u)), 1e-13);
    rig_free(rig);
  }
}

Test(curved, straight_cells_keep_their_shared_rows) {
  Rig *rig = bent_box(2, 0, 4, 1);
  cr_assert(family_build(&rig->pool, &rig->topology, 4, &rig->family));
  const Sparse matrix = matrix_of(rig, MATRIX_VELOCITY, 4);
  const Numbering *nodes = &rig->family.space[4].nodes;
  int straight_cells = 0;
  for (Index cell = 0; cell < rig->mesh.cell_count; cell++) {
    const Row a = matrix.row[numbering_find(nodes, cell, (Point){{8, 8, 16, 0}})];
    const Row b = matrix.row[numbering_find(nodes, cell, (Point){{16, 8, 8, 0}})];
    cr_expect_eq(a.first_entry != b.first_entry, mesh_is_curved(&rig->mesh, cell));
    straight_cells += !mesh_is_curved(&rig->mesh, cell);
  }
  cr_expect(straight_cells > 0 && straight_cells < rig->mesh.cell_count);
  rig_free(rig);
}

Test(curved, level_0_stores_no_more_than_its_entries) {
  Rig *rig = bent_ball(3, 1, true, 0);
  cr_assert(family_build(&rig->pool, &rig->topology, 0, &rig->family));
  for (MatrixName name = MATRIX_VELOCITY; name <= MATRIX_GRADIENT; name++) {
    const Sparse matrix = matrix_of(rig, name, 0);
    Index entries = 0;
    for (Index i = 0; i < matrix.rows; i++)
      entries += matrix.row[i].length;
    cr_expect_eq(matrix.entry_count, entries);
    cr_expect_eq(matrix.offset_count, entries);
  }
  rig_free(rig);
}

Test(curved, a_refined_mesh_has_the_same_shape) {
  for (int dim = 2; dim <= 3; dim++) {
    Rig *rig = bent_box(dim, 5, 2, 1);
    Mesh fine;
    cr_assert(mesh_refine(&rig->pool, &rig->topology, 2, &fine));
    cr_assert(family_build(&rig->pool, &rig->topology, 2, &rig->family));
    const Space space = rig->family.space[2];
    for (Index cell = 0; cell < fine.cell_count; cell++) {
      const FiniteElement element = element_of(&space, cell);
      for (int e = 0; e < edge_count(dim); e++) {
        Point middle = {{0, 0, 0, 0}};
        middle.weight[edge_lower(e)] = middle.weight[edge_upper(e)] = 1;
        const Position gap = position_minus(lattice_position(&fine, cell, 2, middle),
                                            space_node_position(&space, element.node[dim + 1 + e]));
        cr_assert_lt(position_dot(gap, gap), 1e-28);
      }
    }
    rig_free(rig);
  }
}

/** The force that drives the swirl (1 - r^2) (-y, x, 0), which is at rest on the unit sphere. */
static void stir(void *context, const double *point, double *value) {
  const int dim = *(const int *)context;
  value[0] = -(2 * dim + 4) * point[1];
  value[1] = (2 * dim + 4) * point[0];
}

/** The root mean square of the error at the nodes. */
static double swirl_error(int dim, int refinements, bool curved, int level) {
  Rig *rig = bent_ball(dim, refinements, curved, level);
  rig->problem.alpha = 1e12;
  rig->problem.source = (Field){.evaluate = stir, .context = &dim, .label = "the source"};
  const Solution solution = rig_solve(rig, "fast", 1e-6);
  double sum = 0;
  for (Index node = 0; node < solution.space.nodes.count; node++) {
    const Position p = space_node_position(&solution.space, node);
    Position u;
    solution_at(&solution, QUANTITY_VELOCITY, node, u.x);
    u = position_plus(u, position_dot(p, p) - 1, (Position){{-p.x[1], p.x[0], 0}});
    sum += position_dot(u, u) / solution.space.nodes.count;
  }
  rig_free(rig);
  return sqrt(sum);
}

Test(curved, a_swirl_in_a_ball_is_far_more_accurate_than_in_a_polyhedron) {
  for (int dim = 2; dim <= 3; dim++) {
    const int refinements = dim == 2 ? 2 : 1, level = dim == 2 ? 2 : 1;
    const double curved = swirl_error(dim, refinements, true, level);
    const double straight = swirl_error(dim, refinements, false, level);
    cr_expect_lt(curved, dim == 2 ? 1e-5 : 1e-3);
    cr_expect_lt(curved, straight / 30);
  }
}
