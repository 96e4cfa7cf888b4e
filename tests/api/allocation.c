/** @file
 * Fails each allocation of a whole use of the library in turn. The linker sends the project's own
 * calls here (--wrap); what other shared libraries allocate inside themselves is not seen. */
#include "api/fixture.h"
#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void __real_free(void *block);
void *__wrap_malloc(size_t size);
void *__wrap_calloc(size_t count, size_t size);
void *__wrap_realloc(void *block, size_t size);
void __wrap_free(void *block);

enum { MOST_BLOCKS = 1 << 14 };

static struct {
  bool armed;
  int calls, failing_call, live_count;
  void *live[MOST_BLOCKS];
} heap;

static bool must_fail(void) {
  if (!heap.armed || heap.calls++ != heap.failing_call)
    return false;
  errno = ENOMEM;
  return true;
}

static void *remember(void *block) {
  if (heap.armed && block) {
    if (heap.live_count == MOST_BLOCKS)
      abort();
    heap.live[heap.live_count++] = block;
  }
  return block;
}

static void forget(const void *block) {
  for (int i = heap.live_count - 1; i >= 0; i--)
    if (heap.live[i] == block) {
      heap.live[i] = heap.live[--heap.live_count];
      return;
    }
}

void *__wrap_malloc(size_t size) {
  return must_fail() ? NULL : remember(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size) {
  return must_fail() ? NULL : remember(__real_calloc(count, size));
}

void *__wrap_realloc(void *block, size_t size) {
  if (must_fail())
    return NULL;
  forget(block);
  return remember(__real_realloc(block, size));
}

void __wrap_free(void *block) {
  forget(block);
  __real_free(block);
}

typedef stokesmg_status Use(stokesmg_solver *own);

/** Runs a use with one allocation failing. False once the use needs fewer than that. */
static bool survives(Use *use, int failing_call) {
  heap.calls = 0;
  heap.failing_call = failing_call;
  heap.armed = true;
  stokesmg_solver *own = stokesmg_create();
  const stokesmg_status status = own ? use(own) : STOKESMG_NO_MEMORY;
  const bool explained = !own || strstr(stokesmg_message(own), "memory");
  stokesmg_destroy(own);
  heap.armed = false;
  const bool failed = heap.calls > failing_call;
  cr_assert_eq(heap.live_count, 0, "allocation %d: %d blocks leak", failing_call, heap.live_count);
  cr_assert(failed ? status == STOKESMG_NO_MEMORY && explained : status == STOKESMG_OK,
            "allocation %d: status %d", failing_call, status);
  return failed;
}

static void fail_each_allocation(Use *use) {
  int call = 0;
  while (survives(use, call))
    call++;
  cr_expect_gt(call, 50, "only %d allocations were seen", call);
}

static stokesmg_status from_files(stokesmg_solver *own) {
  const stokesmg_status status = stokesmg_read_problem(own, "a.ini");
  return status ? status : stokesmg_solve(own);
}

static void shear(void *context, const double point[3], double value[3]) {
  (void)context;
  value[0] = point[1];
  value[1] = 0;
}

static stokesmg_status from_arrays(stokesmg_solver *own) {
  const double point[] = {0, 0, 1, 0, 1, 1, 0, 1, 0.5, 0.5};
  const int64_t cell[] = {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4};
  stokesmg_status status = stokesmg_set_mesh(own, 2, 5, point, 4, cell);
  status = status ? status : stokesmg_add_part(own, 1, "lid", 1, (int64_t[]){2, 3});
  status = status ? status : stokesmg_set_dirichlet(own, "lid", shear, NULL);
  status = status ? status : stokesmg_set_field(own, "target", shear, NULL);
  return status ? status : from_files(own);
}

static stokesmg_status analysis(stokesmg_solver *own) {
  const stokesmg_status status = stokesmg_read_problem(own, "a.ini");
  return status ? status : stokesmg_analyze(own, "rho,eta_1,inf_sup,kkt_bound", 1e9);
}

TestSuite(allocation, .init = scratch_enter, .fini = scratch_leave);

Test(allocation, from_files_to_files) {
  scratch_write("a.msh", "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n5\n1 0 0 0\n2 1 0 0\n"
                         "3 1 1 0\n4 0 1 0\n5 .5 .5 0\n$EndNodes\n$Elements\n6\n1 1 2 1 1 4 1\n"
                         "2 1 2 2 2 2 3\n3 2 0 1 2 5\n4 2 0 2 3 5\n5 2 0 3 4 5\n6 2 0 4 1 5\n"
                         "$EndElements\n");
  scratch_write("a.ini", "mesh = a.msh\nlevel = 1\nthreads = 1\ntarget = y, x\noutflow = 2\n"
                         "dirichlet = 1 = 1, 0\noutput = a.vtu\nplot = a.svg\n");
  fail_each_allocation(from_files);
}

Test(allocation, from_arrays_with_each_method) {
  const char *const problems[] = {"level = 2\nthreads = 1\n",
                                  "level = 1\nthreads = 1\nmethod = paper\ntol = 0.1\n",
                                  "level = 1\nthreads = 1\nmethod = direct\n"};
  for (size_t i = 0; i < sizeof problems / sizeof *problems; i++) {
    scratch_write("a.ini", problems[i]);
    fail_each_allocation(from_arrays);
  }
}

Test(allocation, with_data_bounds_and_probes) {
  scratch_write("a.csv", "x,y,u,v\n0,0,1,0\n1,0,0,1\n0,1,1,1\n1,1,0,0\n");
  scratch_write("a.ini", "mesh = data\ndata = a.csv\ndata-scale = 2\nlevel = 0\nthreads = 1\n"
                         "alpha = 1\ntraction = left = 1, 0\nupper = 9, 9\nprobe = 1, 1\n");
  fail_each_allocation(from_files);
}

Test(allocation, in_an_analysis) {
  scratch_write("a.ini", "level = 0\nthreads = 1\n");
  fail_each_allocation(analysis);
}
