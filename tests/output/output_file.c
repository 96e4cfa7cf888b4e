#include "output/output_file.h"

#include "support/output_fixture.h"
#include <criterion/criterion.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

TestSuite(output_file, .init = scratch_enter, .fini = output_teardown);

static Error write_text(const char *path, const char *text, int repeats, bool commit) {
  Error error = {0};
  Pool pool = {.error = &error};
  OutputFile *file = output_open(&pool, path);
  for (int k = 0; file && k < repeats; k++)
    output_print(file, "%s", text);
  if (file && commit)
    cr_assert_eq(output_commit(file), error.status == STOKESMG_OK);
  pool_free(&pool);
  return error;
}

static void put(const char *path, const char *text) {
  const Error error = write_text(path, text, 1, true);
  cr_assert_eq(error.status, STOKESMG_OK, "%s", error.message);
}

static mode_t mode_of(const char *path) {
  struct stat status;
  cr_assert(lstat(path, &status) == 0);
  return status.st_mode;
}

static void expect_refusal(const char *path, const char *reason) {
  Error error = {0};
  cr_expect_not(output_check(path, &error));
  cr_expect_eq(error.status, STOKESMG_BAD_INPUT);
  cr_expect(strstr(error.message, reason), "%s", error.message);
  cr_expect_eq(write_text(path, "new", 1, true).status, STOKESMG_FAILED);
}

Test(output_file, only_a_commit_changes_the_folder) {
  Error error = {0};
  scratch_write("a", "old");
  cr_assert(output_check("a", &error) && output_check("b", &error));
  write_text("a", "new", 1, false);
  write_text("b", "new", 1, false);
  cr_assert_str_eq(scratch_text("a"), "old");
  put("a", "new");
  cr_assert_str_eq(scratch_text("a"), "new");
  cr_assert_eq(scratch_entries(), 1);
}

Test(output_file, a_full_disk_leaves_the_old_file) {
  scratch_write("a", "old");
  /* The short file fails only when it is flushed. */
  for (int repeats = 100; repeats <= 10000; repeats *= 100) {
    limit_file_size(100);
    const Error error = write_text("a", "new", repeats, true);
    limit_file_size(0);
    cr_assert_eq(error.status, STOKESMG_FAILED);
    cr_assert(strstr(error.message, "cannot write 'a'"));
    cr_assert_str_eq(scratch_text("a"), "old");
    cr_assert_eq(scratch_entries(), 1);
  }
}

Test(output_file, a_failed_rename_leaves_no_draft) {
  Error error = {0};
  Pool pool = {.error = &error};
  OutputFile *file = output_open(&pool, "a");
  cr_assert(file && mkdir("a", 0700) == 0);
  cr_assert_not(output_commit(file));
  pool_free(&pool);
  cr_assert_eq(scratch_entries(), 1);
}

Test(output_file, bad_destinations_are_refused) {
  char long_name[5000] = {0};
  memset(long_name, 'n', sizeof long_name - 1);
  scratch_write("file", "old");
  cr_assert(mkdir("folder", 0700) == 0 && mkfifo("pipe", 0600) == 0 &&
            symlink("loop", "loop") == 0);
  expect_refusal("", "empty");
  expect_refusal("folder", "it is a folder");
  expect_refusal("pipe", "not a regular file");
  expect_refusal("missing/a", "folder does not exist");
  expect_refusal("file/a", "Not a directory");
  expect_refusal("loop", "symbolic links");
  expect_refusal(long_name, "too long");
  long_name[300] = '\0';
  expect_refusal(long_name, "too long");
  cr_assert_eq(scratch_entries(), 4);
  long_name[255] = '\0';
  put(long_name, "the longest name");
}

Test(output_file, links_stay_links) {
  cr_assert(mkdir("folder", 0700) == 0);
  cr_assert(symlink("../real", "folder/inner") == 0 && symlink("folder/inner", "outer") == 0);
  put("outer", "created");
  cr_expect_str_eq(scratch_text("real"), "created");
  put("outer", "replaced");
  cr_expect_str_eq(scratch_text("real"), "replaced");
  cr_expect(S_ISLNK(mode_of("outer")) && S_ISLNK(mode_of("folder/inner")));
}

Test(output_file, permissions_come_from_the_umask_or_the_old_file) {
  umask(027);
  put("a", "new");
  cr_assert_eq(mode_of("a") & 0777, 0640);
  cr_assert(chmod("a", 0604) == 0);
  put("a", "newer");
  cr_assert_eq(mode_of("a") & 0777, 0604);
}

Test(output_file, write_protection_is_respected) {
  const uid_t user = geteuid();
  const uid_t nobody = 65534;
  scratch_write("a", "old");
  cr_assert(chmod(".", 0777) == 0 && chmod("a", 0444) == 0 && mkdir("folder", 0555) == 0);
  if (user == 0 && seteuid(nobody) != 0)
    cr_skip_test("root may write anywhere");
  expect_refusal("a", "Permission denied");
  expect_refusal("folder/a", "Permission denied");
  cr_assert(seteuid(user) == 0);
  cr_assert_str_eq(scratch_text("a"), "old");
}

/** An access control list as Linux stores it: the owner, user 4321, the group, the mask, others. */
static const struct {
  uint32_t version;
  struct {
    uint16_t tag, permissions;
    uint32_t id;
  } entry[5];
} LIST = {2, {{1, 6, ~0U}, {2, 6, 4321}, {4, 0, ~0U}, {16, 6, ~0U}, {32, 0, ~0U}}};

Test(output_file, an_access_list_is_neither_lost_nor_gained) {
  char found[sizeof LIST + 1];
  scratch_write("listed", "old");
  scratch_write("plain", "old");
  if (setxattr("listed", "system.posix_acl_access", &LIST, sizeof LIST, 0) != 0)
    cr_skip_test("this file system has no access control lists");
  put("listed", "new");
  cr_assert_eq(getxattr("listed", "system.posix_acl_access", found, sizeof found), sizeof LIST);
  cr_expect_arr_eq(found, &LIST, sizeof LIST);
  cr_assert_eq(setxattr(".", "system.posix_acl_default", &LIST, sizeof LIST, 0), 0);
  put("plain", "new");
  cr_expect_lt(getxattr("plain", "system.posix_acl_access", found, sizeof found), 0);
}

Test(output_file, the_file_of_another_in_a_sticky_folder_is_refused_at_once) {
  scratch_write("theirs", "old");
  cr_assert(chmod(".", 01777) == 0 && chmod("theirs", 0666) == 0);
  if (seteuid(4321) != 0)
    cr_skip_test("only root can be two users");
  expect_refusal("theirs", "only its owner");
  put("ours", "new");
  put("ours", "newer");
  cr_assert_eq(seteuid(0), 0);
}
