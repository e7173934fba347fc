/* The limit that Linux control groups put on a process's CPU time, as in `docker run --cpus`. */
#ifndef COCLIQUE_ENGINE_THREADS_QUOTA_H
#define COCLIQUE_ENGINE_THREADS_QUOTA_H

/* The tightest quota on the process's group and those above it, in processors, rounded up; INT_MAX
 * if there is none. `membership` is /proc/self/cgroup, and `mount` is /sys/fs/cgroup. */
int quota_processors(const char *membership, const char *mount);

#endif
