#define ZLIB_CONST
#include "files/io/codecs.h"

#include <bzlib.h>
#include <lzma.h>
#include <string.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

static void leave(Window *window, size_t in_size, size_t out_size) {
    window->in += window->in_size - in_size;
    window->out += window->out_size - out_size;
    window->in_size = in_size;
    window->out_size = out_size;
}

/* ---- gzip */

static bool begin_gzip(void *state) {
    enum { GZIP_WRAPPER = 16 };
    z_stream *z = state;
    return (z->state ? inflateReset(z) : inflateInit2(z, MAX_WBITS + GZIP_WRAPPER)) == Z_OK;
}

static Decoded decode_gzip(void *state, Window *window) {
    z_stream *z = state;
    z->next_in = (const Bytef *)window->in;
    z->next_out = (Bytef *)window->out;
    z->avail_in = (uInt)window->in_size;
    z->avail_out = (uInt)window->out_size;
    int status = inflate(z, Z_NO_FLUSH);
    leave(window, z->avail_in, z->avail_out);
    window->cause = z->msg;
    return status == Z_OK || status == Z_BUF_ERROR ? DECODE_MORE
           : status == Z_STREAM_END                ? DECODE_MEMBER_END
           : status == Z_MEM_ERROR                 ? DECODE_NO_MEMORY
                                                   : DECODE_DAMAGED;
}

static void release_gzip(void *state) { inflateEnd(state); }

/* bgzip gives each member its size less 1 in an extra field BC, and ends with an empty member. */
static bool is_bgzip_block(const char *head, size_t size) {
    return size >= CODEC_HEAD_BYTES && head[3] == 4 && memcmp(head + 10, "\6\0BC\2\0", 6) == 0 &&
           memcmp(head + 16, "\33\0", 2) != 0;
}

const Codec GZIP_CODEC = {"gzip",      sizeof(z_stream), begin_gzip,
                          decode_gzip, release_gzip,     is_bgzip_block};

/* ---- bzip2 */

static void release_bzip2(void *state) { BZ2_bzDecompressEnd(state); }

static bool begin_bzip2(void *state) {
    release_bzip2(state);
    return BZ2_bzDecompressInit(state, 0, 0) == BZ_OK;
}

static Decoded decode_bzip2(void *state, Window *window) {
    bz_stream *bz = state;
    bz->next_in = (char *)window->in;
    bz->next_out = window->out;
    bz->avail_in = (unsigned)window->in_size;
    bz->avail_out = (unsigned)window->out_size;
    int status = BZ2_bzDecompress(bz);
    leave(window, bz->avail_in, bz->avail_out);
    return status == BZ_OK           ? DECODE_MORE
           : status == BZ_STREAM_END ? DECODE_MEMBER_END
           : status == BZ_MEM_ERROR  ? DECODE_NO_MEMORY
                                     : DECODE_DAMAGED;
}

const Codec BZIP2_CODEC = {"bzip2",      sizeof(bz_stream), begin_bzip2,
                           decode_bzip2, release_bzip2,     NULL};

/* ---- xz, whose library joins the members itself, as they may have padding between them */

static bool begin_xz(void *state) {
    uint32_t flags = LZMA_CONCATENATED | LZMA_TELL_UNSUPPORTED_CHECK;
    return lzma_stream_decoder(state, UINT64_MAX, flags) == LZMA_OK;
}

static Decoded decode_xz(void *state, Window *window) {
    lzma_stream *xz = state;
    xz->next_in = (const uint8_t *)window->in;
    xz->next_out = (uint8_t *)window->out;
    xz->avail_in = window->in_size;
    xz->avail_out = window->out_size;
    lzma_ret status = lzma_code(xz, window->last ? LZMA_FINISH : LZMA_RUN);
    leave(window, xz->avail_in, xz->avail_out);
    if (status == LZMA_UNSUPPORTED_CHECK || status == LZMA_OPTIONS_ERROR)
        window->cause = "an unknown filter or kind of checksum";
    return status == LZMA_OK || status == LZMA_BUF_ERROR ? DECODE_MORE
           : status == LZMA_STREAM_END                   ? DECODE_MEMBER_END
           : status == LZMA_MEM_ERROR                    ? DECODE_NO_MEMORY
                                                         : DECODE_DAMAGED;
}

static void release_xz(void *state) { lzma_end(state); }

const Codec XZ_CODEC = {"xz", sizeof(lzma_stream), begin_xz, decode_xz, release_xz, NULL};

/* ---- zstd */

typedef struct {
    ZSTD_DCtx *context;
} Zstd;

/* By default the library refuses the windows of zstd --long=28 and up. */
static bool begin_zstd(void *state) {
    Zstd *zstd = state;
    if (!zstd->context) zstd->context = ZSTD_createDCtx();
    if (!zstd->context) return false;
    ZSTD_DCtx_setParameter(zstd->context, ZSTD_d_windowLogMax,
                           ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
    return true;
}

static Decoded decode_zstd(void *state, Window *window) {
    const Zstd *zstd = state;
    ZSTD_inBuffer in = {window->in, window->in_size, 0};
    ZSTD_outBuffer out = {window->out, window->out_size, 0};
    size_t status = ZSTD_decompressStream(zstd->context, &out, &in);
    leave(window, in.size - in.pos, out.size - out.pos);
    if (!ZSTD_isError(status)) return status == 0 ? DECODE_MEMBER_END : DECODE_MORE;
    window->cause = ZSTD_getErrorName(status);
    return ZSTD_getErrorCode(status) == ZSTD_error_memory_allocation ? DECODE_NO_MEMORY
                                                                     : DECODE_DAMAGED;
}

static void release_zstd(void *state) { ZSTD_freeDCtx(((Zstd *)state)->context); }

/* pzstd puts the size of each frame before it, in a skippable frame. */
static bool is_pzstd_header(const char *head, size_t size) {
    return size >= 8 && memcmp(head, "\x50\x2a\x4d\x18\4\0\0\0", 8) == 0;
}

const Codec ZSTD_CODEC = {"zstd",      sizeof(Zstd), begin_zstd,
                          decode_zstd, release_zstd, is_pzstd_header};
