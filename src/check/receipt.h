/* A receipt records that a checker has confirmed a piece's claim. Its hash guards against accidents
 * only: anyone can compute one. */
#ifndef COCLIQUE_CHECK_RECEIPT_H
#define COCLIQUE_CHECK_RECEIPT_H

#include <nettle/sha2.h>

#include "base/packing.h"
#include "check/rules/pieces.h"
#include "check/rules/records.h"

/* Hashes of what claims are about, each computed when first needed. Starts zeroed. */
typedef struct {
    uint8_t instance[SHA256_DIGEST_SIZE], lemma[SHA256_DIGEST_SIZE];
    bool has_instance;
    int64_t lemmas; /* begun when `lemma` was computed */
} Subject;

/* Replaces the packer's bytes by the record G for a claim about the open lemma. */
void receipt_pack(Packer *packer, Subject *subject, const Checker *checker, const Claim *claim,
                  const char *release);

/* Reads what follows the tag G, and rejects a receipt that is damaged or about something else. */
void receipt_read(Claim *claim, Subject *subject, const Checker *checker, Packer *scratch);

/* Replaces the packer's bytes by all that is needed to prove the claim again. */
void receipt_pack_task(Packer *packer, const Checker *checker, const Claim *claim);

/* Is `redone` at least as strong as `claim`, whatever it calls the obligations that it leaves? */
bool claim_confirms(const Claim *redone, const Claim *claim);

#endif
