/* Certificates that more than one process writes: marks for checkpoints, and parts for jobs.
 *
 * A part is the frames of its streams and then a trailer, which zstd takes for a skippable frame.
 */
#include <endian.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "engine/proof/writer.h"

enum { TRAILER_VERSION = 1 };

typedef struct {
    uint32_t magic, size; /* of a skippable frame */
    char name[4];
    uint32_t version;
    uint64_t length, hash; /* of all before the trailer */
} Trailer;

static Trailer trailer_of(const Digest *digest) {
    return (Trailer){htole32(ZSTD_MAGIC_SKIPPABLE_START),
                     htole32(sizeof(Trailer) - 2 * sizeof(uint32_t)),
                     {'p', 'a', 'r', 't'},
                     htole32(TRAILER_VERSION),
                     htole64(digest->length),
                     htole64(digest_value(digest))};
}

bool proof_mark(Proof *proof, ProofMark *mark, Error *error) {
    *mark = (ProofMark){0};
    if (!proof) return true;
    if (proof->vipr)
        return FAIL(error, COCLIQUE_ERROR_ARGUMENT, "a VIPR certificate cannot be continued later");
    writer_flush(proof);
    if (!writer_report(proof, error) || !sink_keep(&proof->sink, error)) return false;
    *mark = (ProofMark){proof->sink.digest.length, digest_value(&proof->sink.digest),
                        proof->muted ? proof->marked_lemmas : proof->lemmas,
                        atomic_load(&proof->obligations)};
    return true;
}

Proof *proof_reopen(const char *path, const ProofSubject *subject, const ProofMark *mark,
                    Error *error) {
    (void)subject; /* the hash covers the header that names it */
    Proof *proof = writer_create(error);
    if (!proof) return NULL;
    proof->muted = true;
    proof->marked_lemmas = mark->lemmas;
    atomic_store(&proof->obligations, mark->obligations);
    if ((mark->length || FAIL(error, COCLIQUE_ERROR_INPUT, "no certificate was being written")) &&
        sink_reopen(&proof->sink, path, mark->length, mark->hash, error))
        return proof;
    proof_destroy(proof);
    return NULL;
}

void proof_unmute(Proof *proof) {
    if (!proof || !proof->muted || proof->is_part) return;
    proof->muted = false;
    if (proof->lemmas == proof->marked_lemmas) return;
    Error error;
    error_set(&error, COCLIQUE_ERROR_INPUT, "%s was left in another lemma", proof->sink.path);
    writer_fail(proof, &error);
}

Proof *proof_open_part(const char *path, uint32_t part_number, int vertices, Error *error) {
    Proof *part = writer_create(error);
    if (!part) return NULL;
    part->muted = part->is_part = true;
    part->part_number = part_number;
    part->vertices = vertices;
    /* An output has a temporary name of its own, so a job may run twice at once. */
    if (output_open(&part->part, path, error) &&
        sink_borrow(&part->sink, fileno(part->part.file), path, error))
        return part;
    proof_destroy(part);
    return NULL;
}

bool proof_finish_part(Proof *part, Error *error) {
    if (!part) return true;
    writer_flush(part);
    Trailer trailer = trailer_of(&part->sink.digest);
    return writer_report(part, error) && sink_write(&part->sink, &trailer, sizeof trailer, error) &&
           output_commit(&part->part, error);
}

static bool scan_part(int descriptor, const char *path, Sink *copy, Error *error) {
    struct stat file;
    if (fstat(descriptor, &file) != 0) return FAIL_SYSTEM(error, "read", path);
    Trailer found;
    Digest digest;
    off_t length = file.st_size - (off_t)sizeof found;
    if (length >= 0 && pread(descriptor, &found, sizeof found, length) == sizeof found) {
        if (!sink_scan(descriptor, path, (uint64_t)length, &digest, copy, error)) return false;
        Trailer expected = trailer_of(&digest);
        if (memcmp(&found, &expected, sizeof found) == 0) return true;
    }
    return FAIL(error, COCLIQUE_ERROR_INPUT, "%s is damaged, or no part of a certificate", path);
}

static bool copy_part(Proof *proof, int descriptor, const char *path, Error *error) {
    Error cause;
    writer_flush(proof);
    if (!proof_failed(proof) && !scan_part(descriptor, path, &proof->sink, &cause))
        writer_fail(proof, &cause);
    return writer_report(proof, error);
}

/* The part is read twice, so that nothing of a damaged one is written. */
static bool use_part(Proof *proof, const char *path, Error *error) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) return FAIL_SYSTEM(error, "read", path);
    bool ok = scan_part(descriptor, path, NULL, error) &&
              (!proof || copy_part(proof, descriptor, path, error));
    close(descriptor);
    return ok;
}

bool proof_test_part(const char *path, Error *error) { return use_part(NULL, path, error); }

bool proof_append_part(Proof *proof, const char *path, Error *error) {
    return !proof || (proof->muted && !proof->is_part) || use_part(proof, path, error);
}
