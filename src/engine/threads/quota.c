#include "engine/threads/quota.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "base/memory.h"

/* The number at `position` in the file's first line; not positive if missing or unlimited. */
static long long read_number(const char *directory, const char *name, int position) {
    char path[PATH_MAX], line[64];
    if (snprintf(path, sizeof path, "%s/%s", directory, name) >= (int)sizeof path) return 0;
    FILE *file = fopen(path, "re");
    if (!file) return 0;
    char *next = fgets(line, sizeof line, file);
    fclose(file);
    long long number = 0;
    for (int i = 0; next && i <= position; i++) number = strtoll(next, &next, 10);
    return number;
}

static int group_quota(const char *directory, bool unified) {
    long long quota = read_number(directory, unified ? "cpu.max" : "cpu.cfs_quota_us", 0);
    if (quota <= 0) return INT_MAX;
    long long period = read_number(directory, unified ? "cpu.max" : "cpu.cfs_period_us", unified);
    return period <= 0 ? INT_MAX : (int)MIN((quota - 1) / period + 1, INT_MAX);
}

/* The walk ends at the mount point, which in a container is the container's own group. */
static int inherited_quota(const char *mount, char *group, bool unified) {
    int tightest = INT_MAX;
    for (;;) {
        char directory[PATH_MAX];
        if (snprintf(directory, sizeof directory, "%s%s%s", mount, unified ? "" : "/cpu", group) <
            (int)sizeof directory) {
            int quota = group_quota(directory, unified);
            tightest = MIN(tightest, quota);
        }
        char *slash = strrchr(group, '/');
        if (!slash) return tightest;
        *slash = '\0';
    }
}

static bool lists_cpu(char *controllers) {
    while (controllers)
        if (strcmp(strsep(&controllers, ","), "cpu") == 0) return true;
    return false;
}

int quota_processors(const char *membership, const char *mount) {
    FILE *file = fopen(membership, "re");
    if (!file) return INT_MAX;
    int tightest = INT_MAX;
    /* Each line is "number:controllers:group", with no controllers in version 2. */
    for (char line[PATH_MAX]; fgets(line, sizeof line, file);) {
        line[strcspn(line, "\n")] = '\0';
        char *group = line;
        strsep(&group, ":");
        char *controllers = strsep(&group, ":");
        if (!group) continue;
        bool unified = *controllers == '\0';
        if (!unified && !lists_cpu(controllers)) continue;
        int quota = inherited_quota(mount, group, unified);
        tightest = MIN(tightest, quota);
    }
    fclose(file);
    return tightest;
}
