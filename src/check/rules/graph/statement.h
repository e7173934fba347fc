/* What the checker is given, and what it concludes. */
#ifndef COCLIQUE_CHECK_RULES_GRAPH_STATEMENT_H
#define COCLIQUE_CHECK_RULES_GRAPH_STATEMENT_H

#include "base/error.h"

enum { CHECK_MAX_CELLS = 32768, CHECK_MAX_DIMENSION = 64 };

/* A board if `side` is not 0, and otherwise a graph. */
typedef struct {
    int side, dimension;
    int vertices;
    size_t edges;
    const int *ends;        /* two vertices, from 0, for each edge */
    const int64_t *weights; /* NULL for all ones */
    bool complement;        /* the sets in question are cliques, not independent sets */
} CheckInstance;

/* The heaviest set weighs from `lower` to `upper`. */
typedef struct {
    int64_t lower, upper;
    int64_t total; /* the weight of all vertices */
    uint64_t steps;
    int64_t receipts; /* on how many it rests */
} Theorem;

#endif
