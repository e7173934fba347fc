#include "engine/proof/draft.h"

#include "engine/proof/writer.h"

/* A place in the records that waits for the adoption. */
struct Blank {
    size_t at;
    DraftLemma *lemma;
    bool copy; /* the lemma's number goes here; or else, perhaps, the record that keeps it */
};

Proof *proof_draft(Proof *proof) {
    if (!proof) return NULL;
    Error error;
    Proof *draft = writer_create(&(ProofTarget){0}, &error);
    if (!draft) writer_fail(proof, &error);
    proof_hold(draft);
    return draft;
}

static void leave_blank(Proof *draft, DraftLemma *lemma, bool copy) {
    if (RESERVE(draft->blank, draft->blank_capacity, draft->blanks + 1))
        draft->blank[draft->blanks++] = (Blank){draft->records.size, lemma, copy};
    else
        writer_fail_memory(draft);
}

void proof_draft_keep(Proof *draft, DraftLemma *lemma) {
    if (draft) leave_blank(draft, lemma, false);
}

void proof_draft_copy(Proof *draft, DraftLemma *lemma, const int *vertices, int count) {
    if (!draft) return;
    WRITER_PUT(draft, 'C');
    leave_blank(draft, lemma, true);
    writer_put_list(draft, vertices, count);
}

static void copy_records(Proof *proof, const Proof *draft, size_t from, size_t to) {
    for (size_t size; (size = MIN(to - from, (size_t)FRAME_BYTES)); from += size)
        if (writer_make_room(proof, size / NUMBER_BYTES + 1))
            bytes_append(&proof->records, draft->records.data + from, size);
}

int proof_adopt(Proof *proof, Proof *draft) {
    if (!draft) return 0;
    int first = (int)proof->lemmas;
    if (proof_failed(draft)) writer_fail(proof, &draft->error);
    size_t done = 0;
    for (size_t i = 0; i < draft->blanks; i++) {
        const Blank *blank = &draft->blank[i];
        copy_records(proof, draft, done, blank->at);
        done = blank->at;
        if (blank->copy) {
            WRITER_PUT(proof, blank->lemma->number);
        } else if (blank->lemma->wanted) {
            blank->lemma->number += first;
            proof_keep_lemma(proof);
        }
    }
    copy_records(proof, draft, done, draft->records.size);
    proof->lemmas += draft->lemmas;
    proof_destroy(draft);
    return first;
}

bool proof_can_adopt(const Proof *proof) { return !proof || proof->lemmas < INT32_MAX / 2; }
