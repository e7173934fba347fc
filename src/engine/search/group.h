/* Permutation groups as the search needs them: a small group listed in full, and the stabiliser of
 * a vertex in a group of any size.
 */
#ifndef COCLIQUE_ENGINE_SEARCH_GROUP_H
#define COCLIQUE_ENGINE_SEARCH_GROUP_H

#include "base/monitor.h"
#include "base/random.h"
#include "graph/problem.h"

typedef struct {
    int order;       /* 0 if the group is trivial or too large to list */
    uint16_t *image; /* element g maps v to image[g * items + v]; element 0 is the identity */
    int *inverse;    /* of each element */
} ListedGroup;

/* False when out of memory. A stop leaves the list empty. */
bool group_list(ListedGroup *group, const Problem *problem, Monitor *monitor);
void group_destroy(ListedGroup *group);

/* Each generator is followed by its inverse. */
typedef struct {
    int count, vertices;
    int *image;
    size_t capacity;
} Generators;

static inline int *generator_image(const Generators *generators, int index) {
    return generators->image + 2 * (size_t)index * (size_t)generators->vertices;
}

static inline int *generator_inverse(const Generators *generators, int index) {
    return generator_image(generators, index) + generators->vertices;
}

bool generators_add(Generators *generators, const int *image);

/* Random elements of the stabiliser of `vertex` that move some candidate. They nearly always have
 * the orbits of the whole stabiliser, and any subgroup is sound. `scratch` holds 4 ints a vertex.
 * Adds its effort to `work`. False when out of memory. */
bool generators_stabilise(Generators *stabiliser, const Generators *group, int vertex,
                          const Word *candidates, Random *random, int *scratch, uint64_t *work);

/* Names each vertex's orbit by its least member. `queue` holds an int a vertex. */
void generators_orbits(const Generators *generators, int *orbit, int *queue);

#endif
