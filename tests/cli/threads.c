/** @file
 * The threads of the tool's process, in an environment that does not arrange them. */
#include "cli/tool.h"
#include <stdlib.h>

static void enter(void) {
  scratch_enter();
  unsetenv("OMP_NUM_THREADS");
  unsetenv("OMP_WAIT_POLICY");
  unsetenv("GOMP_SPINCOUNT");
  unsetenv("OPENBLAS_NUM_THREADS");
}

TestSuite(threads, .init = enter, .fini = scratch_leave);

/* The count is taken while the tool waits for its mesh. */
Test(threads, one_thread_means_one_in_openblas_too) {
  shell("mkfifo pipe.msh; OPENBLAS_NUM_THREADS=2 \"$TOOL\" solve --mesh pipe.msh --method direct "
        "--threads 1 & exec 3>pipe.msh; ls /proc/$!/task | wc -l; exec 3>&-; wait");
  cr_expect_str_eq(out, "1\n");
}

Test(threads, a_waiting_thread_spins_briefly_unless_the_user_has_chosen) {
  shell("OMP_DISPLAY_ENV=verbose stokesmg --version");
  EXPECT_WORDS(err, "GOMP_SPINCOUNT = '1000'");
  shell("OMP_DISPLAY_ENV=verbose GOMP_SPINCOUNT=77 stokesmg --version");
  EXPECT_WORDS(err, "GOMP_SPINCOUNT = '77'");
  shell("OMP_DISPLAY_ENV=verbose OMP_WAIT_POLICY=passive stokesmg --version");
  EXPECT_WORDS(err, "GOMP_SPINCOUNT = '0'");
}

#ifndef __SANITIZE_ADDRESS__ // Which needs terabytes of address space.
Test(threads, a_limit_on_memory_with_no_room_for_a_thread_of_openblas_is_no_hang) {
  cr_expect_eq(shell("ulimit -v 180000; OPENBLAS_NUM_THREADS=2 timeout 60 \"$TOOL\" --version"), 0);
  expect_refused("ulimit -v 180000; OPENBLAS_NUM_THREADS=2 timeout 60 \"$TOOL\" solve --level 9 "
                 "--method direct",
                 "memory");
}

Test(threads, bound_threads_keep_all_cores_under_a_limit_on_memory) {
  cr_expect_eq(shell("ulimit -v 4000000; cores=$(nproc); OMP_PROC_BIND=true OMP_DISPLAY_ENV=true "
                     "stokesmg --version 2>&1 | grep OMP_NUM_THREADS | tee /dev/stderr | "
                     "tail -n 1 | grep \"'$cores'\""),
               0, "%s", err);
}
#endif
