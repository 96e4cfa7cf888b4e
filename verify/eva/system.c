/** @file
 * Models of the C library, where Frama-C's own contracts do not serve. */
#include "model.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

int live_blocks;

void *counted_calloc(size_t count, size_t size) {
  void *block = calloc(count, size);
  live_blocks += block != NULL;
  return block;
}

void counted_free(void *block) {
  live_blocks -= block != NULL;
  free(block);
}

double fabs(double x) {
  return x < 0 ? -x : x;
}

double fmin(double x, double y) {
  return x != x || y < x ? y : x;
}

double fmax(double x, double y) {
  return x != x || y > x ? y : x;
}

double ldexp(double x, int exponent) {
  for (int i = 0; i < exponent; i++)
    x *= 2;
  for (int i = 0; i > exponent; i--)
    x /= 2;
  return x;
}

int strcmp(const char *s1, const char *s2) {
  size_t i = 0;
  while (s1[i] != '\0' && s1[i] == s2[i])
    i++;
  return (unsigned char)s1[i] - (unsigned char)s2[i];
}

int getrlimit(int resource, struct rlimit *rlimits) {
  (void)resource;
  any_chars((char *)rlimits, sizeof *rlimits);
  return (int)any_between(-1, 0);
}

int vsnprintf(char *restrict s, size_t maxlen, const char *restrict format, va_list arg) {
  (void)format, (void)arg;
  any_chars(s, (long)maxlen);
  return (int)any_between(-1, INT_MAX);
}
