/* Nested dissection, as far as small separators reach. */
#ifndef COCLIQUE_ENGINE_SPARSE_BRANCHING_SEPARATORS_H
#define COCLIQUE_ENGINE_SPARSE_BRANCHING_SEPARATORS_H

#include "engine/prepare/effort.h"
#include "graph/graph.h"

enum { TOP_RANK = 255 };

/* The vertices of a connected graph's separator get the top rank, those of its parts' separators
 * the next, and so on. The others keep their 0. False when out of memory. */
bool separators_rank(const Graph *graph, Effort *effort, uint8_t *rank);

#endif
