#define ZSTD_STATIC_LINKING_ONLY /* for the name of one parameter */
#include "engine/proof/writer.h"

/* Covers hardly repeat, so the gain is in the entropy coder: the search for matches is kept to the
 * least that zstd allows. */
enum { COMPRESSION_LEVEL = 1, HASH_BITS = 10, SHORTEST_MATCH = 7, MATCH_STRIDE = 512 };
enum { FLUSH_BYTES = 64 };

Proof *writer_create(const ProofTarget *target, Error *error) {
    Proof *proof = NEW(Proof, 1);
    if (!proof || pthread_mutex_init(&proof->lock, NULL) != 0) {
        free(proof);
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    proof->target = *target;
    proof->target.path = NULL;
    if (!target->check || target->kept || writer_need_referee(proof, NULL, error)) return proof;
    proof_destroy(proof);
    return NULL;
}

static bool send_to(void *referee, const void *bytes, size_t size, Error *error) {
    return referee_send(referee, bytes, size, error);
}

bool writer_need_referee(Proof *proof, Monitor *monitor, Error *error) {
    if (proof->referee) return true;
    proof->referee = referee_start(proof->target.check, NULL, 0, error);
    const Sink *sink = &proof->sink;
    Scan scan = {sink->descriptor, sink->path, sink->digest.length,
                 monitor,          send_to,    proof->referee};
    return proof->referee && scan_file(&scan, &(Digest){0}, error);
}

bool writer_write(void *writer, const void *bytes, size_t size, Error *error) {
    Proof *proof = writer;
    return (!proof->sink.path || proof->skip_file ||
            sink_write(&proof->sink, bytes, size, error)) &&
           (!proof->referee || proof->skip_referee ||
            referee_send(proof->referee, bytes, size, error));
}

static void fail_locked(Proof *proof, const Error *error) {
    if (!atomic_load(&proof->failed)) proof->error = *error;
    atomic_store(&proof->failed, true);
}

bool writer_fail(Proof *proof, const Error *error) {
    pthread_mutex_lock(&proof->lock);
    fail_locked(proof, error);
    pthread_mutex_unlock(&proof->lock);
    return false;
}

bool writer_fail_memory(Proof *proof) {
    Error error;
    return FAIL_MEMORY(&error) || writer_fail(proof, &error);
}

bool proof_failed(const Proof *proof) {
    return proof && (atomic_load(&proof->failed) || (proof->vipr && vipr_failed(proof->vipr)));
}

bool proof_report(const Proof *proof, Error *error) {
    if (!proof || !atomic_load(&proof->failed)) return true;
    if (error) *error = proof->error;
    return false;
}

static bool compressor_start(Compressor *compressor) {
    if (compressor->context) return true;
    ZSTD_CCtx *context = compressor->context = ZSTD_createCCtx();
    if (!context) return false;
    ZSTD_CCtx_setParameter(context, ZSTD_c_compressionLevel, COMPRESSION_LEVEL);
    ZSTD_CCtx_setParameter(context, ZSTD_c_hashLog, HASH_BITS);
    ZSTD_CCtx_setParameter(context, ZSTD_c_minMatch, SHORTEST_MATCH);
    ZSTD_CCtx_setParameter(context, ZSTD_c_checksumFlag, 1);
    /* A stride turns the entropy coder off, unless this parameter keeps it on. It is outside zstd's
     * stable interface, so a library may refuse it. */
    if (!ZSTD_isError(ZSTD_CCtx_setParameter(context, ZSTD_c_literalCompressionMode, 1)))
        ZSTD_CCtx_setParameter(context, ZSTD_c_targetLength, MATCH_STRIDE);
    return true;
}

void compressor_destroy(Compressor *compressor) {
    ZSTD_freeCCtx(compressor->context);
    free(compressor->frame.data);
}

/* One frame, in which each piece starts a zstd block and so gets a Huffman code of its own. */
static bool compress(Compressor *compressor, const Bytes *pieces, int count, Error *error) {
    Bytes *frame = &compressor->frame;
    frame->size = 0;
    if (!compressor_start(compressor)) return FAIL_MEMORY(error);
    for (int i = 0; i < count; i++) {
        ZSTD_inBuffer in = {pieces[i].data, pieces[i].size, 0};
        for (size_t left = 1; left;) {
            if (!bytes_make_room(frame, ZSTD_compressBound(in.size - in.pos) + FLUSH_BYTES))
                return FAIL_MEMORY(error);
            ZSTD_outBuffer out = {frame->data, frame->capacity, frame->size};
            left = ZSTD_compressStream2(compressor->context, &out, &in,
                                        i + 1 < count ? ZSTD_e_flush : ZSTD_e_end);
            if (ZSTD_isError(left)) return FAIL_MEMORY(error);
            frame->size = out.pos;
        }
    }
    return true;
}

static void write_frame(Proof *proof, const Bytes *frame) {
    Error error;
    if (!proof_failed(proof) && !writer_write(proof, frame->data, frame->size, &error))
        fail_locked(proof, &error);
}

static void flush_locked(Proof *proof) {
    Error error;
    if (!proof->records.size) return;
    if (!proof_failed(proof) && !compress(&proof->compressor, &proof->records, 1, &error))
        fail_locked(proof, &error);
    write_frame(proof, &proof->compressor.frame);
    proof->records.size = 0;
}

void writer_flush(Proof *proof) {
    pthread_mutex_lock(&proof->lock);
    flush_locked(proof);
    pthread_mutex_unlock(&proof->lock);
}

bool writer_make_room(Proof *proof, size_t numbers) {
    if (!proof || proof->vipr || proof_failed(proof)) return false;
    if (proof->records.size >= FRAME_BYTES && !proof->holding) writer_flush(proof);
    return bytes_make_room(&proof->records, numbers * NUMBER_BYTES) || writer_fail_memory(proof);
}

void writer_put_numbers(Proof *proof, const int64_t *numbers, size_t count) {
    if (!writer_make_room(proof, count)) return;
    for (size_t i = 0; i < count; i++) bytes_number(&proof->records, (uint64_t)numbers[i]);
}

void writer_put_list(Proof *proof, const int *vertices, int count) {
    if (writer_make_room(proof, (size_t)count + 1)) bytes_list(&proof->records, vertices, count);
}

void writer_append(Proof *proof, Compressor *compressor, const Bytes *pieces, int count) {
    if (proof_failed(proof)) return;
    size_t size = 0;
    for (int i = 0; i < count; i++) size += pieces[i].size;
    Error error;
    bool alone = size >= SMALL_BLOCK_BYTES && !proof->holding;
    bool ok = !alone || compress(compressor, pieces, count, &error);
    pthread_mutex_lock(&proof->lock);
    if (!ok || !(alone || bytes_make_room(&proof->records, size) || FAIL_MEMORY(&error))) {
        fail_locked(proof, &error);
    } else if (alone) {
        flush_locked(proof);
        write_frame(proof, &compressor->frame);
    } else {
        for (int i = 0; i < count; i++)
            bytes_append(&proof->records, pieces[i].data, pieces[i].size);
        if (proof->records.size >= FRAME_BYTES && !proof->holding) flush_locked(proof);
    }
    pthread_mutex_unlock(&proof->lock);
}

void proof_destroy(Proof *proof) {
    if (!proof) return;
    vipr_destroy(proof->vipr);
    if (!proof->is_part) referee_destroy(proof->referee);
    sink_close(&proof->sink);
    output_discard(&proof->part);
    compressor_destroy(&proof->compressor);
    free(proof->records.data);
    free(proof->blank);
    pthread_mutex_destroy(&proof->lock);
    free(proof);
}
