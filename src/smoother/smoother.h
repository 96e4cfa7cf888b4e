/** @file
 * What a smoother is. To add one, write a file that defines a Smoother and name it in list.h. */
#ifndef SMOOTHER_SMOOTHER_H
#define SMOOTHER_SMOOTHER_H

#include "linalg/schedule.h"
#include "norm/norm.h"
#include "smoother/exact/patches.h"
#include "smoother/parts/tour.h"

/** A step comes before or after the coarse-grid correction. A smoother that sweeps goes forward
 * before it and backward after it; others ignore this. */
typedef enum { FORWARD, BACKWARD } Direction;

/** A level, as the cycle and its smoother see it. */
typedef struct stokesmg_level {
  Kkt kkt;
  Weights weights;
  Space space;    /**< All zero on an algebraic level, whose points have no positions. */
  Real *scratch;  /**< A vector that anyone may overwrite; the levels share it. */
  double tau;     /**< The damping. Zero asks prepare() to choose it. */
  Real *data;     /**< Whatever the smoother allocates for this level. */
  Index *indices; /**< The same, for whole numbers. */
  Schedule node_order, vertex_order; /**< For a smoother that sweeps with threads to fill in. */
  void *context;     /**< The smoother's `context`, which prepare() may replace for this level. */
  Tour tour;         /**< What the sweeps of the projection smoother go through. */
  Tour hard_spots;   /**< The part of it that they go through more often; all zero if none. */
  int further_steps; /**< How many more times. */
  Clusters clusters; /**< Of flat cells. On an algebraic level they are there before prepare(). */
  Patches patches;   /**< Where that smoother solves exactly. */
  bool is_checked;   /**< Whether the proved checkers run on what is built for this level. */
  int patch_reach;   /**< Above zero, it asks for larger patches on flat cells. */
} Level;

/** A linear iteration for Zx = b that damps the rough part of the error. */
typedef struct {
  const char *name;
  const char *summary; /**< One line. */
  /** Fills in the smoother's fields of a level, once. It may be NULL. */
  bool (*prepare)(Pool *pool, Level *level);
  /** One step. It leaves x zero at the fixed nodes, and writes only x, `scratch` and `data`. */
  void (*step)(const Level *level, Direction direction, const Real *b, Real *x);
  double vectors;   /**< The memory that prepare() takes, in vectors, for the estimate. */
  bool damped;      /**< Whether `tau` has any effect. */
  bool distributed; /**< Whether it is right on a level that processes share. */
  void *context;
  bool algebraic; /**< Whether it does without `space`, and so can smooth algebraic levels. */
} Smoother;

#ifdef __FRAMAC__
#include "verify/smoother/level.acsl"
#endif

#define SMOOTHER(name) extern const Smoother name##_smoother;
#include "smoother/list.h"
#undef SMOOTHER

/** The places in the list, and its length. */
enum {
#define SMOOTHER(name) SMOOTHER_PLACE_##name,
#include "smoother/list.h"
#undef SMOOTHER
  SMOOTHER_COUNT
};

/** The number of smoothers in the list. */
/*@ assigns \nothing;
    ensures \result == SMOOTHER_COUNT; */
int smoother_count(void);

/** Smoother number i of the list. */
/*@ requires 0 <= i < SMOOTHER_COUNT;
    assigns \nothing; */
const Smoother *smoother_at(int i);

/** The smoother of that name, or NULL. */
const Smoother *smoother_find(const char *name);

#endif
