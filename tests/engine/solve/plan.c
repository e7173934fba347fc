/* Effort is counted, so the choices are the same on every machine. */
#include "engine/solve/plan.h"

#include "support/searching.h"

enum { MAX_VERTICES = 400, HEURISTIC_WORK = 3000000 };

typedef struct {
    Problem problem;
    coclique_options options;
    Solver solver;
    int vertices[MAX_VERTICES];
    Answer answer;
    Goal goal;
    Run run;
} Planning;

static Run *begin(Planning *planning, int vertices, double density) {
    Random random = random_seeded(1);
    planning->problem = random_problem(&random, vertices, density, 1);
    planning->options = (coclique_options)COCLIQUE_OPTIONS_INIT;
    planning->solver = (Solver){&planning->options, COCLIQUE_KERNEL_PORTABLE, .threads = 1};
    planning->answer = (Answer){.vertices = planning->vertices};
    planning->goal = (Goal){.enough = NO_TARGET};
    Run *run = &planning->run;
    cr_assert(
        run_create(run, &planning->solver, &planning->problem, &planning->goal, &planning->answer));
    cr_assert(run_open_root(run) && run_heuristic(run, HEURISTIC_WORK) && plan_prepare(run, true));
    return run;
}

static void end(Planning *planning) {
    run_destroy(&planning->run);
    problem_destroy(&planning->problem);
}

Test(plan, a_remote_relaxation_gets_no_benefit_of_the_doubt) {
    Planning planning;
    Run *run = begin(&planning, MAX_VERTICES, 0.25);
    cr_assert(plan_choose_again(run));
    cr_assert_gt(run->relaxed_bound, 2 * search_limit(&run->search));
    cr_assert_eq(run_bound(run), COCLIQUE_BOUND_COLOUR);
    end(&planning);
}

Test(plan, a_search_that_outlasts_its_estimate_is_looked_at_sooner) {
    Planning planning;
    Run *run = begin(&planning, 60, 0.3);
    planning.options.bound = COCLIQUE_BOUND_COLOUR;
    uint64_t with_new_limit, with_same_limit;
    run->search.work = 1000000000;
    cr_assert(plan_choose_bound(run, &with_new_limit) && plan_choose_bound(run, &with_same_limit));
    cr_assert_eq(with_new_limit, 15 * run->search.work);
    cr_assert_eq(with_same_limit, 3 * run->search.work);
    end(&planning);
}
