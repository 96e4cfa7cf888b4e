/* Steers a lid-driven cavity towards a rotation, for three costs of the control.
 *     cc example.c $(pkg-config --cflags --libs stokesmg) */
#include <stdio.h>
#include <stokesmg.h>

static void rotation(void *context, const double point[3], double value[3]) {
  const double speed = *(const double *)context;
  value[0] = speed * (point[1] - 0.5);
  value[1] = speed * (0.5 - point[0]);
}

int main(void) {
  const double alphas[] = {1e-2, 1e-4, 1e-6};
  double speed = 2, misfit = 0, iterations = 0;
  stokesmg_solver *solver = stokesmg_create();
  int failed = stokesmg_set(solver, "dirichlet", "top = 1, 0") ||
               stokesmg_set_field(solver, "target", rotation, &speed);
  for (int i = 0; i < 3 && !failed; i++) {
    failed = stokesmg_set_number(solver, "alpha", alphas[i]) || stokesmg_solve(solver) ||
             stokesmg_get_number(solver, "misfit", &misfit) ||
             stokesmg_get_number(solver, "iterations", &iterations);
    if (!failed)
      printf("alpha %g: misfit %.4f after %.0f iterations\n", alphas[i], misfit, iterations);
  }
  if (failed)
    fprintf(stderr, "%s\n", stokesmg_message(solver));
  stokesmg_destroy(solver);
  return failed;
}
