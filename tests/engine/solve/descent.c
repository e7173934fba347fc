/* However the two attempts take turns, the bound is true and the certificate proves it. */
#include "engine/solve/descent.h"

#include <math.h>

#include "engine/solve/plan.h"
#include "support/certificates.h"
#include "support/sandbox.h"
#include "support/searching.h"

TestSuite(descent, .init = sandbox_enter, .fini = sandbox_leave);

static void take_turns(Run *run, Random *random, int turns) {
    cr_assert(run_open_root(run) && plan_prepare(run, true) && plan_choose_again(run));
    for (; turns > 0 && !run_over(run); turns--) {
        double horizon = random_below(random, 2) ? INFINITY : 1e7;
        Weight before = search_upper_bound(&run->search);
        if (random_below(random, 4) && descent_is_possible(run, horizon))
            cr_assert(descent_advance(run, 1, 0, horizon));
        else
            cr_assert(run_epoch(run, 1, INFINITY));
        cr_assert_leq(search_upper_bound(&run->search), before);
    }
}

Test(descent, its_bounds_are_true_and_certified) {
    int lowered = 0;
    for (int seed = 0; seed < 36; seed++) {
        Random random = random_seeded((uint64_t)seed);
        Problem problem =
            random_problem(&random, 64, 0.2 + 0.2 * random_fraction(&random), seed % 3 ? 1 : 5000);
        coclique_options options = COCLIQUE_OPTIONS_INIT;
        options.bound = seed % 2 ? COCLIQUE_BOUND_COLOUR : COCLIQUE_BOUND_FRACTIONAL;
        Solver solver = {&options, COCLIQUE_KERNEL_PORTABLE, .threads = 1 + seed % 3,
                         .proof = proof_open("proof", COCLIQUE_PROOF_NATIVE,
                                             &(ProofSubject){.vertices = problem.vertices}, NULL)};
        int vertices[64];
        Answer answer = {.vertices = vertices};
        Goal goal = {.enough = NO_TARGET, .descend = true};
        Run run;
        proof_lemma_begin(solver.proof, problem.origin, problem.vertices, false);
        cr_assert(run_create(&run, &solver, &problem, &goal, &answer));
        take_turns(&run, &random, 1 + random_below(&random, 12));
        lowered += search_upper_bound(&run.search) <
                   frontier_bound(&run.search.frontier, search_limit(&run.search));
        run_conclude(&run, &answer);
        proof_lemma_end(solver.proof, answer.upper);
        proof_add_lemma(solver.proof);
        cr_assert(proof_finish(solver.proof, vertices, answer.count, answer.upper, NULL));
        proof_destroy(solver.proof);
        cr_assert_eq(verified_problem("proof", &problem).upper, answer.upper, "seed %d", seed);
        cr_assert_geq(answer.upper, brute_force(&problem, NULL), "seed %d", seed);
        problem_destroy(&problem);
    }
    cr_assert_gt(lowered, 5);
}

Test(descent, a_tolerance_is_met_exactly_and_never_falls) {
    Tolerance tenth = {{0, WHOLE_GAP / 10, 0}, .copies = 1};
    cr_assert(tolerance_limit(&tenth, 109) == 119 && tolerance_limit(&tenth, 110) == 121);
    cr_assert_eq(tolerance_limit(&tenth, MAX_TOTAL_WEIGHT),
                 MAX_TOTAL_WEIGHT + MAX_TOTAL_WEIGHT / 10);
    Tolerance cover = {{0, WHOLE_GAP, 100}, .copies = 1};
    cr_assert(tolerance_limit(&cover, 0) == 100 && tolerance_limit(&cover, 99) == 100);
    Tolerance shared = {{7, 0, 0}, 2, 10, 13};
    cr_assert_eq(tolerance_limit(&shared, 5), 7);
    shared.upper = 30;
    cr_assert_eq(tolerance_limit(&shared, 5), 5);
}
