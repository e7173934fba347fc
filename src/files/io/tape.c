#include "files/io/tape.h"

#include <zstd.h>

#include "base/memory.h"

/* So fast a level does little to real data but copy it, and still shrinks what repeats. */
enum { LEVEL = -30 };

/* One zstd frame that never ends. */
struct Tape {
    ZSTD_CCtx *writer;
    ZSTD_DCtx *reader;
    char *bytes;
    size_t at, size, capacity;
    bool replaying;
};

Tape *tape_create(void) {
    Tape *tape = NEW(Tape, 1);
    if (!tape) return NULL;
    tape->writer = ZSTD_createCCtx();
    tape->reader = ZSTD_createDCtx();
    if (!tape->writer || !tape->reader) {
        tape_free(tape);
        return NULL;
    }
    ZSTD_CCtx_setParameter(tape->writer, ZSTD_c_compressionLevel, LEVEL);
    return tape;
}

void tape_free(Tape *tape) {
    if (!tape) return;
    ZSTD_freeCCtx(tape->writer);
    ZSTD_freeDCtx(tape->reader);
    free(tape->bytes);
    free(tape);
}

static bool compress(Tape *tape, ZSTD_inBuffer in, ZSTD_EndDirective directive) {
    size_t unflushed;
    do {
        if (!RESERVE(tape->bytes, tape->capacity, tape->size + ZSTD_CStreamOutSize())) return false;
        ZSTD_outBuffer out = {tape->bytes, tape->capacity, tape->size};
        unflushed = ZSTD_compressStream2(tape->writer, &out, &in, directive);
        if (ZSTD_isError(unflushed)) return false;
        tape->size = out.pos;
    } while (directive == ZSTD_e_flush ? unflushed > 0 : in.pos < in.size);
    return true;
}

bool tape_append(Tape *tape, const char *bytes, size_t size) {
    return compress(tape, (ZSTD_inBuffer){bytes, size, 0}, ZSTD_e_continue);
}

bool tape_rewind(Tape *tape) {
    tape->at = 0;
    tape->replaying = true;
    ZSTD_DCtx_reset(tape->reader, ZSTD_reset_session_only);
    return compress(tape, (ZSTD_inBuffer){0}, ZSTD_e_flush);
}

ssize_t tape_read(Tape *tape, char *into, size_t size) {
    ZSTD_outBuffer out = {.size = size};
    out.dst = into;
    while (tape->replaying && out.pos == 0) {
        ZSTD_inBuffer in = {tape->bytes, tape->size, tape->at};
        if (ZSTD_isError(ZSTD_decompressStream(tape->reader, &out, &in))) return -1;
        tape->at = in.pos;
        tape->replaying = out.pos > 0 || in.pos < in.size;
    }
    return (ssize_t)out.pos;
}
