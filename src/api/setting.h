/** @file
 * The value of one option, and the field that it may stand for. */
#ifndef API_SETTING_H
#define API_SETTING_H

#include "api/stop.h"
#include "kkt/problem.h"

/** The value of an option. Zero-initialised, it stands for the default. */
typedef struct {
  bool given;
  double number;
  const char *text;             /**< NULL if it was set by a number, a function or arrays. */
  stokesmg_field *at_point;     /**< A field that has no formulas has this function, */
  stokesmg_function *at_points; /**< or this one. */
  void *context;
  Stop *stop; /**< Asked before either is called. */
  Size round; /**< When it was set: each problem file and each solve ends a round. */
  Pool pool;  /**< Owns the text. */
} Setting;

/** The field of a setting: its formulas, its function, or zero if it was not given. The setting
 * must outlive the field. */
bool setting_field(Pool *pool, const Setting *setting, const char *label, int dim, Field *field);

/** Whether two settings give the same field. */
bool setting_has_same_field(const Setting *a, const Setting *b);

#endif
