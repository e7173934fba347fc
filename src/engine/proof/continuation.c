/* A part is its frames and then a trailer, which zstd takes for a skippable frame. */
#include "engine/proof/continuation.h"

#include <endian.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "engine/proof/writer.h"

/* Of the trailer; the records before it tell their own. */
enum { PART_VERSION = 1 };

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
                     htole32(PART_VERSION),
                     htole64(digest->length),
                     htole64(digest_value(digest))};
}

bool proof_mark(Proof *proof, ProofMark *mark, Error *error) {
    *mark = (ProofMark){0};
    if (!proof) return true;
    if (proof->vipr)
        return FAIL(error, COCLIQUE_ERROR_ARGUMENT, "a VIPR certificate cannot be continued later");
    writer_flush(proof);
    if (!proof_report(proof, error) || !sink_keep(&proof->sink, error)) return false;
    *mark = (ProofMark){proof->sink.digest.length, digest_value(&proof->sink.digest), proof->lemmas,
                        atomic_load(&proof->obligations), proof->inner_lemmas};
    return true;
}

static Proof *go_on_from(Proof *proof, const ProofMark *mark, bool opened) {
    if (!opened) {
        proof_destroy(proof);
        return NULL;
    }
    proof->lemmas = mark->lemmas;
    proof->inner_lemmas = mark->inner_lemmas;
    atomic_store(&proof->obligations, mark->obligations);
    return proof;
}

Proof *proof_reopen(const ProofTarget *target, const ProofMark *mark, Error *error) {
    Proof *proof = writer_create(target, error);
    bool ok =
        proof &&
        (mark->length || FAIL(error, COCLIQUE_ERROR_INPUT, "no certificate was being written")) &&
        sink_reopen(&proof->sink, target->path, mark->length, mark->hash, target->monitor, error);
    return go_on_from(proof, mark, ok);
}

/* It is read twice, so that the checker never sees a damaged head. */
static bool copy_head(Proof *proof, const char *head, const ProofMark *mark, Error *error) {
    Scan scan = {open(head, O_RDONLY | O_CLOEXEC), head, mark->length, .taker = proof};
    if (scan.descriptor < 0) return FAIL_SYSTEM(error, "read", head);
    Digest digest;
    Error cause;
    bool ok = scan_file(&scan, &digest, error) &&
              (digest_value(&digest) == mark->hash ||
               FAIL(error, COCLIQUE_ERROR_INPUT, "%s is damaged, or from another split", head));
    scan.take = writer_write;
    if (ok && !scan_file(&scan, &digest, &cause)) writer_fail(proof, &cause);
    close(scan.descriptor);
    return ok;
}

Proof *proof_open_copy(const ProofTarget *target, const char *head, const ProofMark *mark,
                       Error *error) {
    Proof *proof = writer_create(target, error);
    bool ok = proof && (!target->path || sink_open(&proof->sink, target->path, error));
    if (ok) proof->sink.unhashed = !target->kept;
    return go_on_from(proof, mark, ok && copy_head(proof, head, mark, error));
}

Proof *proof_open_part(const char *path, uint64_t name, int vertices, Referee *referee,
                       Error *error) {
    Proof *part = writer_create(&(ProofTarget){.top = referee != NULL}, error);
    if (!part) return NULL;
    part->is_part = true;
    part->referee = referee;
    /* The certificate's own obligations are even. */
    part->obligation_base = name | 1;
    part->vertices = vertices;
    /* An output has a temporary name of its own, so a job may run twice at once. */
    if (!path || (output_open(&part->part, path, error) &&
                  sink_borrow(&part->sink, fileno(part->part.file), path, error)))
        return part;
    proof_destroy(part);
    return NULL;
}

void proof_count_lemmas(Proof *part, uint64_t lemmas) { part->lemmas = lemmas; }

bool proof_finish_part(Proof *part, uint64_t *seal, Error *error) {
    writer_flush(part);
    Trailer trailer = trailer_of(&part->sink.digest);
    *seal = le64toh(trailer.hash);
    return proof_report(part, error) &&
           (!part->sink.path || (sink_write(&part->sink, &trailer, sizeof trailer, error) &&
                                 output_commit(&part->part, error)));
}

static bool scan_part(Scan *scan, uint64_t *seal, Error *error) {
    struct stat file;
    if (fstat(scan->descriptor, &file) != 0) return FAIL_SYSTEM(error, "read", scan->name);
    Trailer found;
    Digest digest;
    off_t length = file.st_size - (off_t)sizeof found;
    if (length >= 0 && pread(scan->descriptor, &found, sizeof found, length) == sizeof found) {
        scan->length = (uint64_t)length;
        if (!scan_file(scan, &digest, error)) return false;
        Trailer expected = trailer_of(&digest);
        *seal = le64toh(found.hash);
        if (memcmp(&found, &expected, sizeof found) == 0) return true;
    }
    return FAIL(error, COCLIQUE_ERROR_INPUT, "%s is damaged, or no part of a certificate",
                scan->name);
}

static bool read_part(const char *path, Proof *copy, uint64_t *seal, Error *error) {
    Scan scan = {open(path, O_RDONLY | O_CLOEXEC), path, .take = copy ? writer_write : NULL,
                 .taker = copy};
    if (scan.descriptor < 0) return FAIL_SYSTEM(error, "read", path);
    bool ok = scan_part(&scan, seal, error);
    close(scan.descriptor);
    return ok;
}

bool proof_test_part(const char *path, uint64_t *seal, Error *error) {
    return read_part(path, NULL, seal, error);
}

void proof_append_part(Proof *proof, const char *path) {
    Error error;
    if (!proof) return;
    writer_flush(proof);
    if (!proof_failed(proof) && !read_part(path, proof, &(uint64_t){0}, &error))
        writer_fail(proof, &error);
}
