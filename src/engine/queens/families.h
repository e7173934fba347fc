/* The families of inequalities on a board, each as a walk over its sets of cells.
 *
 * A walk returns false if the visitor did, leaving `error` alone, or if it ran out of memory. Sets
 * of one cell say nothing and are left out, so a board of side 1 has none.
 */
#ifndef COCLIQUE_ENGINE_QUEENS_FAMILIES_H
#define COCLIQUE_ENGINE_QUEENS_FAMILIES_H

#include "engine/queens/board.h"

typedef struct {
    bool (*visit)(void *context, const int *cells, int count); /* false ends the walk */
    void *context;
} Visitor;

typedef enum {
    FAMILY_LINE, /* a whole line of attack */
    FAMILY_CUBE, /* the corners of a cube of any edge, and its centre if the edge is even */
    FAMILY_STAR, /* a cell, and those at one distance from it both ways along every axis */
    FAMILY_FLAT, /* a cube clique of an axis-parallel slice of 2 to d - 1 dimensions that lies
                    within no cube clique of the board */
} CliqueFamily;

/* Every clique of the family, once. */
bool board_visit_cliques(const Board *board, CliqueFamily family, Visitor visitor, Error *error);

/* The lines and the cliques that `cuts` names, less those that plainly lie within another. Flat
 * cubes of even edge are enlarged by the cells across their slice that attack all of theirs. */
bool board_visit_pool(const Board *board, int cuts, Visitor visitor, Error *error);

/* The axis-parallel slices of `dimension` dimensions. Here and for sub-boards, the visitor's cell i
 * is the image of the smaller board's cell i, and the first set visited is the one with cell 0. */
bool board_visit_layers(const Board *board, int dimension, Visitor visitor, Error *error);

/* The cubes of side^d adjoining cells. */
bool board_visit_sub_boards(const Board *board, int side, Visitor visitor, Error *error);

#endif
