/* Placements made from a pattern, and then completed.
 *
 * In two dimensions the pattern is the classical one of two knight's walks. Above, it is a level
 * set of a linear form (see modular.h): whole if the modulus is the side, cropped if it is larger,
 * and extended by a rim if it is a little smaller.
 */
#ifndef COCLIQUE_ENGINE_QUEENS_CONSTRUCT_H
#define COCLIQUE_ENGINE_QUEENS_CONSTRUCT_H

#include "engine/queens/board.h"

/* Writes a maximal placement to `queens`, which has room for every cell, and returns its size, or
 * -1 when out of memory. The effort is counted and in proportion to the board; it ends early with
 * `enough` queens or a stop. */
int board_construct(const Board *board, Weight enough, Monitor *monitor, int *queens);

/* The same, with a short tabu search from each of the largest patterns, for under a second in all.
 * `problem` is the board's. */
int board_construct_polished(const Board *board, const Problem *problem, uint64_t seed,
                             Weight enough, Monitor *monitor, int *queens);

#endif
