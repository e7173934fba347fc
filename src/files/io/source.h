/* The bytes of a file, a pipe or a block of memory, decompressed if they start like gzip, bzip2, xz
 * or zstd. No wait for a pipe outlasts a stop. */
#ifndef COCLIQUE_FILES_IO_SOURCE_H
#define COCLIQUE_FILES_IO_SOURCE_H

#include <sys/types.h>

#include "base/error.h"
#include "base/monitor.h"

enum { SOURCE_BLOCK = 1 << 16 };

/* An open source must not move. */
typedef struct {
    char *name; /* for messages */
    /* Of the file's name, or the archive's member's, in lower case and without the endings of
     * compression: "graph" for x.GRAPH.gz, and "" if there is none. Final after the first read. */
    char ending[16];
    Monitor *monitor;
    Error error; /* the code stays COCLIQUE_OK until something fails */
    int descriptor;
    const char *pending; /* bytes at hand that were not passed on yet */
    size_t pending_size;
    char *block;
    struct archive *archive;
    bool started, drained, ended;
    bool broken; /* the failure lies in the bytes, so no other reading of them can help */
} Source;

/* With `bytes`, `path` only names them. Close the source even after a failure. */
bool source_open(Source *source, const char *path, const void *bytes, size_t size,
                 Monitor *monitor);

/* How many bytes were read: 0 at the end, -1 after a failure. */
ssize_t source_read(Source *source, char *into, size_t size);

/* False, with the error set, once the monitor has stopped. */
bool source_poll(Source *source);

void source_close(Source *source);

#endif
