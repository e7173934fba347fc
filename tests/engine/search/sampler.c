#include "engine/search/sampler.h"

#include <math.h>

#include "engine/bound/fractional/fractional.h"
#include "engine/bound/kernel.h"
#include "support/boards.h"
#include "support/searching.h"

Test(sampler, the_estimate_closes_in_on_the_true_size) {
    Board board = make_board(6, 3);
    Problem problem = make_board_problem(&board, COCLIQUE_CUTS_DEFAULT);
    coclique_kernel kernel;
    cr_assert(kernel_resolve(COCLIQUE_KERNEL_AUTO, &kernel, NULL));
    Strategy strategy = make_strategy(&problem, fractional_create, kernel, true);
    Search search = make_search(&strategy, 1);
    search.floor = 21;
    Sampler *sampler = sampler_create(&strategy, &search.frontier, search.floor, NULL);
    cr_assert(sampler && sampler_run(sampler, 1));
    cr_assert(!sampler_estimate(sampler).passes && isinf(sampler_estimate(sampler).spread));
    for (int pass = 0; pass < 4; pass++) cr_assert(sampler_run(sampler, UINT64_MAX));
    Estimate estimate = sampler_estimate(sampler);
    finish_search(&search);
    cr_assert_eq(estimate.passes, 4);
    cr_assert_lt(fabs(log(estimate.nodes / (double)search.nodes)), log(2));
    cr_assert_lt(fabs(log(estimate.work / (double)search.work)), log(2));
    cr_assert(estimate.spread > 1 && estimate.spread < 3);
    sampler_destroy(sampler);
    free_search(&search);
    group_destroy(&strategy.listed);
    problem_destroy(&problem);
}
