/* Finds cliques in a conflict graph, so that the fractional cover bound works on any input. */
#ifndef COCLIQUE_ENGINE_PREPARE_STRUCTURE_CLIQUE_POOL_H
#define COCLIQUE_ENGINE_PREPARE_STRUCTURE_CLIQUE_POOL_H

#include "base/monitor.h"
#include "graph/problem.h"

/* Appends distinct maximal cliques to problem->rows, favouring large ones. They cover every
 * conflict unless that is too dear: both the work and the number of entries have a budget. The
 * result depends on the problem and the seed alone; after a stop it is valid but incomplete. */
bool clique_pool_find(Problem *problem, uint64_t seed, Monitor *monitor, Error *error);

#endif
