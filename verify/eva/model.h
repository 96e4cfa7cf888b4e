/** @file
 * What the driver and the models of the libraries share. */
#ifndef VERIFY_EVA_MODEL_H
#define VERIFY_EVA_MODEL_H

#include <stddef.h>

/** The blocks that were allocated and not yet freed, UMFPACK's among them. */
extern int live_blocks;

/** The script compiles the sources with these in place of calloc() and free(). */
void *counted_calloc(size_t count, size_t size);
void counted_free(void *block);

/** Eva follows every value that this may return. */
/*@ assigns \result \from low, high;
    ensures low <= \result <= high; */
long any_between(long low, long high);

/** Leaves anything in an array. */
/*@ requires \valid(array + (0 .. count - 1));
    assigns array[0 .. count - 1] \from \nothing;
    ensures \initialized(array + (0 .. count - 1)); */
void any_doubles(double *array, long count);

/** The same for integers. */
/*@ requires \valid(array + (0 .. count - 1));
    assigns array[0 .. count - 1] \from \nothing;
    ensures \initialized(array + (0 .. count - 1)); */
void any_longs(long *array, long count);

/** The same for characters. */
/*@ requires \valid(array + (0 .. count - 1));
    assigns array[0 .. count - 1] \from \nothing;
    ensures \initialized(array + (0 .. count - 1)); */
void any_chars(char *array, long count);

#endif
