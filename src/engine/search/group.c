#include "engine/search/group.h"

#include "base/memory.h"

enum {
    MAX_LISTED_ORDER = 4096,
    MAX_LISTED_ENTRIES = 16 << 20,
    SLOTS = 4 * MAX_LISTED_ORDER,
    STABILISER_SAMPLES = 8,
};

/* The hash slot that holds the permutation's index plus one, or the empty slot where it belongs. */
static int *find_slot(int *slots, const uint16_t *elements, const uint16_t *image,
                      size_t vertices) {
    uint64_t hash = 0;
    for (size_t v = 0; v < vertices; v++)
        hash += image[v] * (uint64_t)(uint32_t)(v * v * 40503 + v);
    size_t at = mix_bits(hash) % SLOTS;
    while (slots[at] &&
           memcmp(elements + (slots[at] - 1) * vertices, image, vertices * sizeof *image) != 0)
        at = (at + 1) % SLOTS;
    return &slots[at];
}

/* Multiplies out until nothing new appears. Returns the order, or 0 beyond `most` elements. */
static int close_group(uint16_t *elements, int most, int *slots, const Problem *problem,
                       Monitor *monitor) {
    size_t vertices = (size_t)problem_items(problem);
    int order = 1;
    for (size_t v = 0; v < vertices; v++) elements[v] = (uint16_t)v;
    *find_slot(slots, elements, elements, vertices) = 1;
    for (int done = 0; done < order; done++) {
        if (monitor_stopped(monitor)) return 0;
        for (int g = 0; g < problem->symmetries.count; g++) {
            const uint16_t *element = elements + done * vertices;
            uint16_t *product = elements + order * vertices;
            for (size_t v = 0; v < vertices; v++)
                product[v] = (uint16_t)problem_image(problem, g, element[v]);
            int *slot = find_slot(slots, elements, product, vertices);
            if (*slot) continue;
            if (order == most) return 0;
            *slot = ++order;
        }
    }
    return order;
}

bool group_list(ListedGroup *group, const Problem *problem, Monitor *monitor) {
    *group = (ListedGroup){0};
    if (!problem->symmetries.count) return true;
    size_t vertices = (size_t)problem_items(problem);
    int most = MIN(MAX_LISTED_ORDER, MAX_LISTED_ENTRIES / problem_items(problem));
    int *slots = NEW(int, SLOTS);
    group->image = NEW(uint16_t, (most + 1) * vertices);
    group->inverse = NEW(int, most);
    bool ok = slots && group->image && group->inverse;
    if (ok) group->order = close_group(group->image, most, slots, problem, monitor);
    for (int g = 0; g < group->order; g++) {
        uint16_t *inverse = group->image + group->order * vertices;
        for (size_t v = 0; v < vertices; v++) inverse[group->image[g * vertices + v]] = (uint16_t)v;
        group->inverse[g] = *find_slot(slots, group->image, inverse, vertices) - 1;
    }
    free(slots);
    if (!group->order) group_destroy(group);
    return ok;
}

void group_destroy(ListedGroup *group) {
    free(group->image);
    free(group->inverse);
    *group = (ListedGroup){0};
}

bool generators_add(Generators *generators, const int *image) {
    size_t size = 2 * (size_t)(generators->count + 1) * (size_t)generators->vertices;
    if (!RESERVE(generators->image, generators->capacity, size)) return false;
    int *copy = generator_image(generators, generators->count);
    int *inverse = generator_inverse(generators, generators->count++);
    for (int v = 0; v < generators->vertices; v++) {
        copy[v] = image[v];
        inverse[image[v]] = v;
    }
    return true;
}

/* Visits the orbit of `vertex` breadth first, among the vertices whose mark is negative. Marks each
 * with `label`, or if that is negative with the generator that led to it. */
static void mark_orbit(const Generators *generators, int vertex, int label, int *mark, int *queue) {
    int reached = 0;
    queue[reached++] = vertex;
    mark[vertex] = MAX(label, 0);
    for (int next = 0; next < reached; next++)
        for (int g = 0; g < generators->count; g++) {
            int image = generator_image(generators, g)[queue[next]];
            if (mark[image] >= 0) continue;
            mark[image] = label < 0 ? g : label;
            queue[reached++] = image;
        }
}

void generators_orbits(const Generators *generators, int *orbit, int *queue) {
    memset(orbit, -1, (size_t)generators->vertices * sizeof *orbit);
    for (int v = 0; v < generators->vertices; v++)
        if (orbit[v] < 0) mark_orbit(generators, v, v, orbit, queue);
}

static void follow_with(int *permutation, const int *next, int vertices, uint64_t *work) {
    for (int v = 0; v < vertices; v++) permutation[v] = next[permutation[v]];
    *work += (uint64_t)vertices;
}

static bool is_useful(const Generators *known, const int *image, const Word *candidates) {
    for (int g = 0; g < known->count; g++)
        if (!memcmp(generator_image(known, g), image, (size_t)known->vertices * sizeof *image))
            return false;
    BITSET_FOR_EACH (v, candidates, bitset_words(known->vertices))
        if (image[v] != v) return true;
    return false;
}

bool generators_stabilise(Generators *stabiliser, const Generators *group, int vertex,
                          const Word *candidates, Random *random, int *scratch, uint64_t *work) {
    int vertices = group->vertices;
    int *via = scratch, *walk = via + vertices, *element = walk + vertices;
    stabiliser->count = 0;
    stabiliser->vertices = vertices;
    memset(via, -1, (size_t)vertices * sizeof *via);
    mark_orbit(group, vertex, -1, via, element + vertices);
    for (int v = 0; v < vertices; v++) walk[v] = v;
    for (int sample = 0; sample < STABILISER_SAMPLES; sample++) {
        for (int step = 0; step < MAX(2 * STABILISER_SAMPLES, group->count); step++)
            if (random_below(random, 2))
                follow_with(walk, generator_image(group, step % group->count), vertices, work);
        /* Schreier's lemma: a random element, led back along the orbit's tree, fixes the vertex. */
        memcpy(element, walk, (size_t)vertices * sizeof *walk);
        while (element[vertex] != vertex)
            follow_with(element, generator_inverse(group, via[element[vertex]]), vertices, work);
        if (is_useful(stabiliser, element, candidates) && !generators_add(stabiliser, element))
            return false;
    }
    return true;
}
