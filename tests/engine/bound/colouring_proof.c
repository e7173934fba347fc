#include "base/memory.h"
#include "engine/bound/colouring/colouring.h"
#include "engine/bound/kernel.h"
#include "engine/proof/proof.h"
#include "engine/search/search.h"
#include "support/certificates.h"
#include "support/oracle.h"
#include "support/sandbox.h"

enum { STRATEGIES = 3 };

TestSuite(colouring_proof, .init = sandbox_enter, .fini = sandbox_leave);

/* Searches from nothing, so that the room grows on the way, and has the checker confirm it. */
static Weight certified_optimum(const Problem *problem, coclique_kernel kernel) {
    Error error;
    Proof *proof = proof_open("proof", COCLIQUE_PROOF_NATIVE,
                              &(ProofSubject){.vertices = problem->vertices}, &error);
    cr_assert_not_null(proof, "%s", error.message);
    Strategy strategy = {.problem = problem, .create_bound = colouring_create, .kernel = kernel};
    Search search = {.strategy = &strategy,
                     .threads = 1,
                     .proof = proof,
                     .enough = MAX_TOTAL_WEIGHT,
                     .incumbent.vertices = NEW(int, problem->vertices)};
    Subproblem root = {.obligation = ROOT_OBLIGATION};
    for (int v = 0; v < problem->vertices; v++) root.bound += problem->weight[v];
    cr_assert(search.incumbent.vertices && frontier_add(&search.frontier, &root));

    proof_lemma_begin(proof, problem->origin, problem->vertices, false);
    cr_assert(search_run(&search, &error), "%s", error.message);
    Incumbent best = search.incumbent;
    proof_lemma_end(proof, best.weight);
    proof_add_lemma(proof);
    cr_assert(proof_finish(proof, best.vertices, best.count, best.weight, &error));
    Theorem theorem = verified_problem("proof", problem);
    cr_assert_eq(theorem.lower, best.weight);
    cr_assert_eq(theorem.upper, best.weight);

    proof_destroy(proof);
    frontier_destroy(&search.frontier);
    free(best.vertices);
    return theorem.upper;
}

static Weight certify_round(Problem *problem, int round) {
    double work;
    cr_assert(colouring_tune(problem, COCLIQUE_KERNEL_PORTABLE, 1, 1000000, &work));
    problem->colour_strategy = round % STRATEGIES;
    coclique_kernel kernel = COCLIQUE_KERNEL_PORTABLE;
    if (round / STRATEGIES % 2) cr_assert(kernel_resolve(COCLIQUE_KERNEL_AUTO, &kernel, NULL));
    return certified_optimum(problem, kernel);
}

Test(colouring_proof, small_problems_are_certified_at_their_optimum) {
    Random random = random_seeded(1);
    for (int round = 0; round < 200; round++) {
        Problem problem = random_problem(&random, 1 + random_below(&random, 40),
                                         random_fraction(&random), round % 4 < 2 ? 1 : 30);
        cr_assert_eq(certify_round(&problem, round), brute_force(&problem, NULL));
        problem_destroy(&problem);
    }
}

Test(colouring_proof, wide_and_sparse_problems_are_certified) {
    static const struct {
        int vertices;
        double density;
    } sizes[] = {{90, 0.08}, {140, 0.015}, {130, 0.3}, {200, 0.5}, {330, 0.7}};
    Random random = random_seeded(2);
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++)
        for (int round = 0; round < 2 * STRATEGIES; round++) {
            Problem problem =
                random_problem(&random, sizes[i].vertices, sizes[i].density, round % 2 ? 1 : 30);
            cr_assert_gt(certify_round(&problem, round), 0);
            problem_destroy(&problem);
        }
}
