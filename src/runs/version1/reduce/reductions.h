/* Rules that shrink an independent set problem and keep its optimum (see docs/graphs.md), with
 * what it takes to lift a set of the smaller graph back.
 *
 * Throughout, optimum = offset + optimum of the graph that is left.
 */
#ifndef COCLIQUE_RUNS_VERSION1_REDUCE_REDUCTIONS_H
#define COCLIQUE_RUNS_VERSION1_REDUCE_REDUCTIONS_H

#include "engine/proof/proof.h"
#include "runs/version1/reduce/shrinking.h"

/* Lifting undoes these from the last to the first. */
typedef struct {
    enum {
        LIFT_TAKE,  /* add v */
        LIFT_YIELD, /* drop v if a is in the set */
        LIFT_FOLD,  /* replace v by a and b, or add v if it is not in the set */
    } kind;
    int v, a, b;
} LiftStep;

typedef struct {
    Shrinking graph;
    Weight offset;

    /* An independent set that the caller may fill in first. The rules carry it along, so that it
     * never lifts to a lighter one. */
    bool *carried;

    /* The caller may set these first as well. */
    Proof *proof;
    const int *origin; /* each vertex's number in the proof; NULL for its own */

    LiftStep *step;
    size_t steps, step_capacity;

    /* Vertices to look at again: a stack for those of low degree, and a ring for all. */
    int *stack, *ring;
    size_t stacked, ring_head, ring_tail;
    uint8_t *flags;
    uint64_t work_limit; /* beyond it, only rules of bounded cost are tried */
    bool out_of_memory;
} Reducer;

/* False when out of memory. Either way the reducer must be destroyed. */
bool v1_reducer_create(Reducer *reducer, const Graph *graph, Effort *effort);
void v1_reducer_destroy(Reducer *reducer);

static inline int reducer_origin(const Reducer *reducer, int v) {
    return reducer->origin ? reducer->origin[v] : v;
}

/* Applies every rule until none fits, the work limit is reached or the monitor stops. False when
 * out of memory. */
bool v1_reducer_run(Reducer *reducer);

/* The same, and it also deletes unconfined vertices. That has no step in a proof, and the carried
 * set may lose by it. */
bool v1_reducer_run_uncertified(Reducer *reducer);

/* The same as v1_reducer_run() for the rules of bounded cost, at vertices of low degree. A stop
 * ends it only once the effort has expired. */
bool v1_reducer_run_low_degree(Reducer *reducer);

/* Deletes v with no rule to justify it, for heuristics. */
void v1_reducer_discard(Reducer *reducer, int v);

/* Turns an independent set among the vertices left into one of the first graph that weighs `offset`
 * more. */
void v1_reducer_lift(const Reducer *reducer, bool *set);

#endif
