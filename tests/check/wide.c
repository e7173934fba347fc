/* A lemma on more vertices than 16 bits could number, with a step of each kind at its far end. The
 * graph is a pentagon on the last five vertices; all the others are isolated. */
#include <criterion/criterion.h>

#include "engine/proof/moves.h"
#include "engine/proof/proof.h"
#include "support/certificates.h"
#include "support/sandbox.h"

TestSuite(wide, .init = sandbox_enter, .fini = sandbox_leave);

enum { FIRST = 65536, VERTICES = FIRST + 5, OPTIMUM = FIRST + 2 };

static const int ENDS[] = {FIRST,     FIRST + 1, FIRST + 1, FIRST + 2, FIRST + 2,
                           FIRST + 3, FIRST + 3, FIRST + 4, FIRST + 4, FIRST};

/* Each of the three ways shows that the pentagon has no more than 2. */
static void write_pentagon(ProofStream *stream, const int *pentagon, int way) {
    proof_component(stream, pentagon, 5);
    proof_limit(stream, 2);
    if (way == 0) {
        proof_cover(stream,
                    &(Cover){5, 5, (int[]){0, 1, 2, 3, 4}, (uint16_t[]){1, 1, 1, 1, 1}, 1, 1, 2},
                    NULL, 0);
    } else if (way == 1) {
        proof_view(stream, 0, pentagon, 5);
        proof_tree(stream, &(ColourTree){1, 2, NULL, 0, (uint8_t[]){MOVE_END, MOVE_END}, 2});
    } else {
        proof_branch(stream, FIRST);
        proof_colouring(stream, &(Colouring){1, (int[]){0, 2}, pentagon + 2, NULL});
        proof_close(stream);
        proof_colouring(stream, &(Colouring){2, (int[]){0, 2, 4}, pentagon + 1, NULL});
    }
    proof_settle(stream);
}

/* The reflection keeps the pentagon's first vertex. The forgery swaps that with vertex 0, which has
 * the same low 16 bits. */
static bool check_with(bool forged, Error *error) {
    int *all = NEW(int, VERTICES), *image = NEW(int, VERTICES);
    Proof *proof =
        proof_open("p", COCLIQUE_PROOF_NATIVE, &(ProofSubject){.vertices = VERTICES}, NULL);
    cr_assert(all && image && proof);
    for (int v = 0; v < VERTICES; v++) all[v] = image[v] = v;
    for (int i = 1; i < 5; i++) image[FIRST + i] = FIRST + 5 - i;
    if (forged) image[image[0] = FIRST] = 0;
    Rows rows = {0};
    for (int i = 0; i < 5; i++) cr_assert(rows_add_clique(&rows, ENDS + 2 * i, 2, NULL));
    proof_lemma_begin(proof, all, VERTICES, false);
    proof_rows(proof, &rows);
    ProofStream *stream = proof_stream_open(proof, 0);
    proof_resume(stream, ROOT_OBLIGATION, OPTIMUM);
    for (int way = 0; way < 3; way++) write_pentagon(stream, all + FIRST, way);
    proof_branch(stream, FIRST + 4);
    proof_close(stream);
    proof_image(stream, image, all + FIRST + 1, 1);
    proof_close(stream);
    proof_stream_close(stream);
    proof_lemma_end(proof, OPTIMUM);
    proof_add_lemma(proof);
    all[FIRST + 1] = FIRST + 2;
    cr_assert(proof_finish(proof, all, OPTIMUM, OPTIMUM, NULL));
    proof_destroy(proof);
    rows_destroy(&rows);
    free(all);
    free(image);
    Theorem theorem;
    CheckInstance instance = {.vertices = VERTICES, .edges = 5, .ends = ENDS};
    return check_file("p", &instance, 1, &theorem, error) && theorem.lower == OPTIMUM &&
           theorem.upper == OPTIMUM;
}

Test(wide, a_lemma_may_have_more_vertices_than_16_bits_can_number) {
    Error error = {0};
    cr_expect(check_with(false, &error), "%s", error.message);
    cr_expect_not(check_with(true, &error));
    cr_expect_not_null(strstr(error.message, "their images"), "%s", error.message);
}
