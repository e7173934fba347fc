/* Native certificates that more than one process writes: marks for checkpoints, parts for jobs. */
#ifndef COCLIQUE_ENGINE_PROOF_CONTINUATION_H
#define COCLIQUE_ENGINE_PROOF_CONTINUATION_H

#include "engine/proof/proof.h"

/* A point in a certificate from which a later run can go on. */
typedef struct {
    uint64_t length, hash; /* of the file up to here */
    uint64_t lemmas, obligations;
    uint64_t inner_lemmas; /* of the open one */
} ProofMark;

/* Makes the file durable. A lemma must be open, with no stream and no piece. From now on
 * proof_destroy() keeps PATH.partial, as far as the last mark. */
bool proof_mark(Proof *proof, ProofMark *mark, Error *error);

/* Continues PATH.partial, or else PATH, from the mark. A file that does not match is left
 * untouched, and so is a long one after a stop, which is COCLIQUE_ERROR_STOPPED. */
Proof *proof_reopen(const ProofTarget *target, const ProofMark *mark, Error *error);

/* The same, but it goes on in a copy of `head`. */
Proof *proof_open_copy(const ProofTarget *target, const char *head, const ProofMark *mark,
                       Error *error);

/* A proof that holds only streams of a lemma with `vertices` vertices. They use the rows that the
 * lemma has where the part is appended. With a `referee` of pieces it holds their receipts instead.
 * `name` is random, and keeps its obligations apart from those of other parts. Nothing appears at
 * `path`, which may be NULL, before proof_finish_part(). */
Proof *proof_open_part(const char *path, uint64_t name, int vertices, Referee *referee,
                       Error *error);

/* Tells a part how many lemmas come before it, so that it can number inner ones. */
void proof_count_lemmas(Proof *part, uint64_t lemmas);

/* All streams must be closed. The part must still be destroyed. `seal` tells it from all others. */
bool proof_finish_part(Proof *part, uint64_t *seal, Error *error);

/* Is the part whole? COCLIQUE_ERROR_INPUT says that it is damaged. */
bool proof_test_part(const char *path, uint64_t *seal, Error *error);

/* Copies a part into the open lemma, whose streams must be closed. It may resume what the lemma or
 * earlier parts have deferred. A damaged part fails the proof. */
void proof_append_part(Proof *proof, const char *path);

#endif
