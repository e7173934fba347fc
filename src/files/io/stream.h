/* One layer of a source. The file is at the bottom, and each layer above unpacks the one below. */
#ifndef COCLIQUE_FILES_IO_STREAM_H
#define COCLIQUE_FILES_IO_STREAM_H

#include "files/io/source.h"

typedef struct Stream Stream;

/* The first member of each layer's own structure. */
struct Stream {
    Source *source; /* takes the errors */
    Stream *below;
    /* How many bytes it wrote: 0 at the end, -1 after a failure. */
    ssize_t (*produce)(Stream *stream, char *into, size_t size);
    void (*release)(Stream *stream); /* may be NULL */
    const char *at;                  /* the `size` bytes in `block` that were not passed on yet */
    size_t size;
    uint64_t total;
    bool ended; /* nothing follows those */
    char block[SOURCE_BLOCK];
};

/* Allocates `size` zeroed bytes that start with a Stream, as the source's new top. */
void *stream_push(Source *source, size_t size, ssize_t (*produce)(Stream *, char *, size_t),
                  void (*release)(Stream *));

/* Reads until `count` bytes, at most a block, are at hand or the stream ends. False on failure. */
bool stream_peek(Stream *stream, size_t count);

static inline void stream_skip(Stream *stream, size_t count) {
    stream->at += count;
    stream->size -= count;
}

/* As source_read(). */
ssize_t stream_read(Stream *stream, char *into, size_t size);

#endif
