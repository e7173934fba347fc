#include "engine/proof/join.h"

#include <endian.h>
#include <fcntl.h>
#include <unistd.h>

#include "engine/proof/writer.h"

Proof *proof_open_muted(Error *error) {
    Proof *proof = writer_create(error);
    if (proof) proof->muted = true;
    return proof;
}

static bool scan_head(int descriptor, const char *head, const ProofMark *mark, Sink *copy,
                      Error *error) {
    Digest digest;
    return sink_scan(descriptor, head, mark->length, &digest, copy, error) &&
           (digest_value(&digest) == mark->hash ||
            FAIL(error, COCLIQUE_ERROR_INPUT, "%s is damaged, or from another split", head));
}

Proof *proof_open_copy(const char *path, const char *head, const ProofMark *mark, Error *error) {
    int descriptor = open(head, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        error_set_system(error, "read", head);
        return NULL;
    }
    Proof *proof = proof_open_muted(error);
    bool ok = proof && sink_open(&proof->sink, path, error) &&
              scan_head(descriptor, head, mark, &proof->sink, error);
    close(descriptor);
    if (!ok) {
        proof_destroy(proof);
        return NULL;
    }
    proof->marked_lemmas = mark->lemmas;
    atomic_store(&proof->obligations, mark->obligations);
    return proof;
}

bool proof_part_seal(const char *path, uint64_t *seal, Error *error) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) return FAIL_SYSTEM(error, "read", path);
    uint64_t last = 0;
    bool ok = lseek(descriptor, -(off_t)sizeof last, SEEK_END) >= 0 &&
              read(descriptor, &last, sizeof last) == sizeof last;
    close(descriptor);
    *seal = le64toh(last);
    return ok || FAIL(error, COCLIQUE_ERROR_INPUT, "%s has been cut short", path);
}
