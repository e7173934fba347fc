/* The board that a program's first two arguments name, SIDE and DIMENSION, with the default cuts.
 */
#ifndef COCLIQUE_BENCH_BOARD_ARGUMENTS_H
#define COCLIQUE_BENCH_BOARD_ARGUMENTS_H

#include <stdlib.h>

#include "engine/queens/board.h"

static inline bool board_from_arguments(char **arguments, Board *board, Problem *problem,
                                        Error *error) {
    return board_create(board, strtoll(arguments[1], NULL, 10), strtoll(arguments[2], NULL, 10),
                        error) &&
           board_problem(board, COCLIQUE_CUTS_DEFAULT, NULL, problem, error);
}

#endif
