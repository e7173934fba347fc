/* Densely joined blocks of a conflict graph, by Louvain's method. */
#ifndef COCLIQUE_ENGINE_PREPARE_STRUCTURE_COMMUNITIES_H
#define COCLIQUE_ENGINE_PREPARE_STRUCTURE_COMMUNITIES_H

#include "base/monitor.h"
#include "graph/problem.h"

/* About what communities_find() takes, in units of work. */
double communities_cost(const Problem *problem);

/* Labels each vertex with a vertex's number, the same within a community, and gives the modularity:
 * the share of the conflicts that lie within communities, less what chance would put there. */
bool communities_find(const Problem *problem, uint64_t seed, Monitor *monitor, int *label,
                      double *modularity, Error *error);

#endif
