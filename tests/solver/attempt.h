/** @file
 * A solve with all that it said, and how far it is from another. */
#ifndef SOLVER_ATTEMPT_H
#define SOLVER_ATTEMPT_H

#include "support/awkward.h"

/** The result of attempt(). */
typedef struct {
  Solution solution;
  Error error;
  int warning_count;
  char warnings[2048]; /**< One after the other. */
} Attempt;

/** A preset with a tolerance; zero leaves it unset. */
Method attempt_method(const char *preset, double tolerance);

/** Solves the rig's problem, with the kept system unless that is NULL. It need not succeed. */
Attempt *attempt_with(Rig *rig, Kept *kept, Method method);

/** Solves the rig's problem with a preset, and demands success. */
Attempt *attempt(Rig *rig, const char *preset, double tolerance);

/** The largest magnitude of a quantity, or of its difference from `other` unless that is NULL. */
double attempt_largest(const Attempt *one, const Attempt *other, Quantity quantity);

/** The largest errors, relative to the fields of the exact solution. */
PerField attempt_errors(const Attempt *computed, const Attempt *exact);

/** The largest of the three. */
double attempt_worst(PerField error);

/** The field whose context points to its constant value. */
Field attempt_constant(double value[3]);

#endif
