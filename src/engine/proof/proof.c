#include "engine/proof/writer.h"

static const char MAGIC[] = "coclique proof\n";

/* Makes room for `numbers` numbers, or says that nothing is to be written. */
static bool make_room(Proof *proof, size_t numbers) {
    if (!proof || proof->muted || proof->vipr || proof_failed(proof)) return false;
    if (proof->records.size >= FRAME_BYTES) writer_flush(proof);
    return bytes_make_room(&proof->records, numbers * NUMBER_BYTES) || writer_fail_memory(proof);
}

static void put_numbers(Proof *proof, const int64_t *numbers, size_t count) {
    if (!make_room(proof, count)) return;
    for (size_t i = 0; i < count; i++) bytes_number(&proof->records, (uint64_t)numbers[i]);
}

#define PUT(proof, ...) \
    put_numbers(proof, (int64_t[]){__VA_ARGS__}, sizeof((int64_t[]){__VA_ARGS__}) / sizeof(int64_t))

static void put_list(Proof *proof, const int *vertices, int count) {
    if (!make_room(proof, (size_t)count + 1)) return;
    bytes_number(&proof->records, (uint64_t)count);
    for (int i = 0; i < count; i++) bytes_number(&proof->records, (uint64_t)vertices[i]);
}

static bool start_native(Proof *proof, const ProofSubject *subject, Error *error) {
    if (make_room(proof, sizeof MAGIC)) bytes_append(&proof->records, MAGIC, sizeof MAGIC - 1);
    PUT(proof, PROOF_VERSION, subject->side, subject->dimension, subject->vertices,
        subject->complement);
    /* A path that takes no bytes shows now, and not after the search. */
    writer_flush(proof);
    return writer_report(proof, error);
}

Proof *proof_open(const char *path, coclique_proof_format format, const ProofSubject *subject,
                  Error *error) {
    Proof *proof = writer_create(error);
    if (!proof) return NULL;
    bool native = format == COCLIQUE_PROOF_NATIVE;
    if (!native) proof->vipr = vipr_create(subject, error);
    if ((native || proof->vipr) && sink_open(&proof->sink, path, error) &&
        (!native || start_native(proof, subject, error)))
        return proof;
    proof_destroy(proof);
    return NULL;
}

void proof_never_continue(Proof *proof) {
    if (proof) proof->sink.unhashed = true;
}

bool proof_finish(Proof *proof, const int *solution, int count, Weight upper, Error *error) {
    if (!proof) return true;
    if (proof->muted)
        return FAIL(error, COCLIQUE_ERROR_INPUT,
                    "the run ended before it reached the point where %s was left",
                    proof->sink.path);
    if (proof->vipr && !vipr_finish(proof->vipr, &proof->sink, solution, count, upper, error))
        return false;
    PUT(proof, 'Q', MAX(upper, 0));
    put_list(proof, solution, count);
    writer_flush(proof);
    return writer_report(proof, error) && sink_commit(&proof->sink, error);
}

void proof_dominated(Proof *proof, int v, int u) { PUT(proof, 'D', v, u); }
void proof_take(Proof *proof, int v) { PUT(proof, 'T', v); }
void proof_transfer(Proof *proof, int v) { PUT(proof, 'X', v); }
void proof_fold(Proof *proof, int v) { PUT(proof, 'F', v); }
void proof_add_lemma(Proof *proof) { PUT(proof, 'A'); }
void proof_peel(Proof *proof, int v, bool use_lemma) { PUT(proof, 'P', v, use_lemma); }

void proof_clique(Proof *proof, const int *vertices, int count) {
    PUT(proof, 'K');
    put_list(proof, vertices, count);
}

int proof_lemma_begin(Proof *proof, const int *vertices, int count, bool keep) {
    if (!proof) return NO_LEMMA;
    if (!proof->is_part) proof->vertices = count;
    PUT(proof, 'L', keep);
    put_list(proof, vertices, count);
    return (int)proof->lemmas++;
}

void proof_rows(Proof *proof, const Rows *rows) {
    if (!proof || proof->muted) return;
    if (proof->vipr) vipr_rows(proof->vipr, rows);
    PUT(proof, 'R', (int64_t)rows->count);
    for (size_t i = 0; i < rows->count; i++) {
        PUT(proof, rows->row[i].limit, rows->row[i].lemma + 1);
        put_list(proof, rows_members(rows, i), rows->row[i].size);
    }
}

void proof_lemma_end(Proof *proof, Weight bound) { PUT(proof, 'E', MAX(bound, 0)); }
