/* A conflict graph after its reductions: the components, what is known about each, and how to lift
 * a set of them. It is stored as it is, so a resumed run does not depend on how it came about. */
#ifndef COCLIQUE_DRIVERS_GRAPH_REDUCED_H
#define COCLIQUE_DRIVERS_GRAPH_REDUCED_H

#include "engine/prepare/reduce/greedy.h"
#include "engine/prepare/reduce/reductions.h"

#include "base/packing.h"
#include "engine/solve/solver.h"
#include "engine/sparse/branching/branching.h"
#include "engine/sparse/sparse.h"

/* Whose turn is next. It is stored. */
typedef enum { TURN_ONLY_SEARCH, TURN_SEARCH, TURN_SPARSE } Turn;

/* How far the work on a component has come. */
typedef struct {
    Weight upper;
    int lemma;         /* that is kept and proves `upper`; NO_LEMMA if the greedy cliques do */
    int copies;        /* itself and its twins; 0 for a twin, which follows its leader */
    int next_twin;     /* a later component, or 0 */
    bool settled;      /* the certificate has dealt with it */
    uint64_t patience; /* for its turn in hand or its next, in units of work; 0 before the first */
    Weight gain;       /* by which its last turn has narrowed the gap */
    uint64_t look;     /* see twins.c; 0 until needed */
    Turn next;
    Sparse *sparse; /* NULL until needed, and not stored */
    Branching branching;
} Part;

/* Leaves it to the search. */
void part_drop_sparse(Part *part);

typedef struct {
    int vertices; /* of the graph before the reductions */
    int *origin;  /* their numbers in the instance; NULL if those are the same */
    LiftStep *step;
    size_t steps;

    Components components;
    Partition partition;
    Part *part;
    bool *best;          /* the best set of each component */
    int *image;          /* at a twin's positions, its vertices in the order of its leader's */
    int current;         /* the component in hand */
    Weight lower, upper; /* the offset plus the components' bounds */
    Weight floor;        /* the target: sets no heavier than this do not matter */
    bool *lifted;        /* scratch, for the graph before the reductions */
} Reduced;

static inline int reduced_origin(const Reduced *reduced, int v) {
    return reduced->origin ? reduced->origin[v] : v;
}

static inline int reduced_first(const Reduced *reduced, int component) {
    return reduced->components.first[component];
}

static inline int reduced_size(const Reduced *reduced, int component) {
    return reduced_first(reduced, component + 1) - reduced_first(reduced, component);
}

/* Of a component's best set. */
Weight reduced_weight(const Reduced *reduced, int component);

/* These make `lifted`, or the components' sets once lifted, the answer if that is better. */
void reduced_offer_lifted(const Reduced *reduced, const Graph *instance, Answer *answer);
void reduced_offer_best(const Reduced *reduced, const Graph *instance, Answer *answer);

/* The settled components go as steps that take their sets, and `current` comes back as 0. */
void pack_reduced(Packer *packer, const Reduced *reduced);
void unpack_reduced(Unpacker *unpacker, Reduced *reduced, int instance_vertices);
void reduced_destroy(Reduced *reduced);

#endif
