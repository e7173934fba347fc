/* Counting and listing the optimal sets of a problem, in total and up to its symmetries. */
#ifndef COCLIQUE_ENGINE_SOLVE_COUNT_H
#define COCLIQUE_ENGINE_SOLVE_COUNT_H

#include "engine/solve/solver.h"

typedef struct {
    uint64_t most; /* stop rather than count more sets than this; 0 for no limit */
    /* Hears of each set once, from any thread but one at a time. False stops. Optional. */
    bool (*on_set)(void *context, const int *vertices, int count);
    void *context;

    uint64_t sets;
    int64_t orbits; /* -1 if the group is not known in full, or an orbit is too large to hold */
    bool complete;
} Census;

/* `optimum` must be the problem's. With `prepare`, its rows and symmetries are looked for first. */
bool count_optimal_sets(Solver *solver, Problem *problem, bool prepare, Weight optimum,
                        Census *census);

#endif
