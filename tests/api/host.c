/** @file
 * The library inside a program that has its own handlers, random numbers and threads. */
#include "api/fixture.h"
#include <cblas.h>
#include <fenv.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>

TestSuite(host, .init = fixture_begin, .fini = fixture_end);

static volatile sig_atomic_t signals_caught;

static void count_signal(int number) {
  (void)number;
  signals_caught++;
}

/** A solver in a thread of its own. */
typedef struct {
  const char *method, *level, *plot;
  stokesmg_status status;
  int blas_threads; /**< During its iteration. */
} Guest;

static void note_blas(void *context, int iteration, double reduction) {
  (void)iteration, (void)reduction;
  ((Guest *)context)->blas_threads = openblas_get_num_threads();
}

static void *run_guest(void *context) {
  Guest *guest = context;
  stokesmg_solver *own = stokesmg_create();
  stokesmg_set(own, "mesh", "cube");
  stokesmg_set(own, "threads", "1");
  stokesmg_set(own, "target", "sin(y), x, 0");
  stokesmg_set(own, "method", guest->method);
  stokesmg_set(own, "level", guest->level);
  stokesmg_set(own, "plot", guest->plot);
  stokesmg_on_progress(own, note_blas, guest);
  guest->status = stokesmg_solve(own);
  stokesmg_destroy(own);
  return NULL;
}

// NOLINTBEGIN(cert-msc30-c,cert-msc32-c,cert-msc50-cpp,cert-msc51-cpp): the host's own numbers.
Test(host, finds_its_state_as_it_left_it) {
  static const int SIGNALS[] = {SIGTERM, SIGABRT, SIGINT, SIGPIPE, SIGXFSZ, SIGFPE};
  enum { COUNT = sizeof SIGNALS / sizeof *SIGNALS };
  for (int i = 0; i < COUNT; i++)
    sigaction(SIGNALS[i], &(struct sigaction){.sa_handler = count_signal}, NULL);
  openblas_set_num_threads(2);
  const int blas_threads = openblas_get_num_threads();
  umask(027);
  srand(7);
  const int next_random = rand();
  srand(7);

  Guest guest[] = {{"direct", "2", .plot = "a.png"}, {"fast", "1", .plot = "b.pdf"}};
  pthread_t thread;
  cr_assert_eq(pthread_create(&thread, NULL, run_guest, &guest[1]), 0);
  run_guest(&guest[0]);
  cr_assert_eq(pthread_join(thread, NULL), 0);

  for (int i = 0; i < 2; i++)
    cr_expect(guest[i].status == STOKESMG_OK && guest[i].blas_threads == 1, "guest %d", i);
  cr_expect_eq(openblas_get_num_threads(), blas_threads);
  cr_expect_eq(rand(), next_random);
  cr_expect(umask(0) == 027 && fegetround() == FE_TONEAREST);
  volatile double tiny = 1e-300;
  cr_expect(tiny * 1e-10 > 0, "numbers below the normal range are flushed to zero");
  for (int i = 0; i < 2 * COUNT; i++) // Twice, since a handler may have come back as one-shot.
    raise(SIGNALS[i / 2]);
  cr_expect_eq(signals_caught, 2 * COUNT);
}
// NOLINTEND(cert-msc30-c,cert-msc32-c,cert-msc50-cpp,cert-msc51-cpp)
