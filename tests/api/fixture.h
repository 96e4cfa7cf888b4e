/** @file
 * A solver for each test, driven through the public header. */
#ifndef API_FIXTURE_H
#define API_FIXTURE_H

#include "stokesmg.h"
#include "support/scratch.h"
#include <math.h>

/** The test's solver. */
extern stokesmg_solver *solver;
/** Its warnings so far, one after the other. */
extern char warnings[4096];

/** Makes the solver, at level 1, and enters a scratch folder. */
void fixture_begin(void);
/** Undoes fixture_begin(). */
void fixture_end(void);
/** Replaces the solver by a new one. */
void fixture_renew(void);

/** Sets options from a list of names and values that ends in NULL. */
void set_all(const char *const *words);
/** Sets options from names and values. */
#define SET(...) set_all((const char *const[]){__VA_ARGS__, NULL})

/** A figure of the results. */
double figure(const char *name);
/** An array of the results, to be freed. */
double *array(const char *name, int64_t *length);
/** Solves, and gives the objective. */
double solved_objective(void);

/** Sets a mesh of one or two unit squares, 2 apart, each like the built-in one. Square s has the
 * parts `left`, `right`, `bottom`, `top` with the tags 10 s + 1 to 10 s + 4. */
void set_squares(int count);

/** Asserts that a call succeeds. */
#define OK(call) cr_assert_eq(call, STOKESMG_OK, "%s", stokesmg_message(solver))

/** Expects a call to give a status, with a message that has the words. */
#define FAILS(call, status, words)                                                                 \
  do {                                                                                             \
    cr_expect_eq(call, status, "expected \"%s\", got \"%s\"", words, stokesmg_message(solver));    \
    EXPECT_WORDS(stokesmg_message(solver), words);                                                 \
  } while (0)

/** The same for STOKESMG_BAD_INPUT. */
#define REFUSED(call, words) FAILS(call, STOKESMG_BAD_INPUT, words)

/** Expects agreement to a relative tolerance. */
void expect_close(double value, double expected, double tolerance);

#endif
