/* What the search asks of a bound: look at a node, and close it, shrink it or name a branch.
 *
 * Each thread has a Bound of its own, which may keep state for every depth of the current path.
 * A bound only ever states facts ("no set that beats the room holds this vertex"), never choices
 * such as domination, because symmetry and counting build on what it excludes.
 */
#ifndef COCLIQUE_ENGINE_BOUND_BOUND_H
#define COCLIQUE_ENGINE_BOUND_BOUND_H

#include "base/monitor.h"
#include "engine/proof/stream.h"
#include "graph/problem.h"

typedef enum {
    VISIT_ROOT,  /* the first visit, and the depths above were not examined */
    VISIT_CHILD, /* the first visit; the candidates are among those last examined at depth - 1 */
    VISIT_AGAIN, /* examined before; since then candidates may have left and the room grown */
} Visit;

typedef enum {
    VERDICT_CLOSED, /* the candidates cannot add more than the room, as logged */
    VERDICT_BRANCH, /* take `branch`; afterwards it is excluded and the node examined again */
    VERDICT_AGAIN,  /* no decision yet: apply the exclusions, if any, and come back */
    VERDICT_OUT_OF_MEMORY,
} Verdict;

typedef struct Node {
    int depth;
    Visit visit;
    int taken;              /* with VISIT_CHILD: the vertex just taken, or -1 for a component */
    const Word *chosen;     /* all the items taken on the way here */
    const Word *candidates; /* never empty */
    const Word *undecided;  /* those with the open slabs; NULL in or after a component */
    const int *orbit;       /* for each candidate the least that is symmetric to it; or NULL */
    Weight room;            /* at least 0; only sets that add more than this matter */
    ProofStream *proof;     /* NULL unless a certificate is being written */
    Monitor *monitor;       /* a call that may last over 50 ms polls it and returns VERDICT_AGAIN */

    /* A bound that finishes a small subtree by itself hands over each set of candidates that beats
     * the room; `room` has then grown. NULL when the search has to see every node. */
    void (*improve)(struct Node *node, const int *vertices, int count);
    void *context;

    /* What the candidates can add at most. A bound lowers it only to what it has logged. */
    Weight bound;

    /* Candidates, each named once, that the logged steps have excluded. Starts empty. */
    int *excluded;
    int excluded_count;

    int branch;
    bool on_slabs; /* the branch is to fill slabs, which a component would put an end to */
    /* A guess at the logarithm of the branch's size, up to a constant; it only steers sampling. */
    float branch_size;

    uint64_t nodes; /* add the nodes settled out of the search's sight */
    uint64_t work;  /* add the effort: counted, not timed, in units of about a nanosecond */
} Node;

typedef struct Bound {
    Verdict (*examine)(struct Bound *bound, Node *node);
    void (*destroy)(struct Bound *bound);
} Bound;

/* Returns NULL when out of memory. `kernel` is one that the processor supports, never AUTO. */
typedef Bound *BoundFactory(const Problem *problem, coclique_kernel kernel);

#endif
