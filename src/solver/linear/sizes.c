#include "solver/linear/sizes.h"

#include "linalg/blocks.h"

#include <math.h>

/** The largest real and imaginary parts of `count` complex numbers. */
static Complex largest_parts(Size count, const double *x) {
  double part[BLOCK_LIMIT][2];
  PARALLEL_FOR(count > PARALLEL_ROWS * 8L)
  for (int block = 0; block < BLOCK_LIMIT; block++) {
    double re = 0, im = 0;
    for (Size i = count * block / BLOCK_LIMIT; i < count * (block + 1) / BLOCK_LIMIT; i++) {
      re = re > fabs(x[2 * i]) ? re : fabs(x[2 * i]);
      im = im > fabs(x[2 * i + 1]) ? im : fabs(x[2 * i + 1]);
    }
    part[block][0] = re, part[block][1] = im;
  }
  Complex largest = {0, 0};
  for (int block = 0; block < BLOCK_LIMIT; block++)
    largest = (Complex){fmax(largest.re, part[block][0]), fmax(largest.im, part[block][1])};
  return largest;
}

/** Outside the control's region Im z is only the adjoint, and may be far larger. */
static double largest_control(const Kkt *kkt, const double *x) {
  double largest = 0;
  for (Index node = 0; node < kkt->nodes; node++) {
    const Row row = kkt->masses.row[node];
    for (int slot = 1; slot < kkt->width && row.length > 0; slot += 2)
      if (sparse_value(&kkt->masses, row, 0, slot) > 0)
        largest = fmax(largest, fabs(x[(Size)kkt->width * node + slot]));
  }
  return largest;
}

static Sizes largest_of(const System *system, const double *x) {
  const Kkt *kkt = &system_top(system)->kkt;
  const Complex z = largest_parts(kkt->pressures / 2, x);
  const Complex pi = largest_parts(kkt->vertices, x + kkt->pressures);
  Sizes sizes = {{z.re, z.im, pi.re, pi.im}};
  if (system->share.is_split)
    team_largest(system->method.team, SIZE_COUNT, sizes.of);
  return sizes;
}

Sizes sizes_of(const System *system, double *x) {
  const Kkt *kkt = &system_top(system)->kkt;
  gauge_remove_mean(&system->gauge, x + kkt->pressures);
  Sizes sizes = largest_of(system, x);
  if (!kkt_is_complex(kkt))
    sizes.of[SIZE_CONTROL] = largest_control(kkt, x);
  return sizes;
}

static int dimension(const System *system) {
  return system->nodes.dim;
}

double sizes_resolution(const System *system) {
  return pow((double)system->unknowns / (2 * dimension(system)), 1.0 / dimension(system));
}

/** The edge of a square or cube of the domain's volume. */
static double length_of(const System *system) {
  const Gauge *gauge = &system->gauge;
  double volume = 0;
  for (Index vertex = 0; vertex < gauge->vertices->count; vertex++)
    volume += gauge->share[vertex] * gauge->volume[vertex];
  halo_total(gauge->halo, 1, &volume);
  return pow(volume, 1.0 / dimension(system));
}

/** Whether b has more than a force: a target, or a velocity on the boundary. */
static bool is_driven(const System *system) {
  const Sizes b = largest_of(system, system->b);
  return b.of[SIZE_CONTROL] > 0 || b.of[SIZE_PRESSURE] > 0;
}

/** What rounding leaves of each field if it is zero. The equations relate the fields' scales: on a
 * length L, a speed U goes with a pressure (nu / L + beta L) U, and with Im z = min(1, beta L^2 / nu) U.
 * Rounding errors are magnified by the condition number, about the square of the resolution. The
 * pressure sets the scale only if a force is all the data: beside gravity, a slow flow is not zero. */
static Sizes negligible(const System *system, Sizes x) {
  const double length = length_of(system), resolution = sizes_resolution(system);
  const double viscous = system->problem.viscosity / length;
  const double inertial = system_top(system)->kkt.beta * length;
  const double pressure =
      fmax(x.of[SIZE_ADJOINT_PRESSURE], is_driven(system) ? 0 : x.of[SIZE_PRESSURE] / resolution);
  const double speed =
      fmax(fmax(x.of[SIZE_VELOCITY], x.of[SIZE_CONTROL]), pressure / (viscous + inertial));
  const double noise = 100 * DBL_EPSILON * resolution * resolution * speed;
  return (Sizes){{noise, noise * fmin(1, inertial / viscous), noise * (viscous + inertial)}};
}

PerField sizes_relate(const System *system, Sizes error) {
  const Sizes x = sizes_of(system, system->x);
  double relative[SIZE_COUNT], worst = 0;
  for (int f = 0; f <= SIZE_PRESSURE; f++) {
    relative[f] = error.of[f] == 0 ? 0 : fmin(error.of[f] / x.of[f], DBL_MAX);
    worst = fmax(worst, relative[f]);
  }
  const Sizes zero = worst > 1e-7 ? negligible(system, x) : (Sizes){{0}};
  for (int f = 0; f <= SIZE_PRESSURE; f++)
    if (x.of[f] + error.of[f] <= zero.of[f])
      relative[f] = 0;
  return (PerField){relative[SIZE_VELOCITY], relative[SIZE_CONTROL], relative[SIZE_PRESSURE]};
}

double sizes_rounding(const System *system, double b_square) {
  const Level *top = system_top(system);
  const Kkt *kkt = &top->kkt;
  double square = 0;
  for (Size point = 0, k = 0; k < kkt->size; point++) {
    const double inverse = top->weights.inverse[point];
    double sum = 0;
    for (const Size end = k + (point < kkt->nodes ? kkt->width : 2); k < end; k++)
      sum += system->x[k] * system->x[k];
    square += top->weights.counted[point] > 0 ? sum / inverse : 0;
  }
  halo_total(kkt->node_halo, 1, &square);
  return DBL_EPSILON * (1 + sqrt(square / b_square));
}
