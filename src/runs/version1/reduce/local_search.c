/* No one method suits every graph, so they take turns, in rounds that grow longer. */
#include "runs/version1/reduce/local_search.h"

#include "base/memory.h"
#include "runs/version1/reduce/edge_weighting.h"
#include "runs/version1/reduce/swap_search.h"

typedef enum {
    METHOD_POLISH, /* tabu search from the best set */
    METHOD_TABU,   /* tabu search from nothing */
    METHOD_PENALTY,
    METHOD_EDGES,
    METHODS
} Method;

/* A method's turn lasts its share times the round's unit of work. */
static const uint64_t SHARE[METHODS] = {
    [METHOD_POLISH] = 1,
    [METHOD_TABU] = 4,
    [METHOD_PENALTY] = 2,
    [METHOD_EDGES] = 2,
};
enum {
    FIRST_UNIT_PER_VERTEX = 200,
    LAST_UNIT_PER_VERTEX = 20000,
    UNIT_GROWTH = 4, /* by one part in so many each round */
};

struct LocalSearch {
    const Problem *problem;
    Random random;

    Record best;
    Weight listed_weight; /* of the maximal set in `vertices` */
    int *vertices, count;
    int *order; /* the vertices, the best weight per conflict first */
    Word *blocked;

    Method method;
    uint64_t unit, left; /* `left` is the work that remains of this turn */

    /* `edges` is made at its first turn, and stays NULL where it does not apply. */
    SwapSearch *swaps;
    EdgeWeighting *edges;
    Record edges_best; /* a record far above its own would leave it stuck among conflicts */
    bool tried[METHODS];
};

typedef struct {
    double merit;
    int vertex;
} Ranked;

static int by_merit(const void *left, const void *right) {
    const Ranked *a = left, *b = right;
    if (a->merit != b->merit) return a->merit > b->merit ? -1 : 1;
    return a->vertex - b->vertex;
}

static bool rank_vertices(LocalSearch *search) {
    const Problem *problem = search->problem;
    Ranked *ranked = NEW(Ranked, problem->vertices);
    if (!ranked) return false;
    for (int v = 0; v < problem->vertices; v++) {
        int degree = bitset_count(problem_conflicts(problem, v), problem->words);
        ranked[v] = (Ranked){(double)problem->weight[v] / (degree + 1), v};
    }
    qsort(ranked, (size_t)problem->vertices, sizeof *ranked, by_merit);
    for (int i = 0; i < problem->vertices; i++) search->order[i] = ranked[i].vertex;
    free(ranked);
    return true;
}

LocalSearch *v1_local_search_create(const Problem *problem, uint64_t seed) {
    LocalSearch *search = NEW(LocalSearch, 1);
    if (!search) return NULL;
    *search = (LocalSearch){.problem = problem,
                            .random = random_seeded(seed),
                            .best.set = NEW(Word, 3 * problem->words),
                            .listed_weight = -1,
                            .vertices = NEW(int, 2 * problem->vertices),
                            .method = METHODS - 1,
                            .swaps = v1_swap_search_create(problem->vertices, &search->random)};
    if (search->best.set && search->vertices && search->swaps) {
        search->blocked = search->best.set + problem->words;
        search->edges_best.set = search->blocked + problem->words;
        search->order = search->vertices + problem->vertices;
        if (rank_vertices(search)) return search;
    }
    v1_local_search_destroy(search);
    return NULL;
}

void v1_local_search_destroy(LocalSearch *search) {
    if (!search) return;
    v1_swap_search_destroy(search->swaps);
    v1_edge_weighting_destroy(search->edges);
    free(search->best.set);
    free(search->vertices);
    free(search);
}

static void block(LocalSearch *search, int v) {
    const Word *conflicts = problem_conflicts(search->problem, v);
    for (int i = 0; i < search->problem->words; i++) search->blocked[i] |= conflicts[i];
}

/* Makes a new best set maximal, greedily, and lists it. Returns the work. */
static uint64_t publish_best(LocalSearch *search) {
    const Problem *problem = search->problem;
    Record *best = &search->best;
    if (best->weight == search->listed_weight) return 0;
    bitset_copy(search->blocked, best->set, problem->words);
    BITSET_FOR_EACH (v, best->set, problem->words) block(search, v);
    for (int i = 0; i < problem->vertices; i++) {
        int v = search->order[i];
        if (bitset_has(search->blocked, v)) continue;
        bitset_add(best->set, v);
        best->weight += problem->weight[v];
        block(search, v);
    }
    search->count = bitset_list(best->set, problem->words, search->vertices);
    search->listed_weight = best->weight;
    return (uint64_t)problem->vertices + (uint64_t)(search->count * problem->words);
}

static void begin_round(LocalSearch *search) {
    uint64_t vertices = (uint64_t)search->problem->vertices;
    uint64_t grown = search->unit + search->unit / UNIT_GROWTH;
    search->unit =
        MIN(MAX(grown, FIRST_UNIT_PER_VERTEX * vertices), LAST_UNIT_PER_VERTEX * vertices);
}

static uint64_t begin_turn(LocalSearch *search) {
    const Problem *problem = search->problem;
    Method method = search->method = (search->method + 1) % METHODS;
    if (method == 0) begin_round(search);
    search->left = SHARE[method] * search->unit;
    bool first = !search->tried[method];
    search->tried[method] = true;
    uint64_t work = 0;
    switch (method) {
    case METHOD_POLISH:
        return v1_swap_search_start(search->swaps, problem, STRATEGY_POLISH, search->best.set);
    case METHOD_TABU:
        return v1_swap_search_start(search->swaps, problem, STRATEGY_TABU, NULL);
    case METHOD_PENALTY:
        return v1_swap_search_start(search->swaps, problem, STRATEGY_PENALTY, NULL);
    default:
        if (first)
            search->edges =
                v1_edge_weighting_create(problem, search->best.set, &search->random, &work);
        return work;
    }
}

static uint64_t run_method(LocalSearch *search, uint64_t work, Weight enough) {
    if (search->method != METHOD_EDGES)
        return v1_swap_search_run(search->swaps, work, enough, &search->best);
    if (!search->edges) return 0;
    Record *own = &search->edges_best;
    uint64_t spent = v1_edge_weighting_run(search->edges, work, enough, own);
    record_offer(&search->best, own->set, own->weight, search->problem->words);
    return spent;
}

uint64_t v1_local_search_run(LocalSearch *search, uint64_t work, Weight enough) {
    uint64_t spent = publish_best(search);
    /* A set with every vertex cannot be bettered. */
    if (search->count == search->problem->vertices) return MAX(spent, work);
    while (spent < work && search->best.weight < enough) {
        if (!search->left) {
            spent += begin_turn(search);
            continue;
        }
        uint64_t slice = MIN(work - spent, search->left);
        uint64_t used = run_method(search, slice, enough);
        /* A method that hands back early has given up its turn. */
        search->left = used < slice || used > search->left ? 0 : search->left - used;
        spent += used;
    }
    return spent + publish_best(search);
}

Weight v1_local_search_best(const LocalSearch *search, const int **vertices, int *count) {
    *vertices = search->vertices;
    *count = search->count;
    return search->best.weight;
}
