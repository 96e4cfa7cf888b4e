/** @file
 * The null space. In a piece with no outflow the complex pressure is fixed only up to a constant,
 * and a right-hand side is attainable only if its pressure part sums to zero there. */
#ifndef KKT_GAUGE_H
#define KKT_GAUGE_H

#include "kkt/kkt.h"

/** What it takes to form the mean of a pressure over each piece. */
typedef struct {
  const Domain *domain;
  const Numbering *vertices;
  const Halo *halo;
  double *volume; /**< For each vertex, the integral of its shape function. */
  double *share;  /**< For each vertex, this process's share of it: 1 unless it is shared. */
  double *sums;   /**< Workspace: three numbers for each piece. */
} Gauge;

#ifdef __FRAMAC__
#include "verify/kkt/gauge.acsl"
#endif

/** Prepares the gauge of a level. */
bool gauge_build(Pool *pool, const Domain *domain, const Family *family, int level, Gauge *gauge);

/** Gives a pressure mean zero in each closed piece. */
/*@ requires can_gauge(gauge, pressure) && writable(pressure, 2 * gauge->vertices->count);
    assigns pressure[0 .. 2 * gauge->vertices->count - 1], GAUGE_SUMS(gauge);
    ensures math: gauge->halo == \null ==> is_gauged{Pre, Post}(gauge, 1, 0, pressure); */
void gauge_remove_mean(const Gauge *gauge, double *pressure);

/** Makes the pressure part of a right-hand side attainable: its sum over each closed piece, the net
 * flux, is taken out as a constant divergence. This is the transpose of gauge_remove_mean(). */
/*@ requires can_gauge(gauge, divergence) && writable(divergence, 2 * gauge->vertices->count);
    assigns divergence[0 .. 2 * gauge->vertices->count - 1], GAUGE_SUMS(gauge);
    ensures math: gauge->halo == \null ==> is_gauged{Pre, Post}(gauge, 0, 1, divergence); */
void gauge_remove_flux(const Gauge *gauge, double *divergence);

#endif
