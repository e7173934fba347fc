#include "engine/heuristic/subgroup.h"
#include "support/boards.h"
#include "support/oracle.h"

/* Are the two orbits, which may be the same, free of conflicts with each other? */
static bool compatible(const Problem *problem, const int *leader, int a, int b) {
    for (int u = 0; u < problem->vertices; u++)
        BITSET_FOR_EACH (v, problem_conflicts(problem, u), problem->words)
            if (leader[u] == leader[a] && leader[v] == leader[b]) return false;
    return true;
}

static int quotient_faults(const Problem *problem, const int *leader, const Quotient *quotient) {
    int faults = 0;
    for (int a = 0; a < problem->vertices; a++) {
        int orbit = quotient->orbit[a];
        faults += orbit != quotient->orbit[leader[a]];
        if (leader[a] != a) continue;
        faults += (orbit >= 0) != compatible(problem, leader, a, a);
        if (orbit < 0) continue;
        Word chosen = (Word)1 << orbit, lifted;
        int members[64];
        quotient_lift(quotient, problem, &chosen, &lifted);
        faults += checked_weight(problem, members, bitset_list(&lifted, 1, members)) !=
                  quotient->problem.weight[orbit];
        for (int b = 0; b < problem->vertices; b++)
            if (leader[b] == b && quotient->orbit[b] >= 0)
                faults +=
                    compatible(problem, leader, a, b) ==
                    bitset_has(problem_conflicts(&quotient->problem, orbit), quotient->orbit[b]);
    }
    return faults;
}

Test(subgroup, a_quotient_has_the_clean_orbits_with_their_weights_and_conflicts) {
    Random random = random_seeded(1);
    int checked = 0, leader[64];
    uint64_t work = 0;
    for (int round = 0; round < 100; round++) {
        Problem problem = random_symmetric_problem(&random, 10 + round % 30, 0.2, 5);
        SubgroupSampler *sampler = subgroup_sampler_create(&problem, &random, &work);
        for (int draw = 0; draw < 4; draw++) {
            Quotient quotient;
            if (!subgroup_draw(sampler, leader, &work)) continue;
            cr_assert(quotient_create(&quotient, &problem, leader, &work));
            cr_expect_eq(quotient_faults(&problem, leader, &quotient), 0, "round %d", round);
            quotient_destroy(&quotient);
            checked++;
        }
        subgroup_sampler_destroy(sampler);
        problem_destroy(&problem);
    }
    cr_expect_gt(checked, 100);
}

Test(subgroup, draws_on_the_plain_board_include_the_half_and_quarter_turns) {
    Board board = make_board(8, 2);
    Problem problem = make_board_problem(&board, 0);
    Random random = random_seeded(2);
    uint64_t work = 0, sizes = 0;
    int leader[64];
    SubgroupSampler *sampler = subgroup_sampler_create(&problem, &random, &work);
    for (int draw = 0; draw < 100; draw++) {
        Quotient quotient;
        if (!subgroup_draw(sampler, leader, &work)) continue;
        cr_assert(quotient_create(&quotient, &problem, leader, &work));
        sizes |= (uint64_t)1 << problem_max_weight(&quotient.problem);
        quotient_destroy(&quotient);
    }
    cr_expect(sizes & 1 << 2 && sizes & 1 << 4);
    subgroup_sampler_destroy(sampler);
    problem_destroy(&problem);
}
