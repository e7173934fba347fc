/* What the files of the certificate writer share.
 *
 * A certificate is a sequence of zstd frames. Records wait in one buffer until it is worth a frame.
 * A stream compresses a full block by itself, and takes the lock only to append the frame.
 */
#ifndef COCLIQUE_ENGINE_PROOF_WRITER_H
#define COCLIQUE_ENGINE_PROOF_WRITER_H

#include <pthread.h>
#include <stdatomic.h>
#include <zstd.h>

#include "engine/proof/bytes.h"
#include "engine/proof/output/sink.h"
#include "engine/proof/proof.h"
#include "engine/proof/vipr.h"
#include "files/io/output.h"

enum {
    PROOF_VERSION = 2,
    FRAME_BYTES = 3 << 17,       /* a buffer this full is compressed */
    SMALL_BLOCK_BYTES = 1 << 12, /* a smaller block joins the records */
};

typedef struct {
    ZSTD_CCtx *context;
    Bytes frame;
} Compressor;

typedef struct Blank Blank;

struct Proof {
    pthread_mutex_t lock; /* while streams are open, guards the next five members */
    Sink sink;            /* closed if nothing is stored */
    Referee *referee;     /* NULL unless it is reading along; a part only borrows it */
    Bytes records;
    Compressor compressor;
    Error error; /* the first failure */
    atomic_bool failed;

    Vipr *vipr;         /* if not NULL, it hears the steps, and no records are written */
    ProofTarget target; /* without its path */
    bool skip_file, skip_referee;
    bool holding; /* the records from `held_from` on may yet be dropped */
    size_t held_from;
    uint64_t lemmas, inner_lemmas; /* in all, and within the open one */
    int vertices;                  /* of the open lemma */
    atomic_uint_fast64_t obligations;

    Blank *blank; /* of a draft */
    size_t blanks, blank_capacity;

    bool is_part;
    uint64_t obligation_base;
    Output part;
};

/* Starts the checker too, unless the file may be continued: see writer_need_referee(). */
Proof *writer_create(const ProofTarget *target, Error *error);

/* A file that may be continued gets its checker only when there is something new to check. */
bool writer_need_referee(Proof *proof, Monitor *monitor, Error *error);

/* Hands bytes to the file and the checker. With the lock, or with no stream open. */
bool writer_write(void *proof, const void *bytes, size_t size, Error *error);

/* Remembers the first failure, and returns false. For any thread that does not hold the lock. */
bool writer_fail(Proof *proof, const Error *error);
bool writer_fail_memory(Proof *proof);

/* Appends the pieces as one record, after all earlier ones. For any thread. */
void writer_append(Proof *proof, Compressor *compressor, const Bytes *pieces, int count);

/* Makes room for so many numbers in the records, or says that nothing is to be written. This and
 * the next two take a NULL proof. */
bool writer_make_room(Proof *proof, size_t numbers);
void writer_put_numbers(Proof *proof, const int64_t *numbers, size_t count);
void writer_put_list(Proof *proof, const int *vertices, int count);

#define WRITER_PUT(proof, ...)                          \
    writer_put_numbers(proof, (int64_t[]){__VA_ARGS__}, \
                       sizeof((int64_t[]){__VA_ARGS__}) / sizeof(int64_t))

/* Hands the waiting records to the sink. */
void writer_flush(Proof *proof);

void compressor_destroy(Compressor *compressor);

#endif
