#include "smoother/parts/stretched.h"

#include "kkt/rows.h"
#include "smoother/exact/flatness.h"

// provers: patterns,z3,cvc4

/** By measurement. The triangles of the square have the aspect 2, and half a rectangle of 2 by 1 has 2.5.
 * The tetrahedra of the cube have 2.45, and those of a box of 2.5 by 1 by 1 up to 4.06. */
#define STRETCHED_ASPECT(dim) ((dim) == 2 ? 2.3 : 3.8)

/*@ requires mesh_ok(mesh) && is_cell(mesh, cell);
    assigns \nothing; */
static double aspect_of(const Mesh *mesh, Index cell) {
  const SimplexMap simplex = mesh_map(mesh, cell);
  return flatness_of(&simplex).aspect;
}

/** Marks the vertices of a coarse cell if it is stretched. Its children take after it. */
/*@ requires cell: numbering_ok(vertices) && is_cell(MESH_OF(vertices), cell);
    requires marks: \valid(marked + (0 .. vertices->count - 1));
    assigns marked[0 .. vertices->count - 1]; */
static void mark_cell(const Numbering *vertices, Index cell, bool *marked) {
  const Mesh *mesh = vertices->topology->mesh;
  const Index points =
      aspect_of(mesh, cell) > STRETCHED_ASPECT(mesh->dim) ? vertices->point_count : 0;
  /*@ loop invariant 0 <= p <= points;
      loop assigns p, marked[0 .. vertices->count - 1];
      loop variant points - p; */
  for (Index p = 0; p < points; p++) {
    const Index vertex = vertices->number[numbering_slot(vertices, cell, p)];
    if (0 <= vertex && vertex < vertices->count)
      marked[vertex] = true;
  }
}

void stretched_mark(const Level *level, bool *marked) {
  const Numbering *vertices = &level->space.vertices;
  /*@ loop invariant 0 <= cell <= MESH_OF(vertices)->cell_count && kkt_ok(&level->kkt);
      loop assigns cell, marked[0 .. vertices->count - 1];
      loop variant MESH_OF(vertices)->cell_count - cell; */
  for (Index cell = 0; cell < vertices->topology->mesh->cell_count; cell++)
    mark_cell(vertices, cell, marked);
  /*@ loop invariant 0 <= vertex <= vertices->count && kkt_ok(&level->kkt);
      loop assigns vertex, marked[0 .. vertices->count - 1];
      loop variant vertices->count - vertex; */
  for (Index vertex = 0; vertex < vertices->count; vertex++)
    if (marked[vertex] && rim_share(&level->patches, &level->kkt, vertex) > 0)
      marked[vertex] = false;
}

bool stretched_is_common(const Mesh *mesh, const Kkt *kkt) {
  const double flat = flatness_thresholds(3, 0).seed;
  Index stretched = 0;
  /*@ loop invariant 0 <= stretched <= cell <= mesh->cell_count;
      loop assigns cell, stretched;
      loop variant mesh->cell_count - cell; */
  for (Index cell = 0; cell < mesh->cell_count; cell++) {
    const double aspect = aspect_of(mesh, cell);
    stretched += STRETCHED_ASPECT(3) < aspect && aspect <= flat ? 1 : 0;
  }
  double excess = (double)(4 * (Size)stretched - mesh->cell_count);
  halo_total(kkt->node_halo, 1, &excess);
  return excess > 0;
}

/** The share of `whole` by which `part` falls short of it. */
/*@ assigns \nothing;
    ensures range: 0 <= \result <= 1;
    ensures math: falls_short(part, whole, \result); */
static double shortfall(double part, double whole) {
  return 0 < part && part < whole ? 1 - part / whole : 0;
}

/** The trace of \f$K + i\beta M\f$, as far as this process has it. */
/*@ requires kkt_ok(kkt);
    assigns \nothing;
    ensures math: equal(\result.re, diagonal_sum(kkt, STIFFNESS, kkt->nodes)) &&
      equal(\result.im, kkt->beta * diagonal_sum(kkt, MASS, kkt->nodes)); */
static Complex own_trace(const Kkt *kkt) {
  Complex sum = {0, 0};
  /*@ loop invariant 0 <= node <= kkt->nodes;
      loop invariant equal(sum.re, diagonal_sum(kkt, STIFFNESS, node));
      loop invariant equal(sum.im, kkt->beta * diagonal_sum(kkt, MASS, node));
      loop assigns node, sum;
      loop variant kkt->nodes - node; */
  for (Index node = 0; node < kkt->nodes; node++) {
    const Complex diagonal = kkt_diagonal(kkt, node);
    sum = (Complex){sum.re + diagonal.re, sum.im + diagonal.im};
  }
  return sum;
}

double stretched_restraint(const Kkt *kkt) {
  const Complex own = own_trace(kkt);
  double trace[2] = {own.re, own.im};
  halo_total(kkt->node_halo, 2, trace);
  return shortfall(trace[1], trace[0] / TELLING_RATIO);
}
