/* Whatever the threads, pauses, symmetries and components, the steps logged prove the bound. */
#include "engine/bound/colouring/colouring.h"
#include "engine/bound/fractional/fractional.h"
#include "engine/bound/kernel.h"
#include "support/boards.h"
#include "support/certificates.h"
#include "support/sandbox.h"
#include "support/searching.h"

TestSuite(certified, .init = sandbox_enter, .fini = sandbox_leave);

/* Pauses so many times, then finishes or not, and returns what the checker makes of it. */
static Theorem certify(const Strategy *strategy, int threads, int pauses, bool finish) {
    const Problem *problem = strategy->problem;
    Search search = make_search(strategy, threads);
    ProofSubject subject = {.vertices = problem->vertices};
    search.proof = proof_open("proof", COCLIQUE_PROOF_NATIVE, &subject, NULL);
    cr_assert(search.proof);
    proof_lemma_begin(search.proof, problem->origin, problem->vertices, false);
    proof_rows(search.proof, &problem->rows);
    for (int pause = 0; pause < pauses; pause++) {
        search.work_limit = search.work + 300000;
        cr_assert(search_run(&search, NULL));
    }
    if (finish) finish_search(&search);
    Weight upper = search_upper_bound(&search);
    proof_lemma_end(search.proof, upper);
    proof_add_lemma(search.proof);
    cr_assert(
        proof_finish(search.proof, search.incumbent.vertices, search.incumbent.count, upper, NULL));
    proof_destroy(search.proof);
    Theorem theorem = verified_problem("proof", problem);
    cr_assert(theorem.lower == search.incumbent.weight && theorem.upper == upper);
    free_search(&search);
    return theorem;
}

static BoundFactory *either_bound(int choice) {
    return choice % 2 ? colouring_create : fractional_create;
}

Test(certified, random_problems_get_certificates_of_their_optimum) {
    for (int seed = 0; seed < 120; seed++) {
        Random random = random_seeded((uint64_t)seed);
        Problem problem =
            random_symmetric_problem(&random, 20 + random_below(&random, 30),
                                     0.05 + 0.25 * random_fraction(&random), seed % 3 ? 1 : 5000);
        add_greedy_rows(&problem);
        Weight optimum = brute_force(&problem, NULL);
        Strategy strategy =
            make_strategy(&problem, either_bound(seed), COCLIQUE_KERNEL_PORTABLE, seed % 5);
        bool finish = seed % 7;
        Theorem theorem =
            certify(&strategy, 1 + random_below(&random, 3), random_below(&random, 4), finish);
        cr_assert(theorem.lower <= optimum && optimum <= theorem.upper, "seed %d", seed);
        cr_assert(!finish || theorem.lower == theorem.upper, "seed %d", seed);
        group_destroy(&strategy.listed);
        problem_destroy(&problem);
    }
}

Test(certified, threads_that_assume_each_others_facts_leave_one_valid_certificate) {
    static const int threads[] = {2, 7, 64};
    Board board = make_board(5, 3);
    Problem problem = make_board_problem(&board, COCLIQUE_CUTS_DEFAULT);
    coclique_kernel kernel;
    cr_assert(kernel_resolve(COCLIQUE_KERNEL_AUTO, &kernel, NULL));
    for (int setting = 0; setting < 6; setting++) {
        Strategy strategy = make_strategy(&problem, either_bound(setting), kernel, true);
        cr_assert_eq(certify(&strategy, threads[setting / 2], 3, true).upper, 13);
        group_destroy(&strategy.listed);
    }
    problem_destroy(&problem);
}
