/* One thread's walk through the sets below a subproblem.
 *
 * Cliques are walked from each *root*: a vertex, with its later neighbours in degeneracy order as
 * candidates, and one more root stands for the empty clique. Independent sets have a single root,
 * with every vertex a candidate. A subproblem's path is a first root and the one after its last. If
 * that is one root, decisions on its candidates may follow.
 */
#ifndef COCLIQUE_COUNT_ENUMERATE_WALKER_H
#define COCLIQUE_COUNT_ENUMERATE_WALKER_H

#include "count/enumerate/enumeration.h"
#include "engine/prepare/degeneracy.h"

enum { FIRST_ROOT, END_ROOT, ROOT_ENTRIES };

typedef struct Walker Walker;

/* What the walkers share. */
typedef struct {
    Enumeration *enumeration;
    const Graph *graph;
    const Degeneracy *order; /* NULL for independent sets */
    pthread_mutex_t lock;    /* for the enumeration, its account and its error */
    atomic_bool halted;      /* each walker leaves what it has open in the account */
    bool failed;
    Walker **walker; /* of each thread */
} Walk;

static inline int walk_roots(const Walk *walk) {
    return walk->order ? walk->graph->vertices + 1 : 1;
}

/* NULL when out of memory. */
Walker *walker_create(Walk *walk);
void walker_destroy(Walker *walker);

/* Adds what it finds to the account. If `shallow`, it leaves each branch open instead of entering.
 */
void walker_run(Walker *walker, const Subproblem *subproblem, bool shallow);

#endif
