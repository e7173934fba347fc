#include "files/io/source.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "files/io/decompress.h"
#include "files/io/members.h"
#include "files/io/stream.h"
#include "files/io/unpack.h"

enum {
    WAIT_MILLISECONDS = 50,
    MAX_LAYERS = 8,        /* an archive can hold itself */
    CAUSE_BLOCKS = 1 << 12 /* how far to read on for a true cause: 256 MiB */
};

/* ---- The file */

bool source_open(Source *source, const char *path, const void *bytes, size_t size,
                 Monitor *monitor) {
    *source = (Source){.monitor = monitor, .descriptor = -1, .bytes = bytes, .end = (off_t)size};
    bool standard = !bytes && strcmp(path, "-") == 0;
    source->name = strdup(standard ? "standard input" : path);
    if (!source->name) return FAIL_MEMORY(&source->error);
    note_ending(source, path);
    if (bytes) return true;
    /* Without O_NONBLOCK, opening a named pipe would wait for its writer, deaf to a stop. */
    source->descriptor = standard ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                  : open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    struct stat file;
    if (source->descriptor < 0 || fstat(source->descriptor, &file) != 0)
        return FAIL_SYSTEM(&source->error, "read", source->name);
    source->start = S_ISREG(file.st_mode) ? lseek(source->descriptor, 0, SEEK_CUR) : -1;
    source->end = source->start < 0 ? -1 : MAX(file.st_size, source->start);
    return true;
}

static ssize_t read_memory(Stream *stream, char *into, size_t size) {
    size = MIN(size, (size_t)stream->source->end - stream->total);
    memcpy(into, stream->source->bytes + stream->total, size);
    return (ssize_t)size;
}

static ssize_t read_descriptor(Stream *stream, char *into, size_t size) {
    Source *source = stream->source;
    for (;;) {
        struct pollfd wait = {.fd = source->descriptor, .events = POLLIN};
        int ready = poll(&wait, 1, WAIT_MILLISECONDS);
        ssize_t got = ready <= 0 ? -1 : read(source->descriptor, into, size);
        if (got >= 0) return got;
        if (ready != 0 && errno != EINTR && errno != EAGAIN) {
            error_set_system(&source->error, "read", source->name);
            return -1;
        }
        if (!source_poll(source)) return -1;
    }
}

/* ---- Telling the layers */

/* In `bytes`, ? stands for any byte but LF. Where no text comes that close to a signature, one
 * `wrong` byte is allowed, so that a file which is damaged there is not taken for text. */
static const struct {
    const Codec *codec;
    const char *bytes;
    size_t size, wrong;
} SIGNATURES[] = {
    {&GZIP_CODEC, "\x1f\x8b\x08", 3, 1},       {&BZIP2_CODEC, "BZh?1AY&SY", 10, 1},
    {&BZIP2_CODEC, "BZh?\x17rE8P\x90", 10, 1}, /* an empty member */
    {&XZ_CODEC, "\xfd\x37zXZ\0", 6, 1},        {&ZSTD_CODEC, "\x28\xb5\x2f\xfd", 4, 1},
    {&ZSTD_CODEC, "?\x2a\x4d\x18", 4, 0}, /* a skippable frame */
};

/* Whether the file's own name says that it is compressed. */
static bool is_declared_compressed(const Stream *stream) {
    return stream->source->named_compressed && !stream->below;
}

/* A file that stops within a signature may be a word such as BZ, unless its name says otherwise. */
static const Codec *find_codec(const Stream *stream) {
    enum { TELLING_BYTES = 4 };
    for (size_t i = 0; i < sizeof SIGNATURES / sizeof *SIGNATURES; i++) {
        const char *bytes = SIGNATURES[i].bytes;
        size_t size = SIGNATURES[i].size, wrong = 0;
        for (size_t at = 0; at < MIN(size, stream->size); at++)
            wrong += bytes[at] == '?' ? stream->at[at] == '\n' : bytes[at] != stream->at[at];
        bool cut = stream->ended && wrong == 0 && stream->size > 0 &&
                   (stream->size >= TELLING_BYTES || is_declared_compressed(stream));
        if (stream->size >= size ? wrong <= SIGNATURES[i].wrong : cut) return SIGNATURES[i].codec;
    }
    return NULL;
}

static bool has_at(const Stream *stream, size_t offset, const char *bytes, size_t size) {
    return stream->size >= offset + size && memcmp(stream->at + offset, bytes, size) == 0;
}

static bool is_zip(const Stream *stream) {
    return has_at(stream, 0, "PK\3\4", 4) || has_at(stream, 0, "PK\5\6", 4);
}

/* The oldest kind of tar has no signature, only six octal digits and a NUL as the header's sum. */
static bool has_tar_checksum(const Stream *stream) {
    enum { SUM_AT = 148, SUM_DIGITS = 6, SUM_BYTES = 8 };
    if (stream->size < TAR_BLOCK || stream->at[SUM_AT + SUM_DIGITS] != '\0') return false;
    long sum = 0;
    for (int i = 0; i < TAR_BLOCK; i++)
        sum += i >= SUM_AT && i < SUM_AT + SUM_BYTES ? ' ' : (unsigned char)stream->at[i];
    return strtol(stream->at + SUM_AT, NULL, 8) == sum;
}

static bool is_tar(const Stream *stream) {
    enum { MAGIC_AT = 257 };
    return has_at(stream, MAGIC_AT, "ustar", sizeof "ustar") ||
           has_at(stream, MAGIC_AT, "ustar  ", sizeof "ustar  ") || has_tar_checksum(stream);
}

/* A pipe may wait for an answer to its first line, and no signature comes after a line ending. */
static bool peek_head(Stream *stream) {
    while (stream->size < TAR_BLOCK && !stream->ended && !memchr(stream->at, '\n', stream->size))
        if (!stream_peek(stream, stream->size + 1)) return false;
    return true;
}

static bool build_layers(Source *source) {
    if (!stream_push(source, sizeof(Stream), source->bytes ? read_memory : read_descriptor, NULL))
        return false;
    for (int layers = 0; layers <= MAX_LAYERS; layers++) {
        Stream *top = source->top;
        if (!peek_head(top)) return false;
        if (top->size == 0 && is_declared_compressed(top))
            return FAIL(&source->error, COCLIQUE_ERROR_INPUT,
                        "%s: the file is empty, so it is truncated: compressed data never is",
                        source->name);
        const Codec *codec = find_codec(top);
        if (!codec && !is_zip(top) && !is_tar(top)) return true;
        if (!(codec ? decompress_push(source, codec)
                    : unpack_push(source, is_zip(top) ? UNPACK_ZIP : UNPACK_TAR)))
            return false;
    }
    return FAIL(&source->error, COCLIQUE_ERROR_LIMIT, "%s is packed more than %d times over",
                source->name, MAX_LAYERS);
}

/* ---- Reading */

ssize_t source_read(Source *source, char *into, size_t size) {
    if (source->error.code != COCLIQUE_OK) return -1;
    ssize_t got = source->top || build_layers(source) ? stream_read(source->top, into, size) : -1;
    source->broken = got < 0;
    return got;
}

/* Reads on to the end, a failure or CAUSE_BLOCKS, and keeps nothing. */
static void skip_blocks(Source *source) {
    Stream *top = source->top;
    for (ssize_t got = 1, left = CAUSE_BLOCKS; got > 0 && left > 0; left--) {
        stream_skip(top, top->size);
        got = source_read(source, top->block, SOURCE_BLOCK);
    }
}

static void drop_layers(Source *source) {
    for (Stream *layer; (layer = source->top);) {
        source->top = layer->below;
        if (layer->release) layer->release(layer);
        free(layer);
    }
}

static bool is_packed(const Source *source) { return source->top && source->top->below; }

void source_find_true_cause(Source *source) {
    if (!is_packed(source) || source->broken) return;
    if (source->error.code != COCLIQUE_ERROR_INPUT && source->error.code != COCLIQUE_ERROR_LIMIT)
        return;
    Error first = source->error;
    source->error.code = COCLIQUE_OK;
    skip_blocks(source);
    if (source->error.code != COCLIQUE_ERROR_INPUT) source->error = first;
    source->broken = true;
}

void source_close(Source *source) {
    drop_layers(source);
    if (source->descriptor >= 0) close(source->descriptor);
    free(source->name);
    *source = (Source){.descriptor = -1};
}
