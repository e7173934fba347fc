/* The frontier: the open subproblems of a search, each a path of decisions from the root.
 * Threads, checkpoints and cluster jobs all hand work to each other in this form.
 */
#ifndef COCLIQUE_ENGINE_SEARCH_FRONTIER_H
#define COCLIQUE_ENGINE_SEARCH_FRONTIER_H

#include "base/packing.h"
#include "graph/graph.h"

typedef enum {
    TAKE,    /* a branch: the vertex is in the set, and a new level begins */
    EXCLUDE, /* a fact: no better set holds the vertex together with those taken before */
    KEEP,    /* part of a component that has been solved, and in its best set */
    DROP,    /* part of a component that has been solved, and not in its best set */
} DecisionKind;

typedef uint32_t Decision;

static inline Decision decision(DecisionKind kind, int vertex) {
    return (uint32_t)vertex << 2 | kind;
}
static inline DecisionKind decision_kind(Decision made) { return (DecisionKind)(made & 3); }
static inline int decision_vertex(Decision made) { return (int)(made >> 2); }

typedef struct {
    Decision *path;
    int length;
    Weight bound;        /* proved, on every set in the subproblem */
    uint64_t obligation; /* its name in the certificate */
    double size;         /* the estimated work, or 0 */
} Subproblem;

typedef struct {
    Subproblem *open;
    size_t count, capacity;
} Frontier;

/* Copies the path. False when out of memory. */
bool frontier_add(Frontier *frontier, const Subproblem *subproblem);
bool frontier_add_all(Frontier *frontier, const Frontier *more);

/* Removes the subproblem with the highest bound or, so that pauses cannot pile them up, the one
 * with the longest path when there are many. The caller frees its path. */
Subproblem frontier_take(Frontier *frontier);

/* The highest of `floor` and the bounds of the open subproblems. */
Weight frontier_bound(const Frontier *frontier, Weight floor);

void frontier_destroy(Frontier *frontier);

/* As stored files and certificates hold it. Unpacking adds to the frontier. */
void pack_frontier(Packer *packer, const Frontier *frontier);
void unpack_frontier(Unpacker *unpacker, Frontier *frontier);

#endif
