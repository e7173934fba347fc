/* A graph in degeneracy order: no vertex has more later neighbours than its core number. Each edge
 * is listed at its earlier end, and vertices go by their rank in the order. */
#ifndef COCLIQUE_ENGINE_PREPARE_DEGENERACY_H
#define COCLIQUE_ENGINE_PREPARE_DEGENERACY_H

#include "engine/prepare/effort.h"
#include "graph/graph.h"

typedef struct {
    Graph later;   /* by rank, with the later neighbours only, in no particular order */
    int *vertex;   /* of each rank */
    int *rank;     /* of each vertex */
    bool complete; /* false if the effort expired; nothing else is then of use */
} Degeneracy;

/* False when out of memory. Either way the order must be destroyed. */
bool degeneracy_find(Degeneracy *order, const Graph *graph, Effort *effort);

/* The same for a given order of some of the vertices. It is complete unless one is repeated. */
bool degeneracy_adopt(Degeneracy *order, const Graph *graph, const int *vertices, int count);
void degeneracy_destroy(Degeneracy *order);

#endif
