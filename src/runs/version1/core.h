/* The first pass of a clique problem: a greedy clique, and a sweep that peels every vertex with too
 * few neighbours to beat it. The sweep reads the lists in order, which on a large graph is far
 * faster than the scattered reads of a degeneracy order, and it often leaves little to order. */
#ifndef COCLIQUE_RUNS_VERSION1_CORE_H
#define COCLIQUE_RUNS_VERSION1_CORE_H

#include "runs/version1/run.h"

typedef struct {
    Graph graph; /* the vertices that are left; it borrows the instance if those are all */
    int *origin; /* their numbers in the instance, increasing */
    bool borrowed;
} Core;

/* For a graph with at least one vertex. The core must be destroyed even if this fails. */
bool v1_core_find(Core *core, GraphRun *run, const Graph *graph);
void v1_core_destroy(Core *core);

#endif
