/* Giving a problem slabs, and what they say about a set or a target. */
#ifndef COCLIQUE_GRAPH_SLABS_H
#define COCLIQUE_GRAPH_SLABS_H

#include "graph/problem.h"

/* Starts a slab, of which there are at most MAX_SLABS. The classes added next are its own. */
bool slabs_add(Slabs *slabs, int limit, int family, Error *error);
bool slabs_add_class(Slabs *slabs, const int *members, int size, Error *error);

/* Once the problem has all its slabs and symmetries. It drops the slabs unless they are as
 * graph/problem.h describes them, and each symmetry maps them to one another. */
bool slabs_finish(Problem *problem, Error *error);

static inline const Word *slab_members(const Problem *problem, int slab) {
    return problem->slabs.members + (size_t)slab * (size_t)problem->words;
}

/* The first slab after the family that begins with slab `first`. */
static inline int slabs_family_end(const Slabs *slabs, int first) {
    int end = first + 1;
    while (end < slabs->count && slabs->slab[end].family == slabs->slab[first].family) end++;
    return end;
}

/* Does every set above `limit` fill some slab? */
bool slabs_must_fill(const Slabs *slabs, Weight limit);

/* Adds the slabs that an independent set fills to it. It has room for every item. */
void slabs_extend(const Problem *problem, Word *set);

#endif
