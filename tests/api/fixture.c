#include "api/fixture.h"

#include <stdio.h>
#include <stdlib.h>

stokesmg_solver *solver;
char warnings[4096];

static void keep_warning(void *context, const char *text) {
  char *kept = context;
  snprintf(kept + strlen(kept), sizeof warnings - strlen(kept), "%s\n", text);
}

void fixture_renew(void) {
  stokesmg_destroy(solver);
  solver = stokesmg_create();
  warnings[0] = '\0';
  OK(stokesmg_on_warning(solver, keep_warning, warnings));
  SET("level", "1");
}

void fixture_begin(void) {
  scratch_enter();
  fixture_renew();
}

void fixture_end(void) {
  stokesmg_destroy(solver);
  scratch_leave();
}

void set_all(const char *const *words) {
  for (; *words; words += 2)
    OK(stokesmg_set(solver, words[0], words[1]));
}

double figure(const char *name) {
  double number = NAN;
  OK(stokesmg_get_number(solver, name, &number));
  return number;
}

double *array(const char *name, int64_t *length) {
  OK(stokesmg_get_length(solver, name, length));
  double *values = calloc((size_t)*length, sizeof *values);
  OK(stokesmg_get_array(solver, name, *length, values));
  return values;
}

double solved_objective(void) {
  OK(stokesmg_solve(solver));
  return figure("objective");
}

void set_squares(int count) {
  static const int64_t RING[] = {6, 3, 0, 1, 2, 5, 8, 7, 6};
  static const int64_t SIDE[4][4] = {{0, 3, 3, 6}, {2, 5, 5, 8}, {0, 1, 1, 2}, {6, 7, 7, 8}};
  static const char *const NAME[] = {"left", "right", "bottom", "top"};
  double point[18][2];
  int64_t cell[16][3];
  for (int s = 0; s < count; s++) {
    for (int i = 0; i < 9; i++) {
      const int row = i / 3;
      point[9 * s + i][0] = 2 * s + 0.5 * (i % 3);
      point[9 * s + i][1] = 0.5 * row;
    }
    for (int i = 0; i < 8; i++)
      memcpy(cell[8 * s + i], (int64_t[]){9 * s + 4, 9 * s + RING[i], 9 * s + RING[i + 1]},
             sizeof *cell);
  }
  OK(stokesmg_set_mesh(solver, 2, 9 * count, *point, 8 * count, *cell));
  for (int part = 0; part < 4 * count; part++) {
    int64_t facet[4];
    for (int i = 0; i < 4; i++)
      facet[i] = 9 * (part / 4) + SIDE[part % 4][i];
    OK(stokesmg_add_part(solver, 10 * (part / 4) + part % 4 + 1, NAME[part % 4], 2, facet));
  }
}

void expect_close(double value, double expected, double tolerance) {
  cr_expect(fabs(value - expected) <= tolerance * fabs(expected), "%.12e is not %.12e", value,
            expected);
}
