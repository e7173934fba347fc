/* Counted work, for budgets that repeat exactly and for polling the monitor at a steady pace.
 * A unit is about one visit to a list entry or a word. */
#ifndef COCLIQUE_RUNS_VERSION1_REDUCE_EFFORT_H
#define COCLIQUE_RUNS_VERSION1_REDUCE_EFFORT_H

#include "base/monitor.h"

enum {
    EFFORT_PER_MISS = 16, /* for a step that is likely to miss the caches */
    EFFORT_BETWEEN_POLLS = 1 << 16,
    EFFORT_AFTER_STOP = 1 << 23, /* what may still go into decent bounds once a stop is seen */
};

typedef struct {
    Monitor *monitor;
    uint64_t spent, polled; /* `polled` stays at the poll that saw the stop */
    bool stopped;
} Effort;

/* Adds `work`, and tells whether a stop has been seen. */
static inline bool effort_stopped(Effort *effort, uint64_t work) {
    effort->spent += work;
    if (!effort->stopped && effort->spent - effort->polled >= EFFORT_BETWEEN_POLLS) {
        effort->polled = effort->spent;
        effort->stopped = monitor_stopped(effort->monitor);
    }
    return effort->stopped;
}

/* The same, but true only when the allowance after the stop is used up as well. */
static inline bool effort_expired(Effort *effort, uint64_t work) {
    return effort_stopped(effort, work) && effort->spent - effort->polled > EFFORT_AFTER_STOP;
}

#endif
