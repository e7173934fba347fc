/* The board driver of version 1. */
#ifndef COCLIQUE_RUNS_VERSION1_BOARD_H
#define COCLIQUE_RUNS_VERSION1_BOARD_H

#include "runs/version1/replay.h"

bool v1_solve_board(Replay *replay, const Board *board, const Goal *goal, Answer *answer);

#endif
