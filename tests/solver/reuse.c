/** @file
 * What one solve leaves to the next. */
#include "attempt.h"

#include <criterion/criterion.h>
#include <math.h>

static Attempt *again(Rig *rig, Kept *kept, const char *preset) {
  Attempt *result = attempt_with(rig, kept, attempt_method(preset, 0));
  cr_assert_eq(result->error.status, STOKESMG_OK, "%s", result->error.message);
  return result;
}

Test(reuse, a_sweep_keeps_its_system_and_its_answers) {
  static const char *const PRESETS[] = {"fast", "minres", "direct"};
  for (int m = 0; m < 3; m++) {
    Rig *rig = awkward_rig(AWKWARD_CHANNEL, 1);
    Kept kept = {0};
    const Real *matrix = NULL;
    for (int power = 0; power <= 12; power += 4) {
      rig->problem.alpha = pow(10, -power);
      const Attempt *result = again(rig, &kept, PRESETS[m]);
      cr_expect_lt(attempt_worst(attempt_errors(result, attempt(rig, "fast", 1e-11))), 1e-4);
      cr_expect(!matrix || matrix == system_top(kept.system)->kkt.velocity.value);
      matrix = system_top(kept.system)->kkt.velocity.value;
    }
    kept_forget(&kept);
    rig_free(rig);
  }
}

Test(reuse, a_small_change_starts_from_the_last_solution) {
  Rig *rig = rig_new(2, 3, 3, 1e-6);
  Kept kept = {0};
  const double cold = again(rig, &kept, "fast")->solution.history.reduction[0];
  rig->problem.alpha *= 1.001;
  cr_expect_lt(again(rig, &kept, "fast")->solution.history.reduction[0], cold / 100);
  kept_forget(&kept);
  rig_free(rig);
}

Test(reuse, a_repeated_solve_or_other_data_start_afresh) {
  double sideways[3] = {1e-9, 0, 0};
  Rig *rig = awkward_rig(AWKWARD_CHANNEL, 1e-6);
  Kept kept = {0};
  again(rig, &kept, "fast");
  for (int round = 0; round < 2; round++) {
    const Attempt *result = again(rig, &kept, "fast");
    cr_expect_eq(attempt_worst(attempt_errors(result, attempt(rig, "fast", 0))), 0);
    rig->problem.target = attempt_constant(sideways);
  }
  kept_forget(&kept);
  rig_free(rig);
}

Test(reuse, another_level_viscosity_or_method_gets_another_system) {
  Rig *rig = rig_new(2, 3, 2, 1e-4);
  Kept kept = {0};
  for (int change = 0; change < 4; change++) {
    rig->problem.level += change == 1;
    rig->problem.viscosity *= change == 2 ? 1.01 : 1;
    const char *preset = change == 3 ? "direct" : "fast";
    const Attempt *result = again(rig, &kept, preset);
    cr_expect_eq(attempt_worst(attempt_errors(result, attempt(rig, preset, 0))), 0, "%d", change);
  }
  kept_forget(&kept);
  rig_free(rig);
}

static void fail_at_two(void *error, int iteration, double reduction) {
  (void)reduction;
  cr_expect_leq(iteration, 2);
  if (iteration == 2)
    error_set(error, STOKESMG_FAILED, "enough");
}

Test(reuse, a_callback_ends_a_solve_and_the_next_is_whole) {
  static const char *const PRESETS[] = {"fast", "minres", "paper"};
  for (int m = 0; m < 3; m++) {
    Rig *rig = rig_new(2, 3, 2, 1e-4);
    Kept kept = {0};
    Method method = attempt_method(PRESETS[m], 0);
    method.progress = fail_at_two;
    method.progress_context = &rig->error;
    cr_expect_str_eq(attempt_with(rig, &kept, method)->error.message, "enough");
    const Attempt *result = again(rig, &kept, PRESETS[m]);
    cr_expect_eq(attempt_worst(attempt_errors(result, attempt(rig, PRESETS[m], 0))), 0);
    kept_forget(&kept);
    rig_free(rig);
  }
}
