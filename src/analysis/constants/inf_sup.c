/** @file
 * The square of an inf-sup constant is the least eigenvalue of the Schur complement
 * \f$DA^{-1}D^T\f$ against the matrix of the pressure's norm. */
#include "analysis/constants/inf_sup.h"

#include "analysis/constants/energy.h"
#include "analysis/eigen/spectrum.h"
#include "linalg/vector.h"

/** The pencil, on real pressures. The core's vectors are complex, so they pass through `pressure`. */
typedef struct {
  const Study *study;
  Energy velocity_norm, pressure_norm;
  Gauge gauge;
  double *pressure;
} Schur;

static void widen(const Schur *schur, const double *p) {
  for (Size vertex = 0; vertex < schur->study->level->kkt.vertices; vertex++) {
    schur->pressure[2 * vertex] = p[vertex];
    schur->pressure[2 * vertex + 1] = 0;
  }
}

static void narrow(const Schur *schur, double *p) {
  for (Size vertex = 0; vertex < schur->study->level->kkt.vertices; vertex++)
    p[vertex] = schur->pressure[2 * vertex];
}

static void apply_schur(const void *context, double *p) {
  const Schur *schur = context;
  const Study *study = schur->study;
  const Kkt *kkt = &study->level->kkt;
  widen(schur, p);
  vector_zero(kkt->pressures, study->x);
  kkt_apply(kkt, study->x, study->b);
  energy_solve(&schur->velocity_norm, kkt->width, study->b);
  kkt_apply(kkt, study->b, study->x);
  narrow(schur, p);
}

static void remove_flux(const void *context, double *p) {
  const Schur *schur = context;
  widen(schur, p);
  gauge_remove_flux(&schur->gauge, schur->pressure);
  narrow(schur, p);
}

static void solve_pressure_norm(const void *context, double *p) {
  const Schur *schur = context;
  widen(schur, p);
  gauge_remove_flux(&schur->gauge, schur->pressure);
  energy_solve(&schur->pressure_norm, 2, schur->pressure);
  gauge_remove_mean(&schur->gauge, schur->pressure);
  narrow(schur, p);
}

/** The seminorm of the pressure is made definite by a trace of the mass matrix. */
static bool factor_norms(Pool *pool, bool weak, Schur *schur) {
  const Study *study = schur->study;
  const Problem *problem = study->problem;
  const Kkt *kkt = &study->level->kkt;
  const Mesh *mesh = problem->domain->topology.mesh;
  const double trace = 1e-7 / pow(mesh_measure(mesh), 2.0 / mesh->dim);
  Sparse linear;
  return gauge_build(pool, problem->domain, &study->family, problem->level, &schur->gauge) &&
         family_matrix(pool, &study->family, MATRIX_PRESSURE, problem->level, &linear) &&
         energy_factor(pool, &linear, NULL, weak, weak ? trace : 1, &schur->pressure_norm) &&
         energy_factor(pool, &kkt->velocity, kkt->fixed, !weak / problem->viscosity, weak,
                       &schur->velocity_norm);
}

static Figure least_quotient(const Study *study, bool weak) {
  const Kkt *kkt = &study->level->kkt;
  const Gap gap = study_afford_factors(study, kkt->nodes);
  if (gap != GAP_NONE)
    return figure_missing(gap);
  Pool pool = {.error = study->pool->error};
  Schur schur = {study, .pressure = study->x + kkt->pressures};
  const Operator pencil = {kkt->vertices, &schur, apply_schur, .solve = solve_pressure_norm,
                           .confine = remove_flux};
  const Figure square = factor_norms(&pool, weak, &schur)
                            ? spectrum_extremes(&study->effort, &pencil, END_LEAST).least
                            : figure_missing(GAP_MEMORY);
  pool_free(&pool);
  return figure_root(square);
}

Figure inf_sup_stokes(const Study *study) {
  return least_quotient(study, false);
}

Figure inf_sup_weak(const Study *study) {
  const Domain *domain = study->problem->domain;
  for (Index piece = 0; piece < domain->piece_count; piece++)
    if (domain->has_outflow[piece])
      return figure_missing(GAP_OUTFLOW);
  return least_quotient(study, true);
}
