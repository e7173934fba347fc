#include "engine/queens/construct.h"
#include "base/memory.h"
#include "engine/queens/modular.h"
#include "support/boards.h"

static int constructed(int side, int dimension, Monitor *monitor) {
    Board board = make_board(side, dimension);
    int *queens = NEW(int, board.cells);
    int count = board_construct(&board, INT64_MAX, monitor, queens);
    cr_assert(valid_placement(&board, queens, count), "(%d,%d)", side, dimension);
    free(queens);
    return count;
}

Test(construct, every_plain_board_from_side_4_gets_a_queen_in_each_row) {
    for (int side = 1; side * side <= MAX_BOARD_CELLS; side++)
        cr_expect_eq(constructed(side, 2, NULL), side == 2 || side == 3 ? side - 1 : side);
}

Test(construct, a_side_with_only_large_prime_factors_fills_every_line) {
    cr_expect_eq(constructed(11, 3, NULL), 11 * 11);
    cr_expect_eq(constructed(13, 3, NULL), 13 * 13);
    cr_expect_eq(constructed(31, 3, NULL), 31 * 31);
}

Test(construct, crops_reach_the_best_published_placements) {
    static const int KNOWN[][3] = {{3, 3, 4},  {4, 3, 7},   {5, 3, 13},   {7, 3, 32}, {8, 3, 48},
                                   {9, 3, 67}, {10, 3, 91}, {12, 3, 133}, {4, 4, 16}, {5, 4, 38},
                                   {6, 4, 80}, {7, 4, 145}, {3, 5, 11},   {5, 5, 89}};
    for (size_t i = 0; i < sizeof KNOWN / sizeof *KNOWN; i++)
        cr_expect_geq(constructed(KNOWN[i][0], KNOWN[i][1], NULL), KNOWN[i][2]);
}

Test(construct, a_board_that_is_one_clique_gets_one_queen) {
    cr_expect_eq(constructed(1, MAX_BOARD_DIMENSION, NULL), 1);
    cr_expect_eq(constructed(MAX_BOARD_CELLS, 1, NULL), 1);
    cr_expect_eq(constructed(2, 15, NULL), 1);
}

Test(construct, a_stop_still_leaves_a_placement) {
    coclique_options options = {0};
    Monitor monitor;
    monitor_start(&monitor, &options);
    monitor_stop(&monitor);
    int count = constructed(12, 3, &monitor);
    cr_expect(count > 0 && count < 133);
}

Test(construct, polishing_extends_the_pattern_of_side_13_to_172_queens) {
    Board board = make_board(14, 3);
    Problem problem = make_board_problem(&board, 0);
    int *queens = NEW(int, board.cells);
    int count = board_construct_polished(&board, &problem, 0, 172, NULL, queens);
    cr_expect_geq(count, 172);
    cr_expect(valid_placement(&board, queens, count));
    free(queens);
    problem_destroy(&problem);
}

typedef struct {
    Board board;
    int forms, wrong;
} FormCheck;

static bool check_form(void *context, const Form *form) {
    FormCheck *check = context;
    int value[125], queens[125];
    modular_evaluate(form, &check->board, value);
    for (int level = 0; level < form->modulus; level++) {
        int count = 0;
        for (int cell = 0; cell < check->board.cells; cell++)
            if (value[cell] == level) queens[count++] = cell;
        check->wrong +=
            count != form->tally[level] || !valid_placement(&check->board, queens, count);
    }
    check->forms++;
    return true;
}

Test(construct, every_level_set_of_a_form_is_a_placement_of_the_tallied_size) {
    for (int side = 3; side <= 5; side++) {
        FormCheck check = {.board = make_board(side, 3)};
        int64_t work = INT64_MAX;
        for (int modulus = 8; modulus <= 25; modulus++)
            cr_assert(modular_visit_forms(side, 3, modulus, &work, check_form, &check));
        cr_expect_gt(check.forms, 0);
        cr_expect_eq(check.wrong, 0);
    }
}
