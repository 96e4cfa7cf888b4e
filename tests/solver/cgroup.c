/** @file
 * The limits of control groups, on folders that imitate those of Linux. */
#include "solver/cgroup.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *const FOLDERS[] = {"two", "two/job", "two/job/step", "one", "one/job"};
static const char *const FILES[][2] = {{"two/memory.max", "9000\n"},
                                       {"two/job/memory.max", "3000\n"},
                                       {"two/job/step/memory.max", "max\n"},
                                       {"one/memory.limit_in_bytes", "9223372036854771712\n"},
                                       {"one/job/memory.limit_in_bytes", "5000\n"},
                                       {"cgroup", ""},
                                       {"mountinfo", ""}};
enum { FOLDER_COUNT = sizeof FOLDERS / sizeof *FOLDERS, FILE_COUNT = sizeof FILES / sizeof *FILES };
static char top[] = "/tmp/stokesmg-cgroup-XXXXXX";

static void put(const char *path, const char *text) {
  FILE *file = fopen(path, "we");
  cr_assert(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

static void build(void) {
  cr_assert(mkdtemp(top) && chdir(top) == 0);
  for (int i = 0; i < FOLDER_COUNT; i++)
    cr_assert_eq(mkdir(FOLDERS[i], 0700), 0);
  for (int i = 0; i < FILE_COUNT; i++)
    put(FILES[i][0], FILES[i][1]);
}

static void clear(void) {
  for (int i = 0; i < FILE_COUNT; i++)
    cr_expect_eq(unlink(FILES[i][0]), 0);
  for (int i = FOLDER_COUNT - 1; i >= 0; i--)
    cr_expect_eq(rmdir(FOLDERS[i]), 0);
  cr_expect_eq(rmdir(top), 0);
}

static double limit(const char *groups, const char *mounts) {
  put("cgroup", groups);
  put("mountinfo", mounts);
  return cgroup_memory_limit(".");
}

#define DISK "22 1 8:1 / / rw shared:1 - ext4 /dev/sda1 rw\n"
#define TWO "30 22 0:26 / two rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n"
#define ONE "31 22 0:27 / one rw - cgroup cgroup rw,cpu,memory\n"

Test(cgroup, the_group_and_its_ancestors_count, .init = build, .fini = clear) {
  cr_expect_eq(limit("0::/job/step\n", DISK TWO), 3000);
  cr_expect_eq(limit("0::/\n", DISK TWO), 9000);
  cr_expect_eq(limit("0::/../job\n", DISK TWO), 9000);
  cr_expect_eq(limit("5:pids:/other\n4:cpu,memory:/job\n0::/\n", DISK ONE TWO), 5000);
  cr_expect_eq(limit("0::/docker/abc/job\n", "30 22 0:26 /docker/abc two rw - cgroup2 none rw\n"),
               3000);
  cr_expect_eq(limit("0::/docker/abc\n", "30 22 0:26 /docker/abc two rw - cgroup2 none rw\n"),
               9000);
  cr_expect(isinf(limit("4:memory:/job\n", DISK "31 22 0:27 / one rw - cgroup cgroup rw,cpu\n")));
  cr_expect(isinf(limit("nonsense\n0:\n", "- \n - \n")));
  cr_expect(isinf(limit("0::/job\n", "nonsense\n - \n - cgroup2\n")));
  cr_expect(isinf(cgroup_memory_limit("absent")));
}
