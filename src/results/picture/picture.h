/* Pictures of a placement on a board of any dimension: a figure (.svg) or an interactive page
 * (.html), chosen by the ending of the path. A failure leaves the path as it was.
 */
#ifndef COCLIQUE_RESULTS_PICTURE_PICTURE_H
#define COCLIQUE_RESULTS_PICTURE_PICTURE_H

#include "engine/queens/board.h"

/* `cells` are numbers from 0. Queens that attack each other or share a cell are no error: they are
 * highlighted, and `clashing`, unless NULL, is told on how many cells they stand. */
bool picture_write(const Board *board, const int *cells, int count, const char *path, int *clashing,
                   Error *error);

#endif
