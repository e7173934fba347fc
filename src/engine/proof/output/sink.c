#include "engine/proof/output/sink.h"

#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/random.h"
#include "files/io/output.h"

enum { SCAN_BYTES = 1 << 15, UNSTOPPED_BYTES = 1 << 24 };

static void digest_add(Digest *digest, const uint8_t *bytes, size_t size) {
    while (size) {
        size_t step = digest->length % 8 == 0 && size >= 8 ? 8 : 1;
        uint64_t word = 0;
        if (step == 8) memcpy(&word, bytes, 8);
        digest->tail |= step == 8 ? le64toh(word) : (uint64_t)*bytes << digest->length % 8 * 8;
        digest->length += step;
        bytes += step;
        size -= step;
        if (digest->length % 8) continue;
        digest->state = mix_bits(digest->state ^ digest->tail) + digest->length;
        digest->tail = 0;
    }
}

uint64_t digest_value(const Digest *digest) {
    return mix_bits(digest->state ^ digest->tail) + digest->length;
}

bool sink_borrow(Sink *sink, int descriptor, const char *name, Error *error) {
    *sink = (Sink){.descriptor = -1, .path = strdup(name)};
    if (!sink->path) return FAIL_MEMORY(error);
    sink->descriptor = fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    return sink->descriptor >= 0 || FAIL_SYSTEM(error, "write", name);
}

/* A symbolic link is followed, so that the rename does not replace it. */
static bool choose_names(Sink *sink, const char *path, Error *error) {
    *sink = (Sink){.descriptor = -1, .path = realpath(path, NULL)};
    if (!sink->path) sink->path = strdup(path);
    if (sink->path && asprintf(&sink->partial, "%s" PARTIAL_ENDING, sink->path) >= 0) return true;
    sink->partial = NULL;
    return FAIL_MEMORY(error);
}

static bool open_alone(Sink *sink, const char *name, int flags, Error *error) {
    int descriptor = open(name, flags | O_CLOEXEC, 0666);
    if (descriptor < 0) return FAIL_SYSTEM(error, "write", name);
    if (!output_lock(descriptor)) {
        close(descriptor);
        return FAIL(error, COCLIQUE_ERROR_SYSTEM, "another run is writing %s", name);
    }
    sink->descriptor = descriptor;
    return true;
}

bool sink_open(Sink *sink, const char *path, Error *error) {
    if (strcmp(path, "-") == 0) return sink_borrow(sink, STDOUT_FILENO, "standard output", error);
    struct stat old;
    if (!*path || (stat(path, &old) == 0 && !S_ISREG(old.st_mode))) {
        *sink = (Sink){0};
        int descriptor = open(path, O_WRONLY | O_CLOEXEC);
        if (descriptor < 0) return FAIL_SYSTEM(error, "write", path);
        bool ok = sink_borrow(sink, descriptor, path, error);
        close(descriptor);
        return ok;
    }
    return choose_names(sink, path, error) &&
           open_alone(sink, sink->partial, O_RDWR | O_CREAT, error) &&
           (ftruncate(sink->descriptor, 0) == 0 || FAIL_SYSTEM(error, "write", sink->partial));
}

bool scan_file(const Scan *scan, Digest *digest, Error *error) {
    uint8_t bytes[SCAN_BYTES];
    for (*digest = (Digest){0}; digest->length < scan->length;) {
        if (digest->length >= UNSTOPPED_BYTES && monitor_stopped(scan->monitor))
            return FAIL(error, COCLIQUE_ERROR_STOPPED, "stopped while reading %s", scan->name);
        size_t wanted = MIN(sizeof bytes, scan->length - digest->length);
        ssize_t got = pread(scan->descriptor, bytes, wanted, (off_t)digest->length);
        if (got < 0 && errno == EINTR) continue;
        if (got < 0) return FAIL_SYSTEM(error, "read", scan->name);
        if (got == 0) return FAIL(error, COCLIQUE_ERROR_INPUT, "%s has been cut short", scan->name);
        digest_add(digest, bytes, (size_t)got);
        if (scan->take && !scan->take(scan->taker, bytes, (size_t)got, error)) return false;
    }
    return true;
}

static bool open_matching(Sink *sink, const char *name, uint64_t length, uint64_t hash,
                          Monitor *monitor, Error *error) {
    if (!open_alone(sink, name, O_RDWR | O_APPEND, error)) return false;
    if (scan_file(&(Scan){sink->descriptor, name, length, .monitor = monitor}, &sink->digest,
                  error) &&
        (digest_value(&sink->digest) == hash ||
         FAIL(error, COCLIQUE_ERROR_INPUT, "%s is not the certificate that was being written",
              name)))
        return true;
    close(sink->descriptor);
    sink->descriptor = -1;
    return false;
}

bool sink_reopen(Sink *sink, const char *path, uint64_t length, uint64_t hash, Monitor *monitor,
                 Error *error) {
    if (!choose_names(sink, path, error)) return false;
    bool finished = access(sink->partial, F_OK) != 0;
    if (finished && access(sink->path, F_OK) != 0)
        return FAIL(error, COCLIQUE_ERROR_INPUT, "the certificate to continue, %s, is missing",
                    path);
    if (!open_matching(sink, finished ? sink->path : sink->partial, length, hash, monitor, error))
        return false;
    sink->kept = length;
    if (finished && rename(sink->path, sink->partial) != 0) {
        error_set_system(error, "rename", sink->path);
        free(sink->partial);
        sink->partial = NULL;
        return false;
    }
    return ftruncate(sink->descriptor, (off_t)length) == 0 ||
           FAIL_SYSTEM(error, "write", sink->partial);
}

/* Returns 0 or the cause of the failure. */
static int write_fully(int descriptor, const uint8_t *bytes, size_t size) {
    while (size) {
        ssize_t done = write(descriptor, bytes, size);
        if (done >= 0) {
            bytes += done;
            size -= (size_t)done;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

bool sink_write(void *to, const void *bytes, size_t size, Error *error) {
    Sink *sink = to;
    /* Both signals go to the thread that writes, which can hold them back and then drop them. */
    sigset_t held, before;
    sigemptyset(&held);
    sigaddset(&held, SIGPIPE);
    sigaddset(&held, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &held, &before);
    int cause = write_fully(sink->descriptor, bytes, size);
    if (cause == EPIPE || cause == EFBIG) sigtimedwait(&held, NULL, &(struct timespec){0});
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (!sink->unhashed) digest_add(&sink->digest, bytes, size);
    errno = cause;
    return !cause || FAIL_SYSTEM(error, "write", sink->path);
}

static bool sync_file(const Sink *sink, Error *error) {
    return fsync(sink->descriptor) == 0 || errno == EINVAL ||
           FAIL_SYSTEM(error, "write", sink->path);
}

bool sink_keep(Sink *sink, Error *error) {
    if (!sink->partial || sink->unhashed)
        return FAIL(error, COCLIQUE_ERROR_ARGUMENT,
                    "a certificate that goes to %s cannot be continued later", sink->path);
    if (!sync_file(sink, error)) return false;
    sink->kept = sink->digest.length;
    return true;
}

bool sink_commit(Sink *sink, Error *error) {
    if (!sink->partial) return true;
    if (!sync_file(sink, error)) return false;
    if (rename(sink->partial, sink->path) != 0) return FAIL_SYSTEM(error, "write", sink->path);
    free(sink->partial);
    sink->partial = NULL;
    return true;
}

void sink_close(Sink *sink) {
    if (sink->path && sink->descriptor >= 0) {
        if (sink->partial && !sink->kept) unlink(sink->partial);
        /* Whatever follows the mark is cut off again by sink_reopen(), should this fail. */
        if (sink->partial && sink->kept && ftruncate(sink->descriptor, (off_t)sink->kept) != 0)
            errno = 0;
        close(sink->descriptor);
    }
    free(sink->path);
    free(sink->partial);
    *sink = (Sink){0};
}
