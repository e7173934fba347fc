#include "runs/version1/reduce/edge_weighting.h"

#include <math.h>

#include "base/memory.h"

enum {
    MAX_ARCS = 1 << 21, /* 12 MB */
    LANES = 32,         /* independent minima, so that the scan vectorises */
    UNIT = 8,           /* what an edge of weight 1 costs the heaviest vertex, with weights */
    MAX_UNIT = 512,
    FORGET_AT = 2, /* forget when the mean edge weight reaches vertices / FORGET_AT */
    STEP_WORK = 200,
};
static const float REMEMBERED = 0.3F;

/* Added to the cost of a vertex that may not enter. Costs are whole numbers, and exact below it;
 * they only steer, so larger ones do no harm. */
static const float BARRED = 0x1p23F;

enum { NONE = -1 };

typedef struct {
    int end[2];
    int arc[2]; /* arc[i] leads to end[i] */
} Conflict;

struct EdgeWeighting {
    const Problem *problem;
    Random *random;
    int *start; /* the arcs from v are start[v] .. start[v + 1] */
    uint16_t *head;
    float *price; /* of an arc: its edge's weight times the unit of its head */
    float *unit;  /* inverse to the vertex's weight */
    float *cost;  /* the prices of the arcs from the set to this vertex; padded to whole LANES */
    uint64_t *moved_at;
    bool *disturbed; /* a neighbour has moved since the vertex entered, so it may leave */

    Word *set;
    Weight weight;
    Conflict *conflict;
    size_t conflicts, conflict_capacity;
    int last_out;
    uint64_t step, work;
    int64_t raises_left; /* before the weights are forgotten */
};

void v1_edge_weighting_destroy(EdgeWeighting *search) {
    if (!search) return;
    free(search->start);
    free(search->head);
    free(search->price);
    free(search->unit);
    free(search->cost);
    free(search->moved_at);
    free(search->disturbed);
    free(search->set);
    free(search->conflict);
    free(search);
}

static int padded(int vertices) { return (vertices + LANES - 1) / LANES * LANES; }

static void spread(EdgeWeighting *search, int v, float sign) {
    const uint16_t *restrict head = search->head;
    const float *restrict price = search->price;
    float *restrict cost = search->cost;
    int first = search->start[v], end = search->start[v + 1];
    for (int arc = first; arc < end; arc++) cost[head[arc]] += sign * price[arc];
    cost[v] += sign * BARRED;
    search->work += (uint64_t)(end - first);
}

/* Scales every edge weight, to at least 1, and works the costs out anew. */
static void forget(EdgeWeighting *search, float kept) {
    int vertices = search->problem->vertices, arcs = search->start[vertices];
    for (int arc = 0; arc < arcs; arc++) {
        float unit = search->unit[search->head[arc]];
        search->price[arc] = unit * (float)MAX(1, (int64_t)(search->price[arc] / unit * kept));
    }
    for (int v = 0; v < padded(vertices); v++) search->cost[v] = v < vertices ? 0 : INFINITY;
    BITSET_FOR_EACH (v, search->set, search->problem->words) spread(search, v, 1);
    search->raises_left = (int64_t)arcs / 2 * (vertices / FORGET_AT + 1);
    search->work += 2 * (uint64_t)arcs;
}

static void list_arcs(EdgeWeighting *search) {
    const Problem *problem = search->problem;
    double heaviest = (double)problem_max_weight(problem);
    bool weighted = false;
    for (int v = 0, arc = 0; v < problem->vertices; v++) {
        weighted |= problem->weight[v] != problem->weight[0];
        const Word *conflicts = problem_conflicts(problem, v);
        for (int i = 0; i < problem->words; i++)
            for (Word word = conflicts[i]; word; word &= word - 1)
                search->head[arc++] = (uint16_t)(i * 64 + __builtin_ctzll(word));
        search->start[v + 1] = arc;
    }
    for (int v = 0; v < problem->vertices; v++) {
        double unit = fmin(MAX_UNIT, round(UNIT * heaviest / (double)problem->weight[v]));
        search->unit[v] = weighted ? (float)unit : 1;
    }
}

EdgeWeighting *v1_edge_weighting_create(const Problem *problem, const Word *set, Random *random,
                                        uint64_t *work) {
    int vertices = problem->vertices, arcs = 0;
    for (int v = 0; v < vertices && arcs <= MAX_ARCS; v++) {
        arcs += bitset_count(problem_conflicts(problem, v), problem->words);
        *work += 3 * (uint64_t)problem->words;
    }
    EdgeWeighting *search = arcs && arcs <= MAX_ARCS ? NEW(EdgeWeighting, 1) : NULL;
    if (!search) return NULL;
    *search = (EdgeWeighting){.problem = problem,
                              .random = random,
                              .start = NEW(int, vertices + 1),
                              .head = NEW(uint16_t, arcs),
                              .price = NEW(float, arcs),
                              .unit = NEW(float, vertices),
                              .cost = NEW(float, padded(vertices)),
                              .moved_at = NEW(uint64_t, vertices),
                              .disturbed = NEW(bool, vertices),
                              .set = NEW(Word, problem->words),
                              .last_out = NONE};
    if (!search->start || !search->head || !search->price || !search->unit || !search->cost ||
        !search->moved_at || !search->disturbed || !search->set) {
        v1_edge_weighting_destroy(search);
        return NULL;
    }
    list_arcs(search);
    bitset_copy(search->set, set, problem->words);
    BITSET_FOR_EACH (v, set, problem->words) search->weight += problem->weight[v];
    forget(search, 0);
    *work += search->work + 2 * (uint64_t)arcs;
    return search;
}

static int find_arc(const EdgeWeighting *search, int from, int to) {
    int arc = search->start[from];
    for (int span = search->start[from + 1] - arc; span > 1; span -= span / 2)
        arc += search->head[arc + span / 2] <= to ? span / 2 : 0;
    return arc;
}

/* Leaves the vertex out if there is no memory for its conflicts. */
static void enter(EdgeWeighting *search, int v) {
    size_t most = search->conflicts + (size_t)(search->start[v + 1] - search->start[v]);
    if (most > search->conflict_capacity &&
        !RESERVE(search->conflict, search->conflict_capacity, most))
        return;
    const Word *conflicts = problem_conflicts(search->problem, v);
    for (int i = 0; i < search->problem->words; i++)
        for (Word word = conflicts[i] & search->set[i]; word; word &= word - 1) {
            int u = i * 64 + __builtin_ctzll(word);
            search->conflict[search->conflicts++] =
                (Conflict){{u, v}, {find_arc(search, v, u), find_arc(search, u, v)}};
            search->disturbed[u] = true;
        }
    bitset_add(search->set, v);
    search->weight += search->problem->weight[v];
    search->disturbed[v] = false;
    search->moved_at[v] = search->step;
    spread(search, v, 1);
}

static void leave(EdgeWeighting *search, int v) {
    for (size_t i = search->conflicts; i-- > 0;) {
        const int *end = search->conflict[i].end;
        if (end[0] != v && end[1] != v) continue;
        search->disturbed[end[0] + end[1] - v] = true;
        search->conflict[i] = search->conflict[--search->conflicts];
    }
    bitset_remove(search->set, v);
    search->weight -= search->problem->weight[v];
    search->moved_at[v] = search->step;
    search->last_out = v;
    spread(search, v, -1);
}

static void lane_minima(const float *restrict cost, int count, float *restrict minimum) {
    for (int lane = 0; lane < LANES; lane++) minimum[lane] = cost[lane];
    for (const float *row = cost + LANES; row < cost + count; row += LANES)
#pragma omp simd
        for (int lane = 0; lane < LANES; lane++)
            minimum[lane] = minimum[lane] < row[lane] ? minimum[lane] : row[lane];
}

/* The cheapest vertex outside the set but the last to leave; among equals, the longest unmoved. */
static int cheapest(EdgeWeighting *search) {
    int vertices = search->problem->vertices, chosen = NONE;
    float *cost = search->cost, minimum[LANES], least = INFINITY;
    if (search->last_out != NONE) cost[search->last_out] += BARRED;
    lane_minima(cost, padded(vertices), minimum);
    for (int lane = 0; lane < LANES; lane++) least = least < minimum[lane] ? least : minimum[lane];
    for (int lane = 0; lane < LANES; lane++) {
        if (minimum[lane] > least) continue;
        for (int v = lane; v < vertices; v += LANES)
            if (cost[v] <= least && !bitset_has(search->set, v) &&
                (chosen == NONE || search->moved_at[v] < search->moved_at[chosen]))
                chosen = v;
        search->work += (uint64_t)vertices / LANES;
    }
    if (search->last_out != NONE) cost[search->last_out] -= BARRED;
    search->last_out = NONE;
    search->work += STEP_WORK + (uint64_t)vertices / 8;
    return chosen;
}

/* The costlier end of a random conflict. */
static int choose_leaver(EdgeWeighting *search) {
    const int *end = search->conflict[random_below(search->random, (int)search->conflicts)].end;
    int u = end[0], v = end[1];
    if (search->disturbed[u] != search->disturbed[v]) return search->disturbed[u] ? u : v;
    if (search->cost[u] != search->cost[v]) return search->cost[u] > search->cost[v] ? u : v;
    return search->moved_at[u] < search->moved_at[v] ? u : v;
}

static void raise_conflicts(EdgeWeighting *search) {
    for (size_t i = 0; i < search->conflicts; i++)
        for (int side = 0; side < 2; side++) {
            int v = search->conflict[i].end[side];
            search->price[search->conflict[i].arc[side]] += search->unit[v];
            search->cost[v] += search->unit[v];
        }
    search->work += 5 * search->conflicts;
    search->raises_left -= (int64_t)search->conflicts;
    if (search->raises_left < 0) forget(search, REMEMBERED);
}

static void take_step(EdgeWeighting *search, Record *record) {
    search->step++;
    int entering = cheapest(search);
    if (entering != NONE)
        enter(search, entering);
    else if (search->conflicts)
        leave(search, choose_leaver(search));
    while (search->conflicts) {
        int v = choose_leaver(search);
        if (search->weight - search->problem->weight[v] <= record->weight) break;
        leave(search, v);
    }
    if (!search->conflicts)
        record_offer(record, search->set, search->weight, search->problem->words);
    raise_conflicts(search);
}

uint64_t v1_edge_weighting_run(EdgeWeighting *search, uint64_t work, Weight enough,
                               Record *record) {
    search->work = 0;
    while (search->work < work && record->weight < enough) take_step(search, record);
    return search->work;
}
