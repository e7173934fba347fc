#include "engine/search/group.h"

#include "base/memory.h"
#include "support/boards.h"

Test(group, a_small_group_is_listed_with_its_inverses) {
    Board board = make_board(3, 4);
    Problem problem = make_board_problem(&board, 0);
    ListedGroup group;
    cr_assert(group_list(&group, &problem, NULL));
    cr_assert_eq(group.order, 384);
    int wrong = 0;
    for (int g = 0; g < group.order; g++)
        for (int v = 0; v < board.cells; v++)
            wrong +=
                group.image[group.inverse[g] * board.cells + group.image[g * board.cells + v]] != v;
    cr_assert_eq(wrong, 0);
    group_destroy(&group);
    problem_destroy(&problem);
}

/* A corner's stabiliser permutes the six axes, so an orbit is a multiset of six coordinates. */
Test(group, a_group_too_large_to_list_still_yields_its_stabilisers) {
    Board board = make_board(3, 6);
    Problem problem = make_board_problem(&board, 0);
    ListedGroup listed;
    cr_assert(group_list(&listed, &problem, NULL));
    cr_assert_eq(listed.order, 0);

    enum { CELLS = 729 };
    Generators group = {.vertices = CELLS}, stabiliser = {0};
    for (int g = 0; g < problem.symmetries.count; g++)
        cr_assert(generators_add(&group, problem.symmetries.image + g * CELLS));
    int scratch[4 * CELLS], orbit[CELLS], orbits = 0;
    Word all[CELLS / 64 + 1];
    bitset_fill(all, CELLS);
    Random random = random_seeded(0);
    uint64_t work = 0;
    cr_assert(generators_stabilise(&stabiliser, &group, 0, all, &random, scratch, &work));
    for (int g = 0; g < stabiliser.count; g++) cr_assert_eq(generator_image(&stabiliser, g)[0], 0);
    generators_orbits(&stabiliser, orbit, scratch);
    for (int v = 0; v < CELLS; v++) orbits += orbit[v] == v;
    cr_assert_eq(orbits, 28);
    free(group.image);
    free(stabiliser.image);
    problem_destroy(&problem);
}
