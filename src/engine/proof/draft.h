/* A *draft* takes records on the graph, so that a thread can write them beside others. The
 * functions of proof.h serve for it, but for those on lemmas that are searched or kept. Like those,
 * the ones here do nothing on NULL. */
#ifndef COCLIQUE_ENGINE_PROOF_DRAFT_H
#define COCLIQUE_ENGINE_PROOF_DRAFT_H

#include "engine/proof/proof.h"

/* A nested instance that may come to be kept. It must stay in place until its draft is adopted. */
typedef struct {
    int number; /* in its draft; once that is adopted, in the certificate */
    bool wanted;
} DraftLemma;

/* Out of memory, it fails the proof and returns NULL. */
Proof *proof_draft(Proof *proof);

/* The nested instance that has just ended is kept if it is wanted by the time of adoption. */
void proof_draft_keep(Proof *draft, DraftLemma *lemma);

/* Like proof_add_copy(). The lemma is this draft's or an adopted one's, and must end up wanted. */
void proof_draft_copy(Proof *draft, DraftLemma *lemma, const int *vertices, int count);

/* Appends the draft's records, and destroys it. Returns the number that its first lemma now has. */
int proof_adopt(Proof *proof, Proof *draft);

/* Are there numbers left for the lemmas of more drafts? */
bool proof_can_adopt(const Proof *proof);

#endif
