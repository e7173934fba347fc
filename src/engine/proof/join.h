/* Putting a certificate together from a head and from parts, none of which is changed by it. */
#ifndef COCLIQUE_ENGINE_PROOF_JOIN_H
#define COCLIQUE_ENGINE_PROOF_JOIN_H

#include "engine/proof/proof.h"

/* Like proof_reopen(), but it goes on in a copy of `head` at `path`, which may be "-". */
Proof *proof_open_copy(const char *path, const char *head, const ProofMark *mark, Error *error);

/* A proof without a file, which must stay muted. A driver runs with it as with any other. */
Proof *proof_open_muted(Error *error);

/* The hash that a part ends in. With proof_test_part() it tells one part from all others. */
bool proof_part_seal(const char *path, uint64_t *seal, Error *error);

#endif
