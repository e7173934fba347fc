#include "files/io/stream.h"

#include <string.h>

#include "base/memory.h"

void *stream_push(Source *source, size_t size, ssize_t (*produce)(Stream *, char *, size_t),
                  void (*release)(Stream *)) {
    Stream *stream = allocate(1, size);
    if (!stream) {
        (void)FAIL_MEMORY(&source->error);
        return NULL;
    }
    stream->source = source;
    stream->below = source->top;
    stream->produce = produce;
    stream->release = release;
    stream->at = stream->block;
    return source->top = stream;
}

static ssize_t produce_more(Stream *stream, char *into, size_t size) {
    if (stream->ended) return 0;
    ssize_t got = stream->produce(stream, into, size);
    if (got < 0) return -1;
    stream->ended = got == 0;
    stream->total += (uint64_t)got;
    /* A file of one block is read even after a stop, so that its bounds can still be reported. */
    return stream->total <= SOURCE_BLOCK || source_poll(stream->source) ? got : -1;
}

bool stream_peek(Stream *stream, size_t count) {
    while (stream->size < count && !stream->ended) {
        stream->at = memmove(stream->block, stream->at, stream->size);
        ssize_t got =
            produce_more(stream, stream->block + stream->size, SOURCE_BLOCK - stream->size);
        if (got < 0) return false;
        stream->size += (size_t)got;
    }
    return true;
}

ssize_t stream_read(Stream *stream, char *into, size_t size) {
    if (stream->size == 0) return produce_more(stream, into, size);
    size = MIN(size, stream->size);
    memcpy(into, stream->at, size);
    stream_skip(stream, size);
    return (ssize_t)size;
}
