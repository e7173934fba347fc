#include "engine/heuristic/subgroup.h"

#include "base/memory.h"

enum {
    ELEMENTS = 6,        /* kept for product replacement */
    WARM_UP = 30,        /* products before the first draw */
    MAX_GENERATORS = 4,  /* of a subgroup */
    TRIES = 4,           /* for each generator */
    MIN_CLEAN_SHARE = 8, /* at least one vertex in so many lies in a clean orbit */
    MAX_ORBITS = 8192,   /* 8 MB */
};

/* Searching a quotient with more of the vertices than this is little better than the problem. */
static const double MAX_ORBIT_SHARE = 0.75;

enum { NONE = -1 };

struct SubgroupSampler {
    const Problem *problem;
    Random *random;
    int *element[ELEMENTS], *walker; /* members of the group */
    int *merged, *scratch;
    int *storage;
};

/* Follows `permutation` by `then`. They are different arrays. */
static void compose(int *permutation, const int *then, int vertices) {
    for (int v = 0; v < vertices; v++) permutation[v] = then[permutation[v]];
}

/* One step of product replacement. A generator is mixed in each time, so that the walk reaches the
 * whole group however many there are. */
static void stir(SubgroupSampler *sampler, uint64_t *work) {
    const Permutations *generators = &sampler->problem->symmetries;
    int vertices = sampler->problem->vertices;
    int changed = random_below(sampler->random, ELEMENTS);
    int other = (changed + 1 + random_below(sampler->random, ELEMENTS - 1)) % ELEMENTS;
    size_t generator = (size_t)random_below(sampler->random, generators->count);
    compose(sampler->element[changed], sampler->element[other], vertices);
    compose(sampler->element[other], generators->image + generator * (size_t)vertices, vertices);
    compose(sampler->walker, sampler->element[changed], vertices);
    *work += 2 * (uint64_t)vertices;
}

SubgroupSampler *subgroup_sampler_create(const Problem *problem, Random *random, uint64_t *work) {
    int vertices = problem->vertices;
    SubgroupSampler *sampler = NEW(SubgroupSampler, 1);
    int *storage = NEW(int, (ELEMENTS + 3) * vertices);
    if (!sampler || !storage) {
        free(sampler);
        free(storage);
        return NULL;
    }
    *sampler = (SubgroupSampler){.problem = problem, .random = random, .storage = storage};
    for (int i = 0; i <= ELEMENTS; i++)
        for (int v = 0; v < vertices; v++) storage[i * vertices + v] = v;
    for (int i = 0; i < ELEMENTS; i++) sampler->element[i] = storage + i * vertices;
    sampler->walker = storage + ELEMENTS * vertices;
    sampler->merged = sampler->walker + vertices;
    sampler->scratch = sampler->merged + vertices;
    for (int i = 0; i < WARM_UP; i++) stir(sampler, work);
    return sampler;
}

void subgroup_sampler_destroy(SubgroupSampler *sampler) {
    if (sampler) free(sampler->storage);
    free(sampler);
}

static int find_leader(int *leader, int v) {
    while (leader[v] != v) v = leader[v] = leader[leader[v]];
    return v;
}

static void unite(int *leader, int u, int v) {
    u = find_leader(leader, u);
    v = find_leader(leader, v);
    leader[MAX(u, v)] = MIN(u, v);
}

/* An exponent that leaves the walker a small order: it divides the length of a random cycle, mostly
 * with a prime quotient. */
static int random_exponent(SubgroupSampler *sampler) {
    int first = random_below(sampler->random, sampler->problem->vertices), length = 1;
    for (int v = sampler->walker[first]; v != first; v = sampler->walker[v]) length++;
    int exponent = 1, divisors = 0;
    for (int order = 2; order <= length; order++)
        if (length % order == 0 && random_below(sampler->random, ++divisors) == 0)
            exponent = length / order;
    return exponent;
}

/* Sets `merged` to the orbits of the subgroup with a random power of the walker added. */
static void merge_random_element(SubgroupSampler *sampler, const int *leader, uint64_t *work) {
    int vertices = sampler->problem->vertices, *ahead = sampler->scratch;
    const int *walker = sampler->walker;
    stir(sampler, work);
    int exponent = random_exponent(sampler);
    memcpy(sampler->merged, leader, (size_t)vertices * sizeof *leader);
    for (int v = 0; v < vertices; v++) ahead[v] = NONE;
    for (int first = 0; first < vertices; first++) {
        if (ahead[first] != NONE) continue;
        int image = first;
        for (int i = 0; i < exponent; i++) image = walker[image];
        for (int v = first; ahead[v] == NONE; v = walker[v], image = walker[image]) {
            ahead[v] = image;
            unite(sampler->merged, v, image);
        }
    }
    for (int v = 0; v < vertices; v++) sampler->merged[v] = sampler->merged[sampler->merged[v]];
    *work += 15 * (uint64_t)vertices;
}

/* Numbers the clean orbits and returns how many there are. By symmetry, an orbit has a conflict
 * only if its leader has one. */
static int number_orbits(const Problem *problem, const int *leader, int *orbit) {
    int orbits = 0;
    memset(orbit, 0, (size_t)problem->vertices * sizeof *orbit);
    for (int v = 0; v < problem->vertices; v++)
        if (bitset_has(problem_conflicts(problem, leader[v]), v)) orbit[leader[v]] = NONE;
    for (int v = 0; v < problem->vertices; v++)
        orbit[v] = leader[v] != v || orbit[v] == NONE ? orbit[leader[v]] : orbits++;
    return orbits;
}

/* The number of clean orbits, or 0 if they hold too few of the vertices. */
static int useful_orbits(SubgroupSampler *sampler, const int *leader) {
    int vertices = sampler->problem->vertices, clean = 0;
    int orbits = number_orbits(sampler->problem, leader, sampler->scratch);
    for (int v = 0; v < vertices; v++) clean += sampler->scratch[v] != NONE;
    return clean * MIN_CLEAN_SHARE >= vertices ? orbits : 0;
}

bool subgroup_draw(SubgroupSampler *sampler, int *leader, uint64_t *work) {
    int vertices = sampler->problem->vertices, orbits = vertices;
    int wanted = 1 + random_below(sampler->random, MAX_GENERATORS);
    for (int v = 0; v < vertices; v++) leader[v] = v;
    for (int tries = TRIES * wanted; tries > 0 && wanted > 0; tries--) {
        merge_random_element(sampler, leader, work);
        int merged = useful_orbits(sampler, sampler->merged);
        if (merged == 0 || merged == orbits) continue;
        memcpy(leader, sampler->merged, (size_t)vertices * sizeof *leader);
        orbits = merged;
        wanted--;
    }
    return orbits <= MAX_ORBITS && orbits <= MAX_ORBIT_SHARE * vertices;
}

/* Two orbits conflict if the leader of one conflicts with any member of the other. */
static void connect_orbit(Quotient *quotient, const Problem *problem, int leader, uint64_t *work) {
    const Word *conflicts = problem_conflicts(problem, leader);
    Word *row = problem_conflicts(&quotient->problem, quotient->orbit[leader]);
    uint64_t degree = 0;
    for (int i = 0, words = problem->words; i < words; i++)
        for (Word word = conflicts[i] & quotient->clean[i]; word; word &= word - 1, degree++)
            bitset_add(row, quotient->orbit[i * 64 + __builtin_ctzll(word)]);
    *work += 3 * degree + 5 * (uint64_t)problem->words;
    uint64_t weight = (uint64_t)quotient->problem.weight[quotient->orbit[leader]];
    quotient->kind += mix_bits(mix_bits(weight) + degree);
}

bool quotient_create(Quotient *quotient, const Problem *problem, const int *leader,
                     uint64_t *work) {
    *quotient =
        (Quotient){.orbit = NEW(int, problem->vertices), .clean = NEW(Word, problem->words)};
    Problem *small = &quotient->problem;
    if (!quotient->orbit || !quotient->clean ||
        !problem_create(small, number_orbits(problem, leader, quotient->orbit), NULL)) {
        quotient_destroy(quotient);
        return false;
    }
    memset(small->weight, 0, (size_t)small->vertices * sizeof *small->weight);
    for (int v = 0; v < problem->vertices; v++) {
        if (quotient->orbit[v] == NONE) continue;
        small->weight[quotient->orbit[v]] += problem->weight[v];
        bitset_add(quotient->clean, v);
    }
    BITSET_FOR_EACH (v, quotient->clean, problem->words)
        if (leader[v] == v) connect_orbit(quotient, problem, v, work);
    *work += 10 * (uint64_t)problem->vertices;
    return true;
}

void quotient_destroy(Quotient *quotient) {
    problem_destroy(&quotient->problem);
    free(quotient->orbit);
    free(quotient->clean);
    *quotient = (Quotient){0};
}

void quotient_lift(const Quotient *quotient, const Problem *problem, const Word *orbits,
                   Word *set) {
    bitset_clear(set, problem->words);
    for (int v = 0; v < problem->vertices; v++)
        if (quotient->orbit[v] != NONE && bitset_has(orbits, quotient->orbit[v]))
            bitset_add(set, v);
}
