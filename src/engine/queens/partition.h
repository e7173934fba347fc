/* The upper bound that needs no search: a partition of the board into cliques. */
#ifndef COCLIQUE_ENGINE_QUEENS_PARTITION_H
#define COCLIQUE_ENGINE_QUEENS_PARTITION_H

#include "engine/queens/families.h"

/* The number of cliques: the n^(d-1) lines along the last axis or, if they are fewer and `cuts` has
 * cubes, the ceil(n/2)^d blocks of side 2. */
int board_partition_size(const Board *board, int cuts);

/* Visits them, as the walks of families.h do, but single cells too. */
bool board_visit_partition(const Board *board, int cuts, Visitor visitor, Error *error);

#endif
