/* Solving a board: constructions, then lemmas on smaller boards if asked for, then the search. */
#ifndef COCLIQUE_DRIVERS_BOARD_BOARD_H
#define COCLIQUE_DRIVERS_BOARD_BOARD_H

#include "engine/queens/board.h"
#include "engine/solve/solver.h"

/* Improves `answer`, which comes with a valid placement, possibly empty, and has room for every
 * cell. It ends as solve_in_lemma() does; after a stop in any phase it holds the best placement and
 * a valid upper bound. The bounds go to the monitor and to goal->report as they improve.
 *
 * The caller opens solver->proof before, and finishes it with the answer afterwards. */
bool solve_board(Solver *solver, const Board *board, const Goal *goal, Answer *answer);

/* The same, from a position that it has packed. */
bool resume_board(Solver *solver, const Board *board, Unpacker *position, const Goal *goal,
                  Answer *answer);

#endif
