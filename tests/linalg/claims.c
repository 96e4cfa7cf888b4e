/** @file
 * How threads share out the blocks of a sweep. */
#include "linalg/claims.h"

#include <criterion/criterion.h>
#include <omp.h>
#include <unistd.h>

/** How often each block ran, and how many blocks were done when it began. */
typedef struct {
  int runs[BLOCK_LIMIT], after[BLOCK_LIMIT];
  int done;
} Log;

static void run_block(Log *log, Index place, int slow_thread) {
  ATOMIC(read)
  log->after[place] = log->done;
  if (omp_get_thread_num() == slow_thread)
    usleep(20000);
  ATOMIC(update)
  log->runs[place]++;
  ATOMIC(update)
  log->done++;
}

static const Range COLOURS[] = {{0, 37}, {37, 38}, {38, 40}, {40, BLOCK_LIMIT}};

static Log run_colours(int threads, int slow_thread) {
  Log log = {{0}, {0}, 0};
  Claims claims = {{0}, {0}};
#pragma omp parallel num_threads(threads)
  for (int colour = 0; colour < 4; colour++) {
    for (Index turn = COLOURS[colour].begin; turn < COLOURS[colour].end; turn++) {
      const Index place = claims_try(&claims, COLOURS[colour], turn);
      if (place != NO_INDEX) {
        run_block(&log, place, slow_thread);
        claims_finish(&claims, place);
      }
    }
    claims_await(&claims, COLOURS[colour]);
  }
  return log;
}

Test(claims, each_block_runs_once_and_after_the_colours_before_it) {
  for (int threads = 1; threads <= 7; threads += 2) {
    const Log log = run_colours(threads, threads > 1 ? 0 : -1);
    for (int colour = 0; colour < 4; colour++)
      for (Index place = COLOURS[colour].begin; place < COLOURS[colour].end; place++) {
        cr_expect_eq(log.runs[place], 1, "place %d, %d threads", place, threads);
        cr_expect_geq(log.after[place], COLOURS[colour].begin);
      }
  }
}

/* Above, the scheduler may leave the slow thread without a block. Here the wait is sure to be long. */
Test(claims, a_thread_that_naps_still_waits_for_the_block_and_sees_what_it_wrote) {
  Claims claims = {{0}, {0}};
  int seen = 0;
  Log log = {{0}, {0}, 0};
#pragma omp parallel num_threads(2)
  {
#pragma omp barrier
    if (omp_get_thread_num() == 0) {
      usleep(200000);
      log.runs[3] = 1;
      claims_finish(&claims, 3);
    } else {
      claims_await(&claims, (Range){3, 4});
      seen = log.runs[3];
    }
  }
  cr_expect_eq(seen, 1);
}

Test(claims, a_thread_begins_with_its_own_share_and_then_takes_the_others_from_their_ends) {
  Index tried[8] = {0};
  Claims claims = {{0}, {0}};
#pragma omp parallel num_threads(2)
  for (Index turn = 0; turn < 8 && omp_get_thread_num() == 1; turn++)
    tried[turn] = claims_try(&claims, (Range){10, 18}, 10 + turn);
  cr_expect_arr_eq(tried, ((Index[]){14, 15, 16, 17, 13, 12, 11, 10}), sizeof tried);
  cr_expect_eq(claims_try(&claims, (Range){10, 18}, 10), NO_INDEX);
}
