/* A graph in degeneracy order: no vertex has more later neighbours than its core number. Each edge
 * is listed at its earlier end, and vertices go by their rank in the order. */
#ifndef COCLIQUE_RUNS_VERSION1_REDUCE_DEGENERACY_H
#define COCLIQUE_RUNS_VERSION1_REDUCE_DEGENERACY_H

#include "graph/graph.h"
#include "runs/version1/reduce/effort.h"

typedef struct {
    Graph later;   /* by rank, with the later neighbours only, in no particular order */
    int *vertex;   /* of each rank */
    int *rank;     /* of each vertex */
    bool complete; /* false if the effort expired; nothing else is then of use */
} Degeneracy;

/* False when out of memory. Either way the order must be destroyed. */
bool v1_degeneracy_find(Degeneracy *order, const Graph *graph, Effort *effort);
void v1_degeneracy_destroy(Degeneracy *order);

#endif
