/** @file
 * Vanka's smoother, in its diagonal form. A patch is a pressure and all the velocities in its row
 * of D; state and adjoint are one complex number, so they are relaxed collectively. Patch after
 * patch, the correction solves Z on the patch, with \f$C/\tau\f$ in the place of A. That matrix is
 * an arrow, so with r the residual
 * \f[ q = E^{-1}(DC^{-1}r_z - r_\pi/\tau), \qquad \delta z = \tau C^{-1}(r_z - D^Tq). \f]
 * The pressure takes a fixed share of \f$\tau q\f$. The sweep runs on one thread. */
#include "kkt/rows.h"
#include "linalg/vector.h"
#include "smoother/parts/jacobi.h"
#include "smoother/room.h"
#include "smoother/steps.h"

/** Jacobi's method on the velocity converges if its damping times its radius is below 2. */
#define TAU_TIMES_RADIUS 1.4
/** Patches overlap, so a pressure that took all of its correction would overshoot. */
#define PRESSURE_SHARE 0.6

/*@ requires can_prepare(pool, level) && is_complex(&level->kkt);
    assigns PREPARED(pool, level);
    ensures \result ==> has_inverses(level, 0); */
static bool vanka_prepare(Pool *pool, Level *level) {
  if (!room_for_data(pool, level, jacobi_size(&level->kkt, 1)))
    return false;
  diagonals_invert(&level->kkt, level->data);
  if (!(level->tau > 0))
    level->tau = TAU_TIMES_RADIUS / jacobi_radius(level, jacobi_vectors(level));
  return true;
}

/** Puts \f$z + \tau C^{-1}r_z\f$ at a node into `scratch`. */
/*@ requires level: can_step(level, b, x) && has_inverses(level, 0) && width == level->kkt.width;
    requires place: 0 <= node < level->kkt.nodes;
    assigns SCRATCH(level); */
ROW_KERNEL void predict_node(const Level *level, int width, double tau, Index node, const double *b,
                             const double *x) {
  const Size at = (Size)width * node;
  Velocity product = {{0}};
  kkt_add_gradient_row(&level->kkt, width, node, x, &product);
  kkt_add_velocity_row(&level->kkt, width, level->kkt.beta, node, x, &product);
  /*@ loop invariant 0 <= c <= width && c % 2 == 0;
      loop assigns c, SCRATCH(level);
      loop variant width - c; */
  for (int c = 0; c < width; c += 2) {
    const Complex residual = {b[at + c] - product.of[c], b[at + c + 1] - product.of[c + 1]};
    const Complex change = complex_times(diagonals_at(level->data, node), residual);
    level->scratch[at + c] = x[at + c] + tau * change.re;
    level->scratch[at + c + 1] = x[at + c + 1] + tau * change.im;
  }
}

/** Takes \f$C^{-1}D^T\f$ times `push` from the prediction at node number j of a patch. */
/*@ requires level: has_inverses(level, 0) && writable(x, level->kkt.size) && width == level->kkt.width;
    requires place: row_ok(&level->kkt.divergence, patch) && 0 <= j < patch.length;
    assigns VECTOR(level, x); */
ROW_KERNEL void correct_node(const Level *level, int width, Row patch, Index j, Complex push,
                             double *x) {
  const Size node = sparse_column(&level->kkt.divergence, patch, j);
  const Complex change = complex_times(diagonals_at(level->data, node), push);
  /*@ loop invariant 0 <= c <= width && c % 2 == 0;
      loop assigns c, VECTOR(level, x);
      loop variant width - c; */
  for (int c = 0; c < width; c += 2) {
    const double d = sparse_value(&level->kkt.divergence, patch, j, c);
    x[width * node + c] = level->scratch[width * node + c] - d * change.re;
    x[width * node + c + 1] = level->scratch[width * node + c + 1] - d * change.im;
  }
}

/*@ requires level: can_step(level, b, x) && has_inverses(level, 0) && width == level->kkt.width;
    requires place: 0 <= vertex < level->kkt.vertices;
    assigns VECTOR(level, x), SCRATCH(level); */
ROW_KERNEL void relax_patch(const Level *level, int width, Index vertex, const double *b,
                            double *x) {
  const Kkt *kkt = &level->kkt;
  const Row patch = kkt->divergence.row[vertex];
  const Size at = kkt->pressures + 2 * (Size)vertex;
  /*@ loop invariant 0 <= j <= patch.length;
      loop assigns j, SCRATCH(level);
      loop variant patch.length - j; */
  for (Index j = 0; j < patch.length; j++)
    predict_node(level, width, level->tau, sparse_column(&kkt->divergence, patch, j), b, x);
  const Complex divergence = kkt_divergence_row(kkt, width, vertex, level->scratch);
  const Complex push = // This is tau q.
      complex_times(diagonals_at(level->data, (Size)kkt->nodes + vertex),
                    (Complex){divergence.re - b[at], divergence.im - b[at + 1]});
  /*@ loop invariant 0 <= j <= patch.length;
      loop assigns j, VECTOR(level, x);
      loop variant patch.length - j; */
  for (Index j = 0; j < patch.length; j++)
    correct_node(level, width, patch, j, push, x);
  x[at] += PRESSURE_SHARE * push.re;
  x[at + 1] += PRESSURE_SHARE * push.im;
}

/** A node that meets no pressure, as most vertices in 2D, is a patch of its own. */
/*@ requires can_step(level, b, x) && has_inverses(level, 0) && 0 <= node < level->kkt.nodes;
    assigns VECTOR(level, x), SCRATCH(level); */
static void relax_lone_node(const Level *level, Index node, const double *b, double *x) {
  const Kkt *kkt = &level->kkt;
  if (kkt->gradient.row[node].length > 0)
    return;
  predict_node(level, kkt->width, 1, node, b, x);
  /*@ loop invariant 0 <= c <= kkt->width;
      loop assigns c, VECTOR(level, x);
      loop variant kkt->width - c; */
  for (int c = 0; c < kkt->width; c++)
    x[(Size)kkt->width * node + c] = level->scratch[(Size)kkt->width * node + c];
}

/*@ requires can_step(level, b, x) && has_inverses(level, 0);
    assigns VECTOR(level, x), SCRATCH(level); */
VECTORISED static void sweep(const Level *level, Direction direction, const double *b, double *x) {
  const Kkt *kkt = &level->kkt;
  const Index points = kkt->nodes + kkt->vertices;
  /*@ loop invariant 0 <= k <= points;
      loop assigns k, VECTOR(level, x), SCRATCH(level);
      loop variant points - k; */
  for (Index k = 0; k < points; k++) {
    const Index point = direction == FORWARD ? k : points - 1 - k;
    if (point < kkt->nodes)
      relax_lone_node(level, point, b, x);
    else if (kkt->width == 4)
      relax_patch(level, 4, point - kkt->nodes, b, x);
    else
      relax_patch(level, 6, point - kkt->nodes, b, x);
  }
}

void vanka_step(const Level *level, Direction direction, const double *b, double *x) {
  sweep(level, direction, b, x);
}

const Smoother vanka_smoother = {
    .name = "vanka",
    .summary = "Collective Gauss-Seidel on the patch of each pressure (diagonal Vanka)",
    .prepare = vanka_prepare,
    .step = vanka_step,
    .vectors = 1.6,
    .damped = true,
    .algebraic = true};
