/** @file
 * Gauss-Seidel on the weighted normal equations, or least-squares Gauss-Seidel.
 *
 * Each unknown in turn takes the value that minimises \f$r^HW^{-1}r\f$. With c its column of Z, it
 * changes by \f$\delta = \tau\,c^HW^{-1}r / c^HW^{-1}c\f$, and r by \f$-\delta c\f$. So no step
 * increases the residual's norm if \f$0 < \tau \le 2\f$, on any mesh. Z is symmetric, so a column
 * is read from a row. The residual is kept in `scratch`; at fixed nodes it has weight zero.
 * The sweep runs on one thread. */
#include "kkt/rows.h"
#include "linalg/vector.h"
#include "smoother/steps.h"

/** The two sums over a column. */
typedef struct {
  Complex overlap; /**< \f$c^HW^{-1}r\f$. */
  double square;   /**< \f$c^HW^{-1}c\f$. */
} Fit;

/*@ requires \valid(level);
    assigns level->tau;
    ensures \result && level->tau > 0; */
static bool lsgs_prepare(Pool *pool, Level *level) {
  (void)pool;
  if (!(level->tau > 0))
    level->tau = 1;
  return true;
}

/** Adds the terms of one entry of c, which meets the residual at `r[at]`. */
/*@ requires has_pair(r, at);
    assigns \nothing; */
ROW_KERNEL Fit fit_add(Fit fit, Complex entry, double inverse_weight, const double *r, Size at) {
  const Complex weighted = {inverse_weight * entry.re, -inverse_weight * entry.im};
  const Complex term = complex_times(weighted, (Complex){r[at], r[at + 1]});
  return (Fit){{fit.overlap.re + term.re, fit.overlap.im + term.im},
               fit.square + complex_times(weighted, entry).re};
}

/** Adds \f$\delta\f$ to the unknown at `x[at]`, and returns it. */
/*@ requires has_pair(x, at);
    assigns x[at .. at + 1]; */
ROW_KERNEL Complex fit_apply(Fit fit, double tau, double *x, Size at) {
  const double scale = fit.square > 0 ? tau / fit.square : 0;
  const Complex change = {scale * fit.overlap.re, scale * fit.overlap.im};
  x[at] += change.re;
  x[at + 1] += change.im;
  return change;
}

/*@ requires has_pair(r, at);
    assigns r[at .. at + 1]; */
ROW_KERNEL void subtract_product(Complex entry, Complex change, double *r, Size at) {
  const Complex product = complex_times(entry, change);
  r[at] -= product.re;
  r[at + 1] -= product.im;
}

/*@ requires kkt_ok(kkt) && row_ok(&kkt->velocity, row) && 0 <= j < row.length;
    assigns \nothing; */
ROW_KERNEL Complex velocity_entry(const Kkt *kkt, Row row, Index j) {
  return (Complex){sparse_value(&kkt->velocity, row, j, STIFFNESS),
                   kkt->beta * sparse_value(&kkt->velocity, row, j, MASS)};
}

/** The component that begins at double number c of a free node. */
/*@ requires level: level_ok(level) && writable(x, level->kkt.size);
    requires place: 0 <= node < level->kkt.nodes && 0 <= c <= level->kkt.width - 2;
    assigns VECTOR(level, x), SCRATCH(level); */
static void relax_velocity(const Level *level, Index node, int c, double *x) {
  const Kkt *kkt = &level->kkt;
  const double *inverse = level->weights.inverse;
  const Row nodes = kkt->velocity.row[node];
  const Row vertices = kkt->gradient.row[node];
  Fit fit = {{0, 0}, 0};
  /*@ loop invariant 0 <= j <= nodes.length;
      loop assigns j, fit;
      loop variant nodes.length - j; */
  for (Index j = 0; j < nodes.length; j++) {
    const Size other = sparse_column(&kkt->velocity, nodes, j);
    fit = fit_add(fit, velocity_entry(kkt, nodes, j), inverse[other], level->scratch,
                  kkt->width * other + c);
  }
  /*@ loop invariant 0 <= j <= vertices.length;
      loop assigns j, fit;
      loop variant vertices.length - j; */
  for (Index j = 0; j < vertices.length; j++) {
    const Size vertex = sparse_column(&kkt->gradient, vertices, j);
    fit = fit_add(fit, (Complex){sparse_value(&kkt->gradient, vertices, j, c), 0},
                  inverse[kkt->nodes + vertex], level->scratch, kkt->pressures + 2 * vertex);
  }
  const Complex change = fit_apply(fit, level->tau, x, (Size)kkt->width * node + c);
  /*@ loop invariant 0 <= j <= nodes.length;
      loop assigns j, SCRATCH(level);
      loop variant nodes.length - j; */
  for (Index j = 0; j < nodes.length; j++)
    subtract_product(velocity_entry(kkt, nodes, j), change, level->scratch,
                     (Size)kkt->width * sparse_column(&kkt->velocity, nodes, j) + c);
  /*@ loop invariant 0 <= j <= vertices.length;
      loop assigns j, SCRATCH(level);
      loop variant vertices.length - j; */
  for (Index j = 0; j < vertices.length; j++)
    subtract_product((Complex){sparse_value(&kkt->gradient, vertices, j, c), 0}, change,
                     level->scratch,
                     kkt->pressures + 2 * (Size)sparse_column(&kkt->gradient, vertices, j));
}

/*@ requires level_ok(level) && writable(x, level->kkt.size) && 0 <= vertex < level->kkt.vertices;
    assigns VECTOR(level, x), SCRATCH(level); */
static void relax_pressure(const Level *level, Index vertex, double *x) {
  const Kkt *kkt = &level->kkt;
  const Row row = kkt->divergence.row[vertex];
  Fit fit = {{0, 0}, 0};
  /*@ loop invariant 0 <= j <= row.length;
      loop assigns j, fit;
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++) {
    const Size node = sparse_column(&kkt->divergence, row, j);
    /*@ loop invariant 0 <= c <= kkt->width && c % 2 == 0;
        loop assigns c, fit;
        loop variant kkt->width - c; */
    for (int c = 0; c < kkt->width; c += 2)
      fit = fit_add(fit, (Complex){sparse_value(&kkt->divergence, row, j, c), 0},
                    level->weights.inverse[node], level->scratch, kkt->width * node + c);
  }
  const Complex change = fit_apply(fit, level->tau, x, kkt->pressures + 2 * (Size)vertex);
  /*@ loop invariant 0 <= j <= row.length;
      loop assigns j, SCRATCH(level);
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++) {
    const Size node = sparse_column(&kkt->divergence, row, j);
    /*@ loop invariant 0 <= c <= kkt->width && c % 2 == 0;
        loop assigns c, SCRATCH(level);
        loop variant kkt->width - c; */
    for (int c = 0; c < kkt->width; c += 2)
      subtract_product((Complex){sparse_value(&kkt->divergence, row, j, c), 0}, change,
                       level->scratch, kkt->width * node + c);
  }
}

/** The points are the nodes and then the vertices. */
/*@ requires level_ok(level) && writable(x, level->kkt.size) && 0 <= point < points_of(&level->kkt);
    assigns VECTOR(level, x), SCRATCH(level); */
static void relax_point(const Level *level, Direction direction, Index point, double *x) {
  const Kkt *kkt = &level->kkt;
  if (point >= kkt->nodes)
    relax_pressure(level, point - kkt->nodes, x);
  else if (!kkt->fixed[point])
    /*@ loop invariant 0 <= c <= kkt->width && c % 2 == 0;
        loop assigns c, VECTOR(level, x), SCRATCH(level);
        loop variant kkt->width - c; */
    for (int c = 0; c < kkt->width; c += 2)
      relax_velocity(level, point, direction == FORWARD ? c : kkt->width - 2 - c, x);
}

void lsgs_step(const Level *level, Direction direction, const double *b, double *x) {
  const Index points = level->kkt.nodes + level->kkt.vertices;
  kkt_residual(&level->kkt, b, x, level->scratch);
  /*@ loop invariant 0 <= k <= points;
      loop assigns k, VECTOR(level, x), SCRATCH(level);
      loop variant points - k; */
  for (Index k = 0; k < points; k++)
    relax_point(level, direction, direction == FORWARD ? k : points - 1 - k, x);
}

const Smoother lsgs_smoother = {.name = "lsgs",
                                .summary = "Gauss-Seidel on the weighted normal equations",
                                .prepare = lsgs_prepare,
                                .step = lsgs_step,
                                .damped = true,
                                .algebraic = true};
