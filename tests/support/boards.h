/* Boards for tests, with an attack rule of their own. */
#ifndef COCLIQUE_TESTS_SUPPORT_BOARDS_H
#define COCLIQUE_TESTS_SUPPORT_BOARDS_H

#include <criterion/criterion.h>

#include "engine/queens/board.h"

static inline Board make_board(int side, int dimension) {
    Board board;
    cr_assert(board_create(&board, side, dimension, NULL));
    return board;
}

static inline Problem make_board_problem(const Board *board, int cuts) {
    Problem problem;
    cr_assert(board_problem(board, cuts, NULL, &problem, NULL));
    return problem;
}

/* Two cells attack each other if, for some m, they differ by -m, 0 or m on every axis. */
static inline bool attack_by_definition(const Board *board, int a, int b) {
    int from[MAX_BOARD_DIMENSION], to[MAX_BOARD_DIMENSION];
    board_coordinates(board, a, from);
    board_coordinates(board, b, to);
    for (int m = 1; a != b && m < board->side; m++) {
        int fitting = 0;
        for (int i = 0; i < board->dimension; i++)
            fitting += from[i] == to[i] - m || from[i] == to[i] || from[i] == to[i] + m;
        if (fitting == board->dimension) return true;
    }
    return false;
}

static inline bool valid_placement(const Board *board, const int *queens, int count) {
    for (int i = 0; i < count; i++) {
        if (queens[i] < 0 || queens[i] >= board->cells) return false;
        for (int j = 0; j < i; j++)
            if (queens[i] == queens[j] || board_attacks(board, queens[i], queens[j])) return false;
    }
    return true;
}

#endif
