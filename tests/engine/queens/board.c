#include "base/memory.h"
#include "support/boards.h"

#include <limits.h>

static const int SMALL[][2] = {{1, 1}, {1, 7}, {2, 1}, {9, 1}, {2, 2}, {3, 2}, {8, 2}, {2, 3},
                               {3, 3}, {4, 3}, {5, 3}, {7, 3}, {3, 4}, {4, 4}, {3, 5}, {2, 6}};
enum { SMALL_BOARDS = sizeof SMALL / sizeof *SMALL };

static void expect_refusal(long long side, long long dimension, coclique_code code,
                           const char *reason) {
    Board board;
    Error error;
    cr_assert_not(board_create(&board, side, dimension, &error));
    cr_expect_eq(error.code, code);
    cr_expect_not_null(strstr(error.message, reason), "%s", error.message);
}

Test(board, sizes_up_to_the_limit_are_accepted) {
    cr_expect_eq(make_board(3, 9).cells, 19683);
    cr_expect_eq(make_board(32, 3).cells, MAX_BOARD_CELLS);
    cr_expect_eq(make_board(2, 15).cells, MAX_BOARD_CELLS);
    cr_expect_eq(make_board(1, MAX_BOARD_DIMENSION).cells, 1);
}

Test(board, bad_sizes_are_refused_with_the_reason) {
    expect_refusal(0, 3, COCLIQUE_ERROR_ARGUMENT, "side");
    expect_refusal(3, LLONG_MIN, COCLIQUE_ERROR_ARGUMENT, "dimension");
    expect_refusal(33, 3, COCLIQUE_ERROR_LIMIT, "33^3");
    expect_refusal(2, 64, COCLIQUE_ERROR_LIMIT, "32768");
    expect_refusal(LLONG_MAX, LLONG_MAX, COCLIQUE_ERROR_LIMIT, "cells");
    expect_refusal(1, LLONG_MAX, COCLIQUE_ERROR_LIMIT, "dimensions");
}

Test(board, the_first_coordinate_is_the_most_significant) {
    Board board = make_board(5, 3);
    int at[3];
    cr_expect_eq(board_cell(&board, (int[]){2, 3, 4}), 25 + 2 * 5 + 3);
    cr_expect_eq(board_cell(&board, (int[]){1, 0, 1}), -1);
    cr_expect_eq(board_cell(&board, (int[]){1, 1, 6}), -1);
    for (int cell = 0; cell < board.cells; cell++) {
        board_coordinates(&board, cell, at);
        cr_assert_eq(board_cell(&board, at), cell);
    }
}

Test(board, attacks_and_conflicts_follow_the_definition) {
    for (int i = 0; i < SMALL_BOARDS; i++) {
        Board board = make_board(SMALL[i][0], SMALL[i][1]);
        Problem problem = make_board_problem(&board, 0);
        int wrong = 0, *attacked = NEW(int, board.cells);
        for (int a = 0; a < board.cells; a++) {
            const Word *conflicts = problem_conflicts(&problem, a);
            wrong += board_attacked(&board, a, attacked) != bitset_count(conflicts, problem.words);
            for (int b = 0; b < board.cells; b++) {
                bool attack = attack_by_definition(&board, a, b);
                wrong += board_attacks(&board, a, b) != attack;
                wrong += bitset_has(conflicts, b) != attack;
            }
        }
        cr_expect_eq(wrong, 0, "(%d,%d)", board.side, board.dimension);
        free(attacked);
        problem_destroy(&problem);
    }
}

Test(board, rows_are_cliques_that_cover_every_conflict_whatever_the_cuts) {
    for (int i = 0; i < SMALL_BOARDS; i++)
        for (int cuts = 0; cuts <= DEFAULT_CUTS; cuts++) {
            Board board = make_board(SMALL[i][0], SMALL[i][1]);
            Problem problem = make_board_problem(&board, cuts), covered;
            cr_assert(problem_create(&covered, board.cells, NULL));
            for (size_t row = 0; row < problem.rows.count; row++) {
                const int *member = rows_members(&problem.rows, row);
                for (int a = 0; a < problem.rows.row[row].size; a++)
                    for (int b = 0; b < a; b++)
                        problem_add_conflict(&covered, member[a], member[b]);
            }
            size_t bytes = (size_t)(board.cells * problem.words) * sizeof(Word);
            cr_expect_eq(memcmp(covered.conflicts, problem.conflicts, bytes), 0,
                         "(%d,%d) with cuts %d", board.side, board.dimension, cuts);
            problem_destroy(&covered);
            problem_destroy(&problem);
        }
}

Test(board, every_generator_is_an_automorphism) {
    for (int i = 0; i < SMALL_BOARDS; i++) {
        Board board = make_board(SMALL[i][0], SMALL[i][1]);
        Problem problem = make_board_problem(&board, 0);
        int wrong = 0;
        for (int g = 0; g < problem.symmetries.count; g++) {
            const int *image = problem.symmetries.image + g * board.cells;
            for (int a = 0; a < board.cells; a++)
                for (int b = 0; b < a; b++)
                    wrong += image[a] == image[b] || board_attacks(&board, a, b) !=
                                                         board_attacks(&board, image[a], image[b]);
        }
        cr_expect_eq(wrong, 0, "(%d,%d)", board.side, board.dimension);
        problem_destroy(&problem);
    }
}

/* Only the identity fixes the cell (1, 2, ..., d) of a board of side 2d, so its orbit is as large
 * as the group. */
Test(board, the_generators_give_every_mirror_and_permutation_of_the_axes) {
    for (int dimension = 1, order = 2; dimension <= 4; dimension++, order *= 2 * dimension) {
        Board board = make_board(2 * dimension, dimension);
        Problem problem = make_board_problem(&board, 0);
        int *orbit = NEW(int, board.cells), size = 1;
        bool *seen = NEW(bool, board.cells);
        orbit[0] = board_cell(&board, (int[]){1, 2, 3, 4});
        seen[orbit[0]] = true;
        for (int i = 0; i < size; i++)
            for (int g = 0; g < problem.symmetries.count; g++) {
                int image = problem.symmetries.image[g * board.cells + orbit[i]];
                if (!seen[image]) orbit[size++] = image;
                seen[image] = true;
            }
        cr_expect_eq(size, order);
        free(orbit);
        free(seen);
        problem_destroy(&problem);
    }
}

Test(board, a_stop_ends_the_building) {
    coclique_options options = {0};
    Monitor monitor;
    monitor_start(&monitor, &options);
    monitor_stop(&monitor);
    Board board = make_board(8, 3);
    Problem problem;
    Error error;
    cr_assert_not(board_problem(&board, COCLIQUE_CUTS_DEFAULT, &monitor, &problem, &error));
    cr_expect_eq(error.code, COCLIQUE_ERROR_STOPPED);
}

static void count_warning(void *context, const char *message) {
    *(int *)context += strstr(message, "pool is full") != NULL;
}

Test(board, a_pool_that_is_too_large_is_cut_short_with_a_warning) {
    int warnings = 0;
    coclique_options options = {.on_warning = count_warning, .context = &warnings};
    Monitor monitor;
    monitor_start(&monitor, &options);
    Board board = make_board(2, 13);
    Problem problem;
    cr_assert(board_problem(&board, 0, &monitor, &problem, NULL));
    cr_expect_eq(warnings, 1);
    cr_expect_lt(problem.rows.count, (size_t)board.cells * (size_t)(board.cells - 1) / 2);
    problem_destroy(&problem);
}
