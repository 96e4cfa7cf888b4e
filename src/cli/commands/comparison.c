#include "cli/commands/comparison.h"

#include "api/option.h"
#include "cli/json.h"

static const char *const OUTCOMES[] = {[CONVERGED] = "converged",
                                       [DIVERGED] = "diverged",
                                       [STAGNATED] = "stagnated",
                                       [EXHAUSTED] = "unfinished"};

static const char *cycle_name(const Method *method) {
  return OPTIONS[OPTION_CYCLE].choice((int)method->cycle.shape);
}

/** The total is left out unless all converged: a failure may be quick. */
static void print_row(const Trial *trial, int count) {
  double total = 0;
  bool converged = true;
  printf("%-15s", trial->contender);
  for (int i = 0; i < count; i++) {
    const double seconds = trial[i].setup_seconds + trial[i].solve_seconds;
    if (trial[i].outcome == CONVERGED)
      printf(" %4d %6.3f", trial[i].iterations, seconds);
    else
      printf(" %11s", OUTCOMES[trial[i].outcome]);
    converged = converged && trial[i].outcome == CONVERGED;
    total += seconds;
  }
  if (converged)
    printf(" %8.3f\n", total);
  else
    printf(" %8s\n", "-");
}

void comparison_print_table(const Comparison *comparison) {
  const Method *method = &comparison->method;
  const Axis *alphas = &comparison->alphas;
  printf("Iterations and seconds, set-up included, to reduce the residual by %g from zero.\n"
         "The smoothers run in a %s(%d,%d) cycle, %s a Krylov method.\n",
         method_tolerance(method), cycle_name(method), method->cycle.pre, method->cycle.post,
         method->krylov ? "inside" : "without");
  for (int first = 0; first < comparison->trial_count; first += alphas->count) {
    const Trial *trial = &comparison->trial[first];
    if (first / alphas->count % comparison->contenders.count == 0) {
      printf("\nLevel %d, %lld unknowns\n%-15s", trial->level, (long long)trial->unknowns, "alpha");
      for (int i = 0; i < alphas->count; i++)
        printf(" %11g", alphas->value[i]);
      printf(" %8s\n", "total");
    }
    print_row(trial, alphas->count);
  }
}

void comparison_print_csv(const Comparison *comparison) {
  puts("name,level,alpha,unknowns,outcome,iterations,rate,reduction,setup_seconds,solve_seconds");
  for (int i = 0; i < comparison->trial_count; i++) {
    const Trial *trial = &comparison->trial[i];
    printf("%s,%d,%.15g,%lld,%s,%d,%g,%g,%g,%g\n", trial->contender, trial->level, trial->alpha,
           (long long)trial->unknowns, OUTCOMES[trial->outcome], trial->iterations, trial->rate,
           trial->reduction, trial->setup_seconds, trial->solve_seconds);
  }
}

static void write_trial(Json *json, const Trial *trial) {
  json_open(json, NULL, '{');
  json_text(json, "name", trial->contender);
  json_number(json, "level", trial->level);
  json_number(json, "alpha", trial->alpha);
  json_number(json, "unknowns", (double)trial->unknowns);
  json_text(json, "outcome", OUTCOMES[trial->outcome]);
  json_number(json, "iterations", trial->iterations);
  json_number(json, "rate", trial->rate);
  json_number(json, "reduction", trial->reduction);
  json_open(json, "seconds", '{');
  json_number(json, "setup", trial->setup_seconds);
  json_number(json, "solve", trial->solve_seconds);
  json_close(json, '}');
  json_close(json, '}');
}

void comparison_print_json(const Comparison *comparison) {
  const Method *method = &comparison->method;
  Json json = {.stream = stdout};
  json_open(&json, NULL, '{');
  json_text(&json, "cycle", cycle_name(method));
  json_number(&json, "pre", method->cycle.pre);
  json_number(&json, "post", method->cycle.post);
  json_bool(&json, "krylov", method->krylov);
  json_number(&json, "tol", method_tolerance(method));
  json_open(&json, "results", '[');
  for (int i = 0; i < comparison->trial_count; i++)
    write_trial(&json, &comparison->trial[i]);
  json_close(&json, ']');
  json_close(&json, '}');
}
