#include "arguments/paths.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    const char *role, *path;
} Use;

bool path_is_standard(const char *path) { return path && strcmp(path, "-") == 0; }

/* Returns 0 or the reason, as an errno. Only a trial tells, for permissions do not bind root. */
static int try_writing(const char *path) {
    struct stat status;
    if (stat(path, &status) == 0) {
        if (S_ISDIR(status.st_mode)) return EISDIR;
        if (access(path, W_OK) != 0) return errno;
        if (!S_ISREG(status.st_mode)) return 0;
    }
    char target[PATH_MAX], trial[PATH_MAX];
    const char *written = realpath(path, target) ? target : path;
    if (snprintf(trial, sizeof trial, "%s.XXXXXX", written) >= (int)sizeof trial)
        return ENAMETOOLONG;
    int descriptor = mkstemp(trial);
    if (descriptor < 0) return errno;
    close(descriptor);
    unlink(trial);
    return 0;
}

static bool same_node(const char *a, const char *b, mode_t type) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && (first.st_mode & S_IFMT) == type &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

static const char *last_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* Are they one regular file, now or once it is written? */
static bool same_file(const char *a, const char *b) {
    if (!a || !b || path_is_standard(a) || path_is_standard(b)) return false;
    if (access(a, F_OK) == 0) return same_node(a, b, S_IFREG);
    char first[PATH_MAX], second[PATH_MAX];
    snprintf(first, sizeof first, "%s", a);
    snprintf(second, sizeof second, "%s", b);
    return strcmp(last_name(a), last_name(b)) == 0 &&
           same_node(dirname(first), dirname(second), S_IFDIR);
}

static bool check_pair(Use written, Use other, coclique_error *error) {
    return !same_file(written.path, other.path) ||
           WRONG_USAGE(error, "%s would overwrite %s, which is also %s", written.role, written.path,
                       other.role);
}

bool paths_check(const Request *request, coclique_error *error) {
    const Use instance = {"the instance", request->operand[0]};
    const Use solution = {"the solution", request->start ? request->start : request->operand[1]};
    const Use written[] = {{"-o", request->output},
                           {"--proof", request->options.proof},
                           {"--checkpoint", request->options.checkpoint}};
    if (path_is_standard(instance.path) && path_is_standard(solution.path))
        return WRONG_USAGE(error, "the instance and the solution cannot both be standard input");
    if (path_is_standard(request->output) && path_is_standard(request->options.proof))
        return WRONG_USAGE(error, "-o and --proof cannot both be standard output");
    if (path_is_standard(request->options.checkpoint))
        return WRONG_USAGE(error, "--checkpoint needs a file, which it can read again");

    for (size_t i = 0; i < sizeof written / sizeof *written; i++) {
        Use use = written[i];
        if (!use.path || path_is_standard(use.path)) continue;
        /* A solve may replace its start, for what it writes is at least as good. */
        bool improves = request->command == SOLVE && i == 0;
        if (!check_pair(use, instance, error) || (!improves && !check_pair(use, solution, error)))
            return false;
        for (size_t j = 0; j < i; j++)
            if (!check_pair(use, written[j], error)) return false;
        int reason = try_writing(use.path);
        if (reason)
            return refuse(error, COCLIQUE_ERROR_SYSTEM, "cannot write %s: %s", use.path,
                          strerror(reason));
    }
    return true;
}
