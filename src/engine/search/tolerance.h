/* How far an upper bound may stay above the best set. */
#ifndef COCLIQUE_ENGINE_SEARCH_TOLERANCE_H
#define COCLIQUE_ENGINE_SEARCH_TOLERANCE_H

#include "graph/graph.h"

enum { WHOLE_GAP = 1000000000 };

/* For the whole instance. The larger of the two gaps counts. */
typedef struct {
    Weight absolute; /* at most the total weight */
    int relative;    /* in parts of WHOLE_GAP of the set's weight; at most the whole */
    Weight total;    /* unless 0, `relative` is of what the set leaves of this: a cover */
} Gap;

/* For a problem that is a part of the instance. Zeroed, it allows nothing. */
typedef struct {
    Gap gap;
    int copies;          /* of the problem */
    Weight lower, upper; /* on the rest */
} Tolerance;

/* The highest bound on the problem that will do beside a set of this weight. It never falls as the
 * weight grows. */
static inline Weight tolerance_limit(const Tolerance *tolerance, Weight weight) {
    const Gap *gap = &tolerance->gap;
    if (!gap->absolute && !gap->relative) return weight;
    Weight lower = tolerance->lower + tolerance->copies * weight;
    Weight value = gap->total ? gap->total - lower : lower;
    Weight share =
        value / WHOLE_GAP * gap->relative + value % WHOLE_GAP * gap->relative / WHOLE_GAP;
    Weight upper = lower + (share > gap->absolute ? share : gap->absolute);
    Weight limit = (upper - tolerance->upper) / tolerance->copies;
    return limit > weight ? limit : weight;
}

#endif
