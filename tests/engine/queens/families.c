#include "engine/queens/families.h"
#include "base/memory.h"
#include "engine/queens/partition.h"
#include "support/boards.h"

static bool collect(void *context, const int *cells, int count) {
    return rows_add_clique(context, cells, count, NULL);
}

static Rows family(const Board *board, CliqueFamily which) {
    Rows rows = {0};
    cr_assert(board_visit_cliques(board, which, (Visitor){collect, &rows}, NULL));
    return rows;
}

static size_t power(int base, int exponent) {
    return exponent ? (size_t)base * power(base, exponent - 1) : 1;
}

static bool row_within(const Rows *inner, size_t row, const Rows *outer, size_t other) {
    for (int i = 0; i < inner->row[row].size; i++) {
        bool found = false;
        for (int j = 0; j < outer->row[other].size; j++)
            found |= rows_members(inner, row)[i] == rows_members(outer, other)[j];
        if (!found) return false;
    }
    return true;
}

static int rows_holding(const Rows *inner, size_t row, const Rows *outer) {
    int count = 0;
    for (size_t other = 0; other < outer->count; other++)
        count += row_within(inner, row, outer, other);
    return count;
}

static const int SMALL[][2] = {{2, 3}, {6, 2}, {3, 3}, {4, 3}, {5, 3}, {6, 3}, {3, 4}, {4, 4}};
enum { SMALL_BOARDS = sizeof SMALL / sizeof *SMALL };

Test(families, the_counts_match_their_formulas) {
    for (int side = 1; side <= 7; side++)
        for (int dimension = 1; dimension <= 4; dimension++) {
            Board board = make_board(side, dimension);
            /* A line of k cells has k - 1 steps and k - 2 double steps. */
            size_t steps = power(3 * side - 2, dimension);
            size_t double_steps = power(side + 2 * MAX(side - 2, 0), dimension);
            size_t expected[] = {(steps - double_steps) / 2, 0, 0};
            for (int h = 1; h < side; h++) {
                expected[FAMILY_CUBE] += power(side - h, dimension);
                expected[FAMILY_STAR] += power(MAX(side - 2 * h, 0), dimension);
            }
            for (CliqueFamily which = FAMILY_LINE; which <= FAMILY_STAR; which++) {
                Rows rows = family(&board, which);
                cr_expect_eq(rows.count, expected[which], "(%d,%d) %d", side, dimension, which);
                rows_destroy(&rows);
            }
        }
}

Test(families, a_cube_has_its_centre_exactly_when_its_edge_is_even) {
    Board board = make_board(3, 3);
    Rows cubes = family(&board, FAMILY_CUBE);
    cr_assert_eq(cubes.count, 9);
    cr_expect_eq(cubes.entries, 8 * 8 + 9);
    cr_expect_eq(rows_members(&cubes, 8)[8], board_cell(&board, (int[]){2, 2, 2}));
    rows_destroy(&cubes);
}

Test(families, flats_are_the_cubes_of_slices_that_no_full_cube_holds) {
    for (int i = 0; i < SMALL_BOARDS; i++) {
        Board board = make_board(SMALL[i][0], SMALL[i][1]);
        Rows cubes = family(&board, FAMILY_CUBE), flats = family(&board, FAMILY_FLAT), all = {0};
        for (int dimension = 2; dimension < board.dimension; dimension++) {
            Board slice = make_board(board.side, dimension);
            Rows layers = {0}, pattern = family(&slice, FAMILY_CUBE);
            cr_assert(board_visit_layers(&board, dimension, (Visitor){collect, &layers}, NULL));
            for (size_t layer = 0; layer < layers.count; layer++)
                for (size_t row = 0; row < pattern.count; row++) {
                    int cells[9], size = pattern.row[row].size;
                    for (int j = 0; j < size; j++)
                        cells[j] = rows_members(&layers, layer)[rows_members(&pattern, row)[j]];
                    cr_assert(collect(&all, cells, size));
                }
            rows_destroy(&layers);
            rows_destroy(&pattern);
        }
        size_t expected = 0, wrong = 0;
        for (size_t row = 0; row < all.count; row++) {
            bool wanted = !rows_holding(&all, row, &cubes);
            expected += wanted;
            wrong += wanted && !rows_holding(&all, row, &flats);
        }
        cr_expect(flats.count == expected && !wrong, "(%d,%d)", board.side, board.dimension);
        rows_destroy(&cubes);
        rows_destroy(&flats);
        rows_destroy(&all);
    }
}

Test(families, the_pool_holds_every_clique_and_no_row_within_another) {
    for (int i = 0; i < SMALL_BOARDS; i++) {
        Board board = make_board(SMALL[i][0], SMALL[i][1]);
        Rows pool = {0};
        cr_assert(board_visit_pool(&board, DEFAULT_CUTS, (Visitor){collect, &pool}, NULL));
        int lost = 0, needless = 0;
        for (CliqueFamily which = FAMILY_LINE; which <= FAMILY_FLAT; which++) {
            Rows rows = family(&board, which);
            for (size_t row = 0; row < rows.count; row++) lost += !rows_holding(&rows, row, &pool);
            rows_destroy(&rows);
        }
        /* With side 3 an axis line that is central on two other axes is the centre and two apexes
         * of a flat cube, and is kept. There are 3 in three dimensions, and 4 * 7 in four. */
        int kept = board.side != 3 ? 0 : board.dimension == 3 ? 3 : 28;
        for (size_t row = 0; row < pool.count; row++)
            needless += rows_holding(&pool, row, &pool) > 1;
        cr_expect_eq(lost, 0, "(%d,%d)", board.side, board.dimension);
        cr_expect_eq(needless, kept, "(%d,%d): %d", board.side, board.dimension, needless);
        rows_destroy(&pool);
    }
}

Test(families, each_row_of_the_pool_is_a_clique_and_up_to_three_dimensions_a_line_or_maximal) {
    for (int i = 0; i < SMALL_BOARDS; i++) {
        Board board = make_board(SMALL[i][0], SMALL[i][1]);
        Rows pool = {0}, lines = family(&board, FAMILY_LINE);
        cr_assert(board_visit_pool(&board, DEFAULT_CUTS, (Visitor){collect, &pool}, NULL));
        int wrong = 0, extensible = 0;
        for (size_t row = 0; row < pool.count; row++) {
            const int *member = rows_members(&pool, row);
            int size = pool.row[row].size,
                cells = board.dimension > 3 || rows_holding(&pool, row, &lines) ? 0 : board.cells;
            for (int a = 0; a < size; a++)
                for (int b = 0; b < a; b++) wrong += !board_attacks(&board, member[a], member[b]);
            for (int cell = 0; cell < cells; cell++) {
                int attacked = 0;
                for (int a = 0; a < size; a++) attacked += board_attacks(&board, cell, member[a]);
                extensible += attacked == size;
            }
        }
        cr_expect_eq(wrong, 0, "(%d,%d)", board.side, board.dimension);
        cr_expect_eq(extensible, 0, "(%d,%d): %d", board.side, board.dimension, extensible);
        rows_destroy(&pool);
        rows_destroy(&lines);
    }
}

static void expect_copies(const Board *board, const Board *smaller, Rows *rows, size_t count) {
    int wrong = 0;
    cr_assert_eq(rows->count, count);
    cr_assert_eq(rows->entries, count * (size_t)smaller->cells);
    cr_expect_eq(rows->member[0], 0);
    for (size_t row = 0; row < rows->count; row++) {
        const int *image = rows_members(rows, row);
        wrong += rows_holding(rows, row, rows) != 1;
        for (int a = 0; a < smaller->cells; a++)
            for (int b = 0; b < a; b++)
                wrong += board_attacks(smaller, a, b) != board_attacks(board, image[a], image[b]);
    }
    cr_expect_eq(wrong, 0);
    rows_destroy(rows);
}

Test(families, layers_and_sub_boards_are_distinct_copies_of_smaller_boards) {
    static const size_t CHOOSE_FROM_4[] = {1, 4, 6, 4};
    Board board = make_board(4, 4);
    Rows rows = {0};
    for (int dimension = 1; dimension < 4; dimension++) {
        Board layer = make_board(4, dimension);
        cr_assert(board_visit_layers(&board, dimension, (Visitor){collect, &rows}, NULL));
        expect_copies(&board, &layer, &rows, CHOOSE_FROM_4[dimension] * power(4, 4 - dimension));
    }
    for (int side = 2; side < 4; side++) {
        Board sub_board = make_board(side, 4);
        cr_assert(board_visit_sub_boards(&board, side, (Visitor){collect, &rows}, NULL));
        expect_copies(&board, &sub_board, &rows, power(5 - side, 4));
    }
}

static bool refuse(void *context, const int *cells, int count) {
    *(int *)context += cells && count;
    return false;
}

Test(families, a_visitor_can_end_any_walk) {
    Board board = make_board(5, 3);
    int visits = 0;
    Visitor visitor = {refuse, &visits};
    for (CliqueFamily which = FAMILY_LINE; which <= FAMILY_FLAT; which++)
        cr_expect_not(board_visit_cliques(&board, which, visitor, NULL));
    cr_expect_not(board_visit_layers(&board, 2, visitor, NULL));
    cr_expect_not(board_visit_sub_boards(&board, 3, visitor, NULL));
    cr_expect_eq(visits, 6);
}

Test(families, the_partition_has_every_cell_in_exactly_one_clique) {
    static const int CASES[][4] = {{1, 3, COCLIQUE_CUT_CUBE, 1},  {7, 1, COCLIQUE_CUT_CUBE, 1},
                                   {2, 5, COCLIQUE_CUT_CUBE, 1},  {5, 4, COCLIQUE_CUT_CUBE, 81},
                                   {4, 3, COCLIQUE_CUT_CUBE, 8},  {9, 3, COCLIQUE_CUT_CUBE, 81},
                                   {5, 4, COCLIQUE_CUT_STAR, 125}};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        Board board = make_board(CASES[i][0], CASES[i][1]);
        Rows rows = {0};
        cr_assert(board_visit_partition(&board, CASES[i][2], (Visitor){collect, &rows}, NULL));
        cr_expect_eq(board_partition_size(&board, CASES[i][2]), CASES[i][3]);
        cr_expect_eq(rows.count, (size_t)CASES[i][3]);
        cr_expect_eq(rows.entries, (size_t)board.cells);
        int wrong = 0, *times = NEW(int, board.cells);
        for (size_t row = 0; row < rows.count; row++)
            for (int a = 0; a < rows.row[row].size; a++) {
                const int *member = rows_members(&rows, row);
                wrong += times[member[a]]++;
                for (int b = 0; b < a; b++) wrong += !board_attacks(&board, member[a], member[b]);
            }
        cr_expect_eq(wrong, 0);
        free(times);
        rows_destroy(&rows);
    }
}
