/* A piece is a stretch of a lemma's proof that can be checked by itself, because it spells out the
 * obligations that it is given and those that it leaves. What it shows is a claim: the first are
 * met within a limit, provided that the second are. */
#ifndef COCLIQUE_CHECK_RULES_PIECES_H
#define COCLIQUE_CHECK_RULES_PIECES_H

#include "check/decode/decode.h"
#include "check/rules/lemma.h"

/* An obligation spelt out: its stack is what these decisions lead to from the root. */
typedef struct {
    uint64_t number;
    int64_t bound;
    size_t first, shared, length; /* it begins with `shared` decisions of the path before it */
} StatedPath;

typedef struct {
    StatedPath *path;
    size_t count, capacity;
    List decisions; /* four times a vertex, plus what happens to it */
} Stated;

typedef struct {
    Stated given, left;
    int64_t limit;
    /* While the piece is being checked: what the lemma had before. */
    void *obligations;
    int64_t bound;
} Claim;

void stated_read(Stated *stated, Records *records, const Lemma *lemma);
void claim_destroy(Claim *claim);

/* Puts the lemma's obligations and rows aside, and opens the claim's `given` instead. */
void rule_begin_piece(Lemma *lemma, Claim *claim);

/* Every stream must have ended. Holds what is open to the claim's `left`, sets its limit, and
 * brings the lemma's obligations back. */
void rule_end_piece(Lemma *lemma, Claim *claim);

/* Trades the lemma's obligations as the claim allows. */
void rule_use_claim(Lemma *lemma, const Claim *claim);

#endif
