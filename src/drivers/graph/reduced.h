/* A conflict graph after its reductions: the components, what is known about each, and how to lift
 * a set of them. It is stored as it is, so a resumed run does not depend on how it came about. */
#ifndef COCLIQUE_DRIVERS_GRAPH_REDUCED_H
#define COCLIQUE_DRIVERS_GRAPH_REDUCED_H

#include "engine/prepare/reduce/greedy.h"
#include "engine/prepare/reduce/reductions.h"

#include "base/packing.h"

typedef struct {
    int vertices; /* of the graph before the reductions */
    int *origin;  /* their numbers in the instance; NULL if those are the same */
    LiftStep *step;
    size_t steps;

    Components components;
    Partition partition;
    bool *best;          /* the best set of each component */
    int current;         /* the components before it are settled */
    Weight lower, upper; /* the offset plus the components' bounds */
    Weight floor;        /* the target: sets no heavier than this do not matter */
} Reduced;

static inline int reduced_origin(const Reduced *reduced, int v) {
    return reduced->origin ? reduced->origin[v] : v;
}

/* The settled components go as steps that take their sets, so `current` comes back as 0. */
void pack_reduced(Packer *packer, const Reduced *reduced);
void unpack_reduced(Unpacker *unpacker, Reduced *reduced, int instance_vertices);
void reduced_destroy(Reduced *reduced);

#endif
