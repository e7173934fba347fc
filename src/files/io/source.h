/* The bytes of a file, a pipe or a block of memory, taken out of whatever compression and archives
 * their start shows. No wait for a pipe outlasts a stop. */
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
    bool named_compressed; /* that name had an ending of compression */
    Monitor *monitor;
    Error error; /* the code stays COCLIQUE_OK until something fails */
    bool broken; /* the failure lies in the bytes, so no other reading of them can help */
    int descriptor;
    const char *bytes;  /* instead of a descriptor */
    off_t start, end;   /* of the bytes, or within a regular file; -1 for a pipe or a device */
    struct Stream *top; /* the layer that gives the content; NULL before the first read */
} Source;

/* With `bytes`, `path` only names them. Close the source even after a failure. */
bool source_open(Source *source, const char *path, const void *bytes, size_t size,
                 Monitor *monitor);

/* How many bytes were read: 0 at the end, -1 after a failure. Checksums have all been verified only
 * once the end is met, or if the content is shorter than a block. */
ssize_t source_read(Source *source, char *into, size_t size);

/* Damage to packed data, or a second file in an archive, may show only after the content has been
 * found faulty. This reads on for a while, and makes such a cause the source's error. */
void source_find_true_cause(Source *source);

/* False, with the error set, once the monitor has stopped. */
static inline bool source_poll(Source *source) {
    return !monitor_stopped(source->monitor) ||
           FAIL(&source->error, COCLIQUE_ERROR_STOPPED, "stopped while reading %s", source->name);
}

void source_close(Source *source);

#endif
