/** @file
 * The limits that Linux's control groups put on a process, as Slurm, systemd and Docker set them. */
#ifndef SOLVER_CGROUP_H
#define SOLVER_CGROUP_H

/** The least memory limit of the process's groups and their ancestors, in bytes; infinite if there
 * is none. `process` is the folder with the files `cgroup` and `mountinfo`: /proc/self. */
double cgroup_memory_limit(const char *process);

/** The number that a file begins with, or `otherwise` if there is none. */
double cgroup_number_in(const char *folder, const char *name, double otherwise);

#endif
