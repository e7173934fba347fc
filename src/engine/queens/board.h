/* The (n,d)-board: its cells, the attack rule, and the Problem that the search is given.
 *
 * The cell with coordinates a_1 .. a_d, each from 1 to n, has the number sum of (a_i - 1) n^(d-i).
 */
#ifndef COCLIQUE_ENGINE_QUEENS_BOARD_H
#define COCLIQUE_ENGINE_QUEENS_BOARD_H

#include "base/monitor.h"
#include "graph/problem.h"

/* Only a board of side 1 can have more than 15 dimensions. */
enum { MAX_BOARD_CELLS = MAX_PROBLEM_VERTICES, MAX_BOARD_DIMENSION = 64 };

enum { DEFAULT_CUTS = COCLIQUE_CUT_CUBE | COCLIQUE_CUT_STAR | COCLIQUE_CUT_FLAT };

typedef struct {
    int side, dimension, cells;
} Board;

/* Refuses a size below 1 or beyond the limits. A board owns no memory. */
bool board_create(Board *board, long long side, long long dimension, Error *error);

/* `coordinates` has one entry, from 1, for each dimension. Returns -1 if it is off the board. */
int board_cell(const Board *board, const int *coordinates);
void board_coordinates(const Board *board, int cell, int *coordinates);

/* No cell attacks itself. */
bool board_attacks(const Board *board, int a, int b);

/* Writes the cells that `cell` attacks and returns how many there are. */
int board_attacked(const Board *board, int cell, int *attacked);

/* The attack graph, generators of the board's symmetry group, and as rows the lines and the cliques
 * that `cuts` names (a mask of COCLIQUE_CUT_*, or COCLIQUE_CUTS_DEFAULT), less some that lie within
 * another; in three dimensions also the layers as slabs. Layer and sub-board rows need proved
 * limits, so solve_board() adds those.
 *
 * A stop gives COCLIQUE_ERROR_STOPPED. After a failure there is nothing to destroy. */
bool board_problem(const Board *board, int cuts, Monitor *monitor, Problem *problem, Error *error);

/* The attack graph alone, which is quick. */
bool board_conflicts(const Board *board, Problem *problem, Error *error);

#endif
