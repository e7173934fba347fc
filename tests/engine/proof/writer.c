#include <criterion/criterion.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include "base/random.h"
#include "check/dump.h"
#include "engine/proof/continuation.h"
#include "support/certificates.h"
#include "support/sandbox.h"

TestSuite(writer, .init = sandbox_enter, .fini = sandbox_leave);

static const int ALL[] = {0, 1, 2, 3, 4}, BEST[] = {0, 2}, ENDS[] = {0, 1, 1, 2, 2, 3, 3, 4, 4, 0};
static const ProofSubject SUBJECT = {.vertices = 5};
static const CheckInstance PENTAGON = {.vertices = 5, .edges = 5, .ends = ENDS};

static Proof *begin(const char *path) {
    Proof *proof = proof_open(path, COCLIQUE_PROOF_NATIVE, &SUBJECT, NULL);
    cr_assert_not_null(proof);
    cr_assert_eq(proof_lemma_begin(proof, ALL, 5, false), 0);
    return proof;
}

static bool finish(Proof *proof, Weight upper, Error *error) {
    proof_lemma_end(proof, upper);
    proof_add_lemma(proof);
    bool ok = proof_finish(proof, BEST, 2, upper, error);
    proof_destroy(proof);
    return ok;
}

/* Refutes the branch on v, whose two candidates conflict, and defers the rest. Useless steps first
 * make the stream span many blocks. */
static uint64_t refute(Proof *proof, uint64_t obligation, int v, int padding) {
    ProofStream *stream = proof_stream_open(proof, 0);
    proof_resume(stream, obligation, 2);
    for (int i = 0; i < padding; i++) proof_limit(stream, i % 3);
    proof_branch(stream, v);
    uint64_t rest = proof_defer(stream, 0);
    int start[] = {0, 2}, member[] = {(v + 2) % 5, (v + 3) % 5};
    proof_colouring(stream, &(Colouring){.classes = 1, .class_start = start, .member = member});
    proof_close(stream);
    proof_close(stream);
    proof_stream_close(stream);
    return rest;
}

static off_t size_of(const char *path) {
    struct stat file;
    return stat(path, &file) == 0 ? file.st_size : -1;
}

static void flip_byte(const char *path, long at) {
    FILE *file = fopen(path, "r+b");
    cr_assert(file && fseek(file, at, SEEK_SET) == 0);
    int byte = fgetc(file);
    cr_assert(fseek(file, at, SEEK_SET) == 0 && fputc(byte ^ 1, file) != EOF && fclose(file) == 0);
}

Test(writer, an_inner_lemma_of_many_frames_leaves_no_trace_when_it_is_dropped) {
    Proof *proof = begin("proof");
    proof_inner_begin(proof, ALL, 5);
    refute(proof, ROOT_OBLIGATION, 0, 400000);
    proof_inner_end(proof, 5, 4, false);
    refute(proof, ROOT_OBLIGATION, 0, 0);
    cr_assert(finish(proof, 4, NULL));
    cr_assert_eq(verified_instance("proof", &PENTAGON).upper, 4);
}

Test(writer, an_open_obligation_gives_the_weaker_bound) {
    for (Weight claim = 3; claim <= 4; claim++) {
        Proof *proof = begin("p");
        refute(proof, ROOT_OBLIGATION, 0, 0);
        cr_assert(finish(proof, claim, NULL));
        Theorem theorem;
        cr_expect_eq(check_file("p", &PENTAGON, 1, &theorem, NULL), claim == 4);
    }
}

/* Kept, the first steps would use up the root; dropped, the second would leave it open. */
Test(writer, held_steps_are_dropped_or_kept_however_many_they_are) {
    for (int padding = 0; padding <= 300000; padding += 300000) {
        Proof *proof = begin("p");
        for (int keep = 0; keep <= 1; keep++) {
            proof_hold(proof);
            refute(proof, ROOT_OBLIGATION, 0, padding);
            proof_release(proof, keep);
        }
        cr_assert(finish(proof, 4, NULL));
        cr_expect_eq(verified_instance("p", &PENTAGON).upper, 4);
    }
}

Test(writer, covers_hold_long_gaps_and_large_amounts) {
    Rows rows = {0};
    int row[] = {0, 126, 257, 1278, 17664}; /* one for each edge, in turn */
    for (int i = 0; i <= row[4]; i++) cr_assert(rows_add_clique(&rows, ENDS + i % 5 * 2, 2, NULL));
    static const uint16_t amounts[] = {127, 128, 16383, 16384, 65535};
    for (size_t i = 0; i < sizeof amounts / sizeof *amounts; i++) {
        uint16_t half = amounts[i];
        Proof *proof = begin("p");
        proof_rows(proof, &rows);
        ProofStream *stream = proof_stream_open(proof, 0);
        proof_resume(stream, ROOT_OBLIGATION, 2);
        Cover cover = {row[4] + 1, 5, row,     (uint16_t[]){half, half, half, half, half},
                       1,          1, 2 * half};
        proof_cover(stream, &cover, NULL, 0);
        proof_close(stream);
        proof_stream_close(stream);
        cr_assert(finish(proof, 2, NULL));
        cr_expect_eq(verified_instance("p", &PENTAGON).upper, 2);
    }
    rows_destroy(&rows);
}

/* Each cover has other copies of the pentagon's edges, in any order and among rows with no amount.
 * It settles a component that holds the whole graph, so none of them may be wrong. */
Test(writer, covers_survive_any_change_in_their_rows) {
    enum { COPIES = 30, LISTED = 15 };
    Rows rows = {0};
    for (int i = 0; i < 5 * COPIES; i++)
        cr_assert(rows_add_clique(&rows, ENDS + i % 5 * 2, 2, NULL));
    Random random = random_seeded(1);
    Proof *proof = begin("p");
    proof_rows(proof, &rows);
    ProofStream *stream = proof_stream_open(proof, 0);
    proof_resume(stream, ROOT_OBLIGATION, 2);
    for (int round = 0; round < 300; round++) {
        int row[LISTED], copies = 3 + round / 11, first = random_below(&random, copies - 2);
        uint16_t amount[2 * LISTED], half = (uint16_t)(1 + random_below(&random, 300));
        for (int i = 0; i < LISTED; i++) {
            row[i] = 5 * first + (7 * i + round) % LISTED;
            amount[2 * i] = (uint16_t)(row[i] / 5 == first + round % 3 ? half : 0);
            amount[2 * i + 1] = UINT16_MAX;
        }
        Cover cover = {5 * copies, LISTED, row, amount, 2, 1, 2 * half};
        proof_component(stream, ALL, 5);
        proof_limit(stream, 2);
        proof_cover(stream, &cover, NULL, 0);
        proof_settle(stream);
    }
    proof_close(stream);
    proof_stream_close(stream);
    cr_assert(finish(proof, 2, NULL));
    cr_expect_eq(verified_instance("p", &PENTAGON).upper, 2);
    rows_destroy(&rows);
}

Test(writer, a_permutation_is_declared_once) {
    Proof *proof = begin("p");
    uint64_t rest = refute(proof, ROOT_OBLIGATION, 0, 0);
    ProofStream *stream = proof_stream_open(proof, 0);
    proof_resume(stream, rest, 2);
    for (int v = 1; v < 5; v++) proof_image(stream, (int[]){4, 0, 1, 2, 3}, &v, 1);
    proof_close(stream);
    proof_stream_close(stream);
    cr_assert(finish(proof, 2, NULL));
    char *dump = NULL;
    size_t size;
    FILE *file = fopen("p", "rb"), *text = open_memstream(&dump, &size);
    cr_assert(file && text && dump_certificate(file, text, NULL));
    fclose(file);
    fclose(text);
    char *first = strstr(dump, "permutation");
    cr_expect(first && !strstr(first + 1, "permutation"));
    cr_expect_eq(verified_instance("p", &PENTAGON).upper, 2);
    free(dump);
}

Test(writer, every_truncation_is_rejected) {
    Proof *proof = begin("p");
    refute(proof, ROOT_OBLIGATION, 0, 5000);
    cr_assert(finish(proof, 4, NULL));
    cr_assert_eq(verified_instance("p", &PENTAGON).upper, 4);
    for (off_t size = size_of("p") - 1; size >= 0; size--) {
        Theorem theorem;
        cr_assert_eq(truncate("p", size), 0);
        cr_assert_not(check_file("p", &PENTAGON, 1, &theorem, NULL));
    }
}

Test(writer, an_unfinished_proof_leaves_nothing) {
    Proof *proof = begin("p");
    cr_expect_eq(size_of("p"), -1);
    cr_expect_null(proof_open("p", COCLIQUE_PROOF_NATIVE, &SUBJECT, NULL), "a second writer");
    proof_destroy(proof);
    cr_expect_eq(sandbox_files(), 0);
}

Test(writer, a_full_disk_is_an_error_and_leaves_nothing) {
    Proof *proof = begin("p");
    struct rlimit before, limit;
    cr_assert_eq(getrlimit(RLIMIT_FSIZE, &before), 0);
    limit = (struct rlimit){(rlim_t)size_of("p.partial") + 10, before.rlim_max};
    cr_assert_eq(setrlimit(RLIMIT_FSIZE, &limit), 0);
    refute(proof, ROOT_OBLIGATION, 0, 5000);
    bool noticed = proof_failed(proof);
    Error error;
    bool finished = finish(proof, 4, &error);
    cr_assert_eq(setrlimit(RLIMIT_FSIZE, &before), 0);
    cr_assert(noticed && !finished);
    cr_expect_eq(error.code, COCLIQUE_ERROR_SYSTEM);
    cr_expect_eq(sandbox_files(), 0);
}

Test(writer, a_closed_pipe_is_an_error_and_no_signal) {
    int ends[2], saved = dup(STDOUT_FILENO);
    cr_assert(pipe(ends) == 0 && dup2(ends[1], STDOUT_FILENO) >= 0);
    Proof *proof = begin("-");
    dup2(saved, STDOUT_FILENO);
    close(ends[0]);
    Error error;
    cr_assert_not(finish(proof, 5, &error));
    cr_expect_not_null(strstr(error.message, "standard output"));
}

Test(writer, a_marked_proof_continues_whether_finished_or_not) {
    for (int finished = 0; finished < 2; finished++) {
        Proof *proof = begin("p");
        ProofMark mark;
        uint64_t rest = refute(proof, ROOT_OBLIGATION, 0, 0);
        cr_assert(proof_mark(proof, &mark, NULL));
        refute(proof, rest, 1, 5000);
        if (finished)
            cr_assert(finish(proof, 3, NULL));
        else
            proof_destroy(proof);

        const char *name = finished ? "p" : "p.partial";
        off_t size = size_of(name);
        flip_byte(name, 20);
        cr_assert_null(proof_reopen(&(ProofTarget){"p", .kept = true}, &mark, NULL));
        cr_assert_eq(size_of(name), size);
        flip_byte(name, 20);

        proof = proof_reopen(&(ProofTarget){"p", .kept = true}, &mark, NULL);
        cr_assert_not_null(proof);
        cr_assert_eq(proof_lemma_resume(proof, 5), 0);
        refute(proof, refute(proof, rest, 2, 0), 4, 0);
        cr_assert(finish(proof, 2, NULL));
        cr_expect_eq(verified_instance("p", &PENTAGON).upper, 2);
        cr_expect_eq(sandbox_files(), 1);
    }
}

Test(writer, parts_must_be_whole_and_cover_everything) {
    const char *name[] = {"0", "1", "2"};
    uint64_t rest = ROOT_OBLIGATION;
    for (int i = 0; i < 3; i++) {
        Proof *part = proof_open_part(name[i], (uint64_t)i << 32, 5, NULL, NULL);
        cr_assert_not_null(part);
        rest = refute(part, rest, i, 500000);
        cr_assert_eq(size_of(name[i]), -1);
        cr_assert(proof_finish_part(part, &(uint64_t){0}, NULL));
        proof_destroy(part);
    }
    for (int missing = 0; missing <= 3; missing++) {
        Proof *proof = begin("p");
        flip_byte("1", 30);
        cr_assert_not(proof_test_part("1", &(uint64_t){0}, NULL));
        flip_byte("1", 30);
        for (int i = 0; i < 3; i++)
            if (i != missing) proof_append_part(proof, name[i]);
        cr_assert(finish(proof, 2, NULL));
        Theorem theorem;
        for (int threads = 1; threads <= 4; threads += 3)
            cr_expect_eq(check_file("p", &PENTAGON, threads, &theorem, NULL), missing == 3);
    }
}
