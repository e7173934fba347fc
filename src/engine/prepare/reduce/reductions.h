/* Rules that shrink an independent set problem and keep its optimum (see docs/graphs.md), with
 * what it takes to lift a set of the smaller graph back.
 *
 * Throughout, optimum = offset + optimum of the graph that is left.
 */
#ifndef COCLIQUE_ENGINE_PREPARE_REDUCE_REDUCTIONS_H
#define COCLIQUE_ENGINE_PREPARE_REDUCE_REDUCTIONS_H

#include "engine/prepare/reduce/shrinking.h"
#include "engine/proof/proof.h"

/* Lifting undoes these from the last to the first. */
typedef struct {
    enum {
        LIFT_TAKE,   /* add v */
        LIFT_YIELD,  /* drop v if a is in the set */
        LIFT_FOLD,   /* replace v by a and b, or add v if it is not in the set */
        LIFT_CENTRE, /* ends a struction: add v unless an heir was in the set */
        LIFT_HEIR,   /* a is an heir, and v a member of its choice */
    } kind;
    int v, a, b;
} LiftStep;

typedef struct {
    Shrinking graph;
    Weight offset;
    Weight
        room; /* by which structions may yet raise the total weight; 0 unless the caller sets it */

    /* An independent set that the caller may fill in first. The rules carry it along, and only an
     * unconfined vertex makes it lift to a lighter one. */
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
bool reducer_create(Reducer *reducer, const Graph *graph, Effort *effort);
void reducer_destroy(Reducer *reducer);

/* The same for a graph in which no rule fits yet, so that they are tried only near changes. */
bool reducer_create_settled(Reducer *reducer, const Graph *graph, Effort *effort);

static inline int reducer_origin(const Reducer *reducer, int v) {
    return reducer->origin ? reducer->origin[v] : v;
}

/* Applies the rules that look at one neighbourhood until none fits, the work limit is reached or
 * the monitor stops. False when out of memory. */
bool reducer_run(Reducer *reducer);

/* The same as reducer_run() for the rules of bounded cost, at vertices of low degree. A stop ends
 * it only once the effort has expired. */
bool reducer_run_low_degree(Reducer *reducer);

/* Deletes v. It is for the caller to justify that. */
void reducer_discard(Reducer *reducer, int v);

/* For the wider rules. The first has v looked at again. */
void reducer_touch(Reducer *reducer, int v);
bool reducer_was_touched(Reducer *reducer, int v); /* since the last call for v */
void reducer_remember(Reducer *reducer, LiftStep step);
bool reducer_within_budget(Reducer *reducer);

/* Turns an independent set among the vertices left into one of the first graph that weighs `offset`
 * more. */
void reducer_lift(const Reducer *reducer, bool *set);

/* The same, for steps that have outlived their reducer. */
void lift_by_steps(const LiftStep *steps, size_t count, bool *set);

#endif
