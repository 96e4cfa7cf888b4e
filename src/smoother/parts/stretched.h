/** @file
 * Cells that are stretched, but need no patch. There the projection magnifies errors that two steps do
 * not damp again, and further steps cost far less than exact solves. They keep clear of the patches:
 * on a rim, without the patch's solve, they do more harm than good. */
#ifndef SMOOTHER_PARTS_STRETCHED_H
#define SMOOTHER_PARTS_STRETCHED_H

#include "smoother/exact/rim.h"
#include "smoother/smoother.h"

/** Up to this ratio of the stiffness to the mass term, the pressure takes its whole step. By measurement. */
enum { TELLING_RATIO = 10 };

#ifdef __FRAMAC__
#include "verify/smoother/stretched.acsl"
#endif

/** Marks the vertices of stretched cells, and clears the marks that touch a patch. */
/*@ requires level: \valid_read(level) && has_rim(&level->patches, &level->kkt);
    requires mesh: numbering_ok(&level->space.vertices) && level->space.vertices.count == level->kkt.vertices;
    requires marks: \valid(marked + (0 .. level->kkt.vertices - 1)) && BLOCK(marked) != BLOCK(level->kkt.fixed);
    assigns marked[0 .. level->kkt.vertices - 1]; */
void stretched_mark(const Level *level, bool *marked);

/** Whether over a quarter of the tetrahedra are stretched, but too mildly to open a patch. A mesher leaves
 * far fewer among good ones, and there more steps cost more than they gain. All processes agree. */
/*@ requires mesh_ok(mesh) && kkt_ok(kkt);
    assigns \nothing; */
bool stretched_is_common(const Mesh *mesh, const Kkt *kkt);

/** The `restraint` of the further steps on such tetrahedra. Where the stiffness rules, the projection
 * proposes too large a pressure, and so many steps would add that up until the cycle stalls. So there they
 * move the velocity alone. Where the mass counts, the pressure is right. All processes agree. */
/*@ requires kkt_ok(kkt);
    assigns \nothing;
    ensures range: 0 <= \result <= 1;
    ensures math: alone(kkt) ==> falls_short(kkt->beta * diagonal_sum(kkt, MASS, kkt->nodes),
      diagonal_sum(kkt, STIFFNESS, kkt->nodes) / TELLING_RATIO, \result); */
double stretched_restraint(const Kkt *kkt);

#endif
