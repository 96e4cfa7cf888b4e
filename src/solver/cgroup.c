/** @file
 * The formats are those of cgroups(7) and proc(5). Version 1 has a hierarchy for each controller,
 * version 2 has one for all, and a machine may mount both. */
#include "solver/cgroup.h"

#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/** A hierarchy that can limit memory. */
typedef struct {
  const char *type;       /**< Of its file system. */
  const char *controller; /**< Its name in /proc/self/cgroup. */
  const char *limit;      /**< The file with a group's limit. */
} Version;

static FILE *open_in(const char *folder, const char *name) {
  char path[2 * PATH_MAX];
  (void)snprintf(path, sizeof path, "%s/%s", folder, name);
  return fopen(path, "re");
}

double cgroup_number_in(const char *folder, const char *name, double otherwise) {
  char text[32] = "";
  FILE *file = open_in(folder, name);
  if (!file)
    return otherwise;
  const double number = fgets(text, sizeof text, file) ? (double)strtoull(text, NULL, 10) : 0;
  (void)fclose(file);
  return number > 0 ? number : otherwise;
}

/** Whether a list with commas holds the item. An empty list holds the empty item. */
static bool lists(char *list, const char *item) {
  while (list)
    if (strcmp(strsep(&list, ","), item) == 0)
      return true;
  return false;
}

/** Finds the process's group in the lines `number:controllers:path`. */
static bool find_group(const char *process, const Version *version, char group[PATH_MAX]) {
  FILE *file = open_in(process, "cgroup");
  char line[PATH_MAX];
  bool found = false;
  while (file && !found && fgets(line, sizeof line, file)) {
    char *rest = line;
    (void)strsep(&rest, ":");
    found = lists(strsep(&rest, ":"), version->controller) && rest;
    if (found)
      (void)snprintf(group, PATH_MAX, "%s", strsep(&rest, "\n"));
  }
  if (file)
    (void)fclose(file);
  return found;
}

/** The least limit from a mount point's folder `below` up to the mount point itself. */
static double least_limit(const Version *version, const char *mount, const char *below) {
  char folder[PATH_MAX];
  (void)snprintf(folder, sizeof folder, "%s%s", mount, below);
  double least = cgroup_number_in(folder, version->limit, INFINITY);
  for (size_t end = strlen(folder); end-- > strlen(mount);)
    if (folder[end] == '/') {
      folder[end] = '\0';
      least = fmin(least, cgroup_number_in(folder, version->limit, INFINITY));
    }
  return least;
}

/** A line of mountinfo is `id parent device root mount options... - type source options`. A
 * container's mount shows only the groups under its root. */
static double limit_of_mount(const Version *version, const char *group, char *line) {
  char *after = strstr(line, " - ");
  if (!after)
    return INFINITY;
  after += 3;
  const char *type = strsep(&after, " ");
  (void)strsep(&after, " ");
  if (strcmp(type, version->type) != 0 ||
      (*version->controller && !lists(strsep(&after, "\n"), version->controller)))
    return INFINITY;
  const char *field[5];
  for (int i = 0; i < 5; i++)
    field[i] = line ? strsep(&line, " ") : "";
  const size_t root = strcmp(field[3], "/") == 0 ? 0 : strlen(field[3]);
  const bool is_inside = strncmp(group, field[3], root) == 0 && group[root] == '/';
  return least_limit(version, field[4], is_inside && !strstr(group, "/..") ? group + root : "");
}

static double limit_of_version(const char *process, const Version *version) {
  char group[PATH_MAX], line[PATH_MAX];
  FILE *file = find_group(process, version, group) ? open_in(process, "mountinfo") : NULL;
  double least = INFINITY;
  while (file && fgets(line, sizeof line, file))
    least = fmin(least, limit_of_mount(version, group, line));
  if (file)
    (void)fclose(file);
  return least;
}

double cgroup_memory_limit(const char *process) {
  return fmin(limit_of_version(process, &(Version){"cgroup", "memory", "memory.limit_in_bytes"}),
              limit_of_version(process, &(Version){"cgroup2", "", "memory.max"}));
}
