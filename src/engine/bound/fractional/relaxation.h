/* The fractional cover relaxation of one search node, held in the lanes of a vector kernel.
 * Lane 0 is the node itself; each other lane can be a child that has taken one more vertex.
 *
 * Weights are rounded up to whole units, WEIGHT_UNIT for the heaviest vertex, so a bound in units
 * also holds for the true weights.
 */
#ifndef COCLIQUE_ENGINE_BOUND_FRACTIONAL_RELAXATION_H
#define COCLIQUE_ENGINE_BOUND_FRACTIONAL_RELAXATION_H

#include "engine/bound/fractional/lanes.h"

/* One lane's state, in the problem's numbers. Any iterate, even a zeroed one, is a valid start. */
typedef struct {
    int16_t *x; /* of each vertex */
    int count;  /* of the rows with an amount */
    int *row;
    int16_t *y;
    size_t row_capacity, y_capacity;
} Iterate;

typedef struct {
    const Problem *problem;
    const LaneKernel *kernel;
    Weight max_weight;
    int16_t *weight; /* in units */
    const RowPool *pool;
    Lanes lanes;
    Word *live;        /* the columns' vertices that are still candidates */
    int *column;       /* of each live vertex */
    int rounds;        /* of sweeps since loading */
    uint64_t revision; /* grows whenever the working rows change */
    uint64_t work;
    bool out_of_memory; /* the bounds still hold, but may be far too weak */
    int *scratch;       /* for each row, and for each vertex */
} Relaxation;

/* False when out of memory; destroy it either way. */
bool relaxation_create(Relaxation *relaxation, const Problem *problem, const LaneKernel *kernel);
void relaxation_destroy(Relaxation *relaxation);

/* Puts the iterate in every lane, for the node that has taken `chosen`. The pool, which may have
 * more vertices than the candidates, must stay as it is while loaded. */
void relaxation_load(Relaxation *relaxation, const RowPool *pool, const Iterate *iterate,
                     const Word *chosen, const Word *candidates);

/* Copies a lane's iterate out, after a round. */
void relaxation_save(Relaxation *relaxation, int lane, Iterate *iterate);
void iterate_destroy(Iterate *iterate);

/* Takes in the rows that matter, and does one round of sweeps in all lanes. */
void relaxation_improve(Relaxation *relaxation);

/* Removes a vertex from every lane. */
void relaxation_remove(Relaxation *relaxation, int vertex);

/* Starts lane[i] over as the child of lane 0 that takes vertex[i]. */
void relaxation_fork(Relaxation *relaxation, const int *lane, const int *vertex, int count);

/* Starts lane[i] over as lane 0 without the vertices v that have orbit[v] == leader[i]. Such a lane
 * only steers, and must not be logged. */
void relaxation_fork_excluding(Relaxation *relaxation, const int *lane, const int *leader,
                               int count, const int *orbit);

/* The least bound, in units, that leaves hope of adding more than `room`. */
int64_t relaxation_threshold(const Relaxation *relaxation, Weight room);

/* Lane 0's bound as a weight. */
Weight relaxation_bound(const Relaxation *relaxation);

static inline size_t relaxation_place(const Relaxation *relaxation, int index, int lane) {
    return (size_t)index * (size_t)relaxation->kernel->lanes + (size_t)lane;
}

/* Lane 0's gain and primal estimate, from 0 to PRIMAL_UNIT, of a column. */
static inline int relaxation_gain(const Relaxation *relaxation, int column) {
    return relaxation->lanes.gain[relaxation_place(relaxation, column, 0)];
}

static inline int relaxation_primal(const Relaxation *relaxation, int column) {
    int x = relaxation->lanes.x[relaxation_place(relaxation, column, 0)];
    return x < 0 ? 0 : x > PRIMAL_UNIT ? PRIMAL_UNIT : x;
}

#endif
