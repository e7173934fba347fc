#include "files/io/source.h"

#include <archive.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "files/io/text.h"

enum { WAIT_MILLISECONDS = 50, MAGIC_BYTES = 6 };

static const struct {
    const char *name, *magic;
    int (*enable)(struct archive *);
} COMPRESSIONS[] = {
    {"gzip", "\x1f\x8b", archive_read_support_filter_gzip},
    {"bzip2", "BZh", archive_read_support_filter_bzip2},
    {"xz", "\xfd\x37zXZ", archive_read_support_filter_xz},
    {"zstd", "\x28\xb5\x2f\xfd", archive_read_support_filter_zstd},
    {"zstd", "\x50\x2a\x4d\x18", archive_read_support_filter_zstd}, /* as pzstd starts */
};

static void note_ending(Source *source, const char *path) {
    static const char *const PASSED[] = {"gz", "gzip", "bz2", "bzip2", "xz", "zst", "zstd"};
    const char *slash = strrchr(path, '/');
    Text name = {slash ? slash + 1 : path, path + strlen(path)};
    memset(source->ending, 0, sizeof source->ending);
    for (const char *dot; (dot = memrchr(name.at, '.', text_length(name))); name.end = dot) {
        Text ending = {dot + 1, name.end};
        bool passed = false;
        for (size_t i = 0; i < sizeof PASSED / sizeof *PASSED; i++)
            passed |= text_is(ending, PASSED[i]);
        if (passed) continue;
        if (text_length(ending) >= sizeof source->ending) return;
        for (char *to = source->ending; !text_empty(ending);) *to++ = lower_case(*ending.at++);
        return;
    }
}

bool source_open(Source *source, const char *path, const void *bytes, size_t size,
                 Monitor *monitor) {
    *source = (Source){.monitor = monitor, .descriptor = -1, .drained = bytes != NULL};
    bool standard = !bytes && strcmp(path, "-") == 0;
    source->name = strdup(standard ? "standard input" : path);
    source->block = NEW(char, SOURCE_BLOCK);
    if (!source->name || !source->block) return FAIL_MEMORY(&source->error);
    note_ending(source, path);
    source->pending = bytes ? bytes : source->block;
    source->pending_size = bytes ? size : 0;
    if (bytes) return true;
    /* Without O_NONBLOCK, opening a named pipe would wait for its writer, deaf to a stop. */
    source->descriptor = standard ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                  : open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    return source->descriptor >= 0 || FAIL_SYSTEM(&source->error, "read", source->name);
}

bool source_poll(Source *source) {
    return !monitor_stopped(source->monitor) ||
           FAIL(&source->error, COCLIQUE_ERROR_STOPPED, "stopped while reading %s", source->name);
}

/* Adds to the pending bytes, which must be at the start of the block, or finds the end. */
static bool read_more(Source *source) {
    for (;;) {
        struct pollfd wait = {.fd = source->descriptor, .events = POLLIN};
        int ready = poll(&wait, 1, WAIT_MILLISECONDS);
        ssize_t got = ready <= 0 ? -1
                                 : read(source->descriptor, source->block + source->pending_size,
                                        SOURCE_BLOCK - source->pending_size);
        if (got >= 0) {
            source->pending = source->block;
            source->pending_size += (size_t)got;
            source->drained = got == 0;
            return true;
        }
        if (ready != 0 && errno != EINTR && errno != EAGAIN)
            return FAIL_SYSTEM(&source->error, "read", source->name);
        if (!source_poll(source)) return false;
    }
}

static ssize_t take_raw(Source *source, const void **bytes, size_t most) {
    if (source->pending_size == 0 && !source->drained && !read_more(source)) return -1;
    size_t size = MIN(most, source->pending_size);
    *bytes = source->pending;
    source->pending += size;
    source->pending_size -= size;
    return (ssize_t)size;
}

static la_ssize_t feed_archive(struct archive *archive, void *source, const void **bytes) {
    (void)archive;
    return source_poll(source) ? take_raw(source, bytes, SOURCE_BLOCK) : -1;
}

static bool fail_archive(Source *source) {
    if (source->error.code != COCLIQUE_OK) return false;
    if (archive_errno(source->archive) == ENOMEM) return FAIL_MEMORY(&source->error);
    const char *cause = archive_error_string(source->archive);
    return FAIL(&source->error, COCLIQUE_ERROR_INPUT,
                "%s: the compressed data is truncated or damaged (%s)", source->name,
                cause ? cause : "it ends early");
}

static bool start_archive(Source *source, size_t compression) {
    struct archive *archive = source->archive = archive_read_new();
    if (!archive) return FAIL_MEMORY(&source->error);
    /* Any other answer means that libarchive would run an outside program. */
    if (COMPRESSIONS[compression].enable(archive) != ARCHIVE_OK)
        return FAIL(&source->error, COCLIQUE_ERROR_INPUT, "%s: this libarchive cannot read %s",
                    source->name, COMPRESSIONS[compression].name);
    archive_read_support_format_raw(archive);
    archive_read_support_format_empty(archive);
    if (archive_read_open(archive, source, NULL, feed_archive, NULL) != ARCHIVE_OK)
        return fail_archive(source);
    struct archive_entry *entry;
    int status = archive_read_next_header(archive, &entry);
    source->ended = status == ARCHIVE_EOF;
    return status == ARCHIVE_OK || source->ended || fail_archive(source);
}

static bool start(Source *source) {
    source->started = true;
    while (source->pending_size < MAGIC_BYTES && !source->drained)
        if (!read_more(source)) return false;
    for (size_t i = 0; i < sizeof COMPRESSIONS / sizeof *COMPRESSIONS; i++) {
        size_t length = strlen(COMPRESSIONS[i].magic);
        if (length <= source->pending_size &&
            memcmp(source->pending, COMPRESSIONS[i].magic, length) == 0)
            return start_archive(source, i);
    }
    return true;
}

ssize_t source_read(Source *source, char *into, size_t size) {
    if (source->error.code != COCLIQUE_OK) return -1;
    if (!source->started && !start(source)) return -1;
    if (source->ended) return 0;
    ssize_t got;
    if (source->archive) {
        got = archive_read_data(source->archive, into, size);
        if (got < 0) fail_archive(source);
    } else {
        const void *bytes;
        got = take_raw(source, &bytes, size);
        if (got > 0) memcpy(into, bytes, (size_t)got);
    }
    source->ended = got == 0;
    return got < 0 ? -1 : got;
}

void source_close(Source *source) {
    if (source->archive) archive_read_free(source->archive);
    if (source->descriptor >= 0) close(source->descriptor);
    free(source->block);
    free(source->name);
    *source = (Source){.descriptor = -1};
}
