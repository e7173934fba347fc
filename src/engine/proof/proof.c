#include "engine/proof/writer.h"

static const char MAGIC[] = "coclique proof\n";

static void put_heading(Proof *proof, const ProofSubject *subject) {
    if (writer_make_room(proof, sizeof MAGIC))
        bytes_append(&proof->records, MAGIC, sizeof MAGIC - 1);
    WRITER_PUT(proof, PROOF_VERSION, subject->side, subject->dimension, subject->vertices,
               subject->complement);
    /* A path that takes no bytes shows now, and not after the search. */
    writer_flush(proof);
}

Proof *proof_start(const ProofTarget *target, const ProofSubject *subject, Error *error) {
    Proof *proof = writer_create(target, error);
    if (!proof) return NULL;
    bool native = target->format == COCLIQUE_PROOF_NATIVE;
    if (!native) proof->vipr = vipr_create(subject, error);
    if ((!native && !proof->vipr) ||
        (target->path && !sink_open(&proof->sink, target->path, error))) {
        proof_destroy(proof);
        return NULL;
    }
    proof->sink.unhashed = !target->kept;
    put_heading(proof, subject);
    return proof;
}

bool proof_finish(Proof *proof, const int *solution, int count, Weight upper, Error *error) {
    if (!proof) return true;
    if (proof->vipr && !vipr_finish(proof->vipr, &proof->sink, solution, count, upper, error))
        return false;
    WRITER_PUT(proof, 'Q', MAX(upper, 0));
    writer_put_list(proof, solution, count);
    writer_flush(proof);
    return proof_report(proof, error) && sink_commit(&proof->sink, error);
}

bool proof_await_ruling(Proof *proof, Ruling *ruling, Error *error) {
    *ruling = (Ruling){0};
    if (!proof || !proof->target.check) return true;
    return writer_need_referee(proof, proof->target.top ? NULL : proof->target.monitor, error) &&
           referee_finish(proof->referee, ruling, error);
}

void proof_dominated(Proof *proof, int v, int u) { WRITER_PUT(proof, 'D', v, u); }
void proof_take(Proof *proof, int v) { WRITER_PUT(proof, 'T', v); }
void proof_transfer(Proof *proof, int v) { WRITER_PUT(proof, 'X', v); }
void proof_fold(Proof *proof, int v) { WRITER_PUT(proof, 'F', v); }
void proof_add_lemma(Proof *proof) { WRITER_PUT(proof, 'A'); }
void proof_keep_lemma(Proof *proof) { WRITER_PUT(proof, 'M'); }
void proof_change_attempt(Proof *proof, bool anew) { WRITER_PUT(proof, 'W', anew); }
void proof_peel(Proof *proof, int v, bool use_lemma) { WRITER_PUT(proof, 'P', v, use_lemma); }

void proof_clique(Proof *proof, const int *vertices, int count) {
    WRITER_PUT(proof, 'K');
    writer_put_list(proof, vertices, count);
}

void proof_drain(Proof *proof, Weight amount, const int *vertices, int count) {
    WRITER_PUT(proof, 'V', amount);
    writer_put_list(proof, vertices, count);
}

void proof_unconfined(Proof *proof, const int *member, const int *witness, int count) {
    WRITER_PUT(proof, 'U', member[0], count - 1);
    for (int i = 1; i < count; i++) WRITER_PUT(proof, witness[i - 1], member[i]);
    WRITER_PUT(proof, witness[count - 1]);
}

void proof_struction(Proof *proof, int v, const int *around, int degree, const int *heir,
                     int count) {
    WRITER_PUT(proof, 'Z', v);
    writer_put_list(proof, around, degree);
    writer_put_list(proof, heir, count);
}

void proof_sweep(Proof *proof, const int *order, int count) {
    WRITER_PUT(proof, 'O');
    writer_put_list(proof, order, count);
}

void proof_graph_cover(Proof *proof, Weight unit, int rows) { WRITER_PUT(proof, 'Y', unit, rows); }

void proof_graph_row(Proof *proof, bool cut, const int *list, int count, Weight amount) {
    WRITER_PUT(proof, cut);
    writer_put_list(proof, list, count);
    WRITER_PUT(proof, amount);
}

void proof_graph_exclude(Proof *proof, Weight limit, const int *vertices, int count) {
    WRITER_PUT(proof, limit);
    writer_put_list(proof, vertices, count);
}

int proof_nest_begin(Proof *proof, const int *vertices, int count) {
    if (!proof) return NO_LEMMA;
    WRITER_PUT(proof, 'N');
    writer_put_list(proof, vertices, count);
    return (int)proof->lemmas++;
}

void proof_fail_memory(Proof *proof) { writer_fail_memory(proof); }

void proof_add_copy(Proof *proof, int lemma, const int *vertices, int count) {
    WRITER_PUT(proof, 'C', lemma);
    writer_put_list(proof, vertices, count);
}

int proof_lemma_begin(Proof *proof, const int *vertices, int count, bool keep) {
    if (!proof) return NO_LEMMA;
    proof->vertices = count;
    proof->inner_lemmas = 0;
    WRITER_PUT(proof, 'L', keep);
    writer_put_list(proof, vertices, count);
    return (int)proof->lemmas++;
}

int proof_lemma_resume(Proof *proof, int vertices) {
    if (!proof) return NO_LEMMA;
    proof->vertices = vertices;
    return (int)(proof->lemmas - proof->inner_lemmas) - 1;
}

void proof_rows(Proof *proof, const Rows *rows) {
    if (!proof) return;
    if (proof->vipr) vipr_rows(proof->vipr, rows);
    WRITER_PUT(proof, 'R', (int64_t)rows->count);
    for (size_t i = 0; i < rows->count; i++) {
        WRITER_PUT(proof, rows->row[i].limit, rows->row[i].lemma + 1);
        writer_put_list(proof, rows_members(rows, i), rows->row[i].size);
    }
}

void proof_slabs(Proof *proof, const Slabs *slabs) {
    if (!slabs->count) return;
    WRITER_PUT(proof, 'H', slabs->count);
    for (const Slab *slab = slabs->slab; slab < slabs->slab + slabs->count; slab++) {
        WRITER_PUT(proof, slab->limit, slab->classes / slab->limit);
        for (size_t c = slab->first_class; c < slab->first_class + (size_t)slab->classes; c++)
            writer_put_list(proof, rows_members(&slabs->classes, c), slabs->classes.row[c].size);
    }
}

void proof_lemma_end(Proof *proof, Weight bound) { WRITER_PUT(proof, 'E', MAX(bound, 0)); }

void proof_hold(Proof *proof) {
    if (!proof) return;
    proof->holding = true;
    proof->held_from = proof->records.size;
}

void proof_release(Proof *proof, bool keep) {
    if (!proof) return;
    proof->holding = false;
    if (!keep) proof->records.size = proof->held_from;
}

int proof_inner_begin(Proof *proof, const int *vertices, int count) {
    if (!proof) return NO_LEMMA;
    proof_hold(proof);
    proof->vertices = count;
    WRITER_PUT(proof, 'I');
    writer_put_list(proof, vertices, count);
    return (int)proof->lemmas;
}

void proof_inner_end(Proof *proof, int outer_vertices, Weight bound, bool keep) {
    if (!proof) return;
    proof_lemma_end(proof, bound);
    proof_release(proof, keep);
    proof->vertices = outer_vertices;
    proof->lemmas += keep;
    proof->inner_lemmas += keep;
}

bool proof_keeps_receipts(const Proof *proof) {
    return proof && proof->target.top && !proof->holding;
}

static void put_packed(Proof *proof, const Packer *packed) {
    if (packed->failed) writer_fail_memory(proof);
    if (writer_make_room(proof, packed->size / NUMBER_BYTES + 1))
        bytes_append(&proof->records, packed->bytes, packed->size);
}

void proof_piece_begin(Proof *proof, const Packer *given) {
    Error error;
    writer_flush(proof);
    if (!proof_failed(proof) && !writer_need_referee(proof, NULL, &error))
        writer_fail(proof, &error);
    proof->skip_file = true;
    WRITER_PUT(proof, '[');
    put_packed(proof, given);
}

void proof_piece_end(Proof *proof, const Packer *left) {
    Error error;
    Packer receipt = {0};
    WRITER_PUT(proof, ']');
    put_packed(proof, left);
    writer_flush(proof);
    if (!proof_failed(proof) && !referee_receive(proof->referee, &receipt, &error))
        writer_fail(proof, &error);
    proof->skip_file = false;
    proof->skip_referee = true;
    put_packed(proof, &receipt);
    writer_flush(proof);
    proof->skip_referee = false;
    free(receipt.bytes);
}
