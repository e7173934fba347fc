#include "check/rules/remainder.h"

#include "base/random.h"
#include "check/rules/bits.h"

/* Looking a pair up costs about as much as reading this many entries of a list. */
enum { LOOK_UP_COST = 16 };

/* The slot that holds the key, or the empty one where it belongs. */
static uint64_t *pairs_slot(const Pairs *pairs, uint64_t key) {
    size_t at = mix_bits(key) & (pairs->slots - 1);
    while (pairs->slot[at] && pairs->slot[at] != key) at = (at + 1) & (pairs->slots - 1);
    return &pairs->slot[at];
}

/* Not 0, as u and v differ. */
static uint64_t pair_key(int u, int v) { return (uint64_t)MAX(u, v) << 32 | (uint64_t)MIN(u, v); }

static bool pairs_have(const Pairs *pairs, int u, int v) {
    return pairs->count && *pairs_slot(pairs, pair_key(u, v));
}

static void pairs_reserve(Pairs *pairs, size_t count) {
    if (3 * count < 2 * pairs->slots) return;
    Pairs larger = {.count = pairs->count, .slots = 16};
    while (3 * count >= 2 * larger.slots) larger.slots *= 2;
    CREATE(larger.slot, larger.slots);
    for (size_t at = 0; at < pairs->slots; at++)
        if (pairs->slot[at]) *pairs_slot(&larger, pairs->slot[at]) = pairs->slot[at];
    free(pairs->slot);
    *pairs = larger;
}

/* Lists every edge from both ends, and then turns those lists over, which sorts them. */
static void create_graph(Remainder *graph, const int *ends, size_t count) {
    CREATE(graph->start, graph->vertices + 1);
    CREATE(graph->adjacent, count);
    size_t *start = graph->start, *next = NEW(size_t, graph->vertices);
    int *unsorted = NEW(int, count);
    bool room = next && unsorted;
    if (room) {
        for (size_t i = 0; i < count; i++) start[ends[i] + 1] += ends[i] != ends[i ^ 1];
        for (int v = 0; v < graph->vertices; v++) start[v + 1] += next[v] = start[v];
        for (size_t i = 0; i < count; i++)
            if (ends[i] != ends[i ^ 1]) unsorted[next[ends[i]]++] = ends[i ^ 1];
        for (int v = 0; v < graph->vertices; v++) next[v] = start[v];
        for (int v = 0; v < graph->vertices; v++)
            for (size_t i = start[v]; i < start[v + 1]; i++)
                graph->adjacent[next[unsorted[i]]++] = v;
    }
    free(next);
    free(unsorted);
    OR_NO_MEMORY(room);
}

static size_t degree(const Remainder *graph, int v) {
    return graph->start[v + 1] - graph->start[v];
}

static bool has_edge(const Remainder *graph, int u, int v) {
    size_t low = graph->start[u], high = graph->start[u + 1];
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (graph->adjacent[middle] == v) return true;
        if (graph->adjacent[middle] < v)
            low = middle + 1;
        else
            high = middle;
    }
    return false;
}

/* Cell number sum of (a_i - 1) n^(d - i) has the coordinates (a_1, ..., a_d). */
static void create_board(Remainder *graph, int side, int dimension) {
    REQUIRE(side > 0 && dimension > 0 && dimension <= CHECK_MAX_DIMENSION,
            "there is no such board");
    graph->vertices = 1;
    for (int i = 0; i < dimension; i++) {
        REQUIRE(graph->vertices <= CHECK_MAX_CELLS / side, "the board has more than %d cells",
                CHECK_MAX_CELLS);
        graph->vertices *= side;
    }
    CREATE(graph->coordinates, graph->vertices * dimension);
    for (int cell = 0; cell < graph->vertices; cell++)
        for (int i = dimension - 1, rest = cell; i >= 0; i--, rest /= side)
            graph->coordinates[cell * dimension + i] = rest % side + 1;
}

/* Definition 1 of the paper: two different cells attack each other if, for some integer m, every
 * a_i - b_i is -m, 0 or m. That is, the differences that are not 0 all have one size. */
static bool attack(const int *a, const int *b, int dimension) {
    int m = 0;
    for (int i = 0; i < dimension; i++) {
        int distance = abs(a[i] - b[i]);
        if (distance && m && distance != m) return false;
        if (distance) m = distance;
    }
    return m != 0;
}

void remainder_create(Remainder *graph, const CheckInstance *instance) {
    *graph = (Remainder){.instance = instance, .vertices = instance->vertices};
    if (instance->side)
        create_board(graph, instance->side, instance->dimension);
    else
        create_graph(graph, instance->ends, 2 * instance->edges);
    CREATE(graph->weight, graph->vertices);
    CREATE(graph->place, graph->vertices);
    for (int v = 0; v < graph->vertices; v++) {
        int64_t weight = graph->weight[v] = instance->weights ? instance->weights[v] : 1;
        REQUIRE(weight > 0 && weight <= INT64_MAX / 2 - graph->total,
                "the weights must be positive and sum to less than 2^62");
        graph->total += weight;
        list_add(&graph->left, v);
    }
}

void remainder_destroy(Remainder *graph) {
    for (int v = 0; graph->gained && v < graph->vertices; v++) free(graph->gained[v].vertex);
    free(graph->gained);
    free(graph->coordinates);
    free(graph->start);
    free(graph->adjacent);
    free(graph->added.slot);
    free(graph->weight);
    free(graph->left.vertex);
    free(graph->place);
}

static bool given_conflict(const Remainder *graph, int u, int v) {
    int d = graph->instance->dimension;
    bool adjacent = graph->coordinates
                        ? attack(graph->coordinates + u * d, graph->coordinates + v * d, d)
                    : degree(graph, u) < degree(graph, v) ? has_edge(graph, u, v)
                                                          : has_edge(graph, v, u);
    return adjacent != graph->instance->complement;
}

bool remainder_conflict(const Remainder *graph, int u, int v) {
    return u != v && (given_conflict(graph, u, v) || pairs_have(&graph->added, u, v));
}

void remainder_add_conflict(Remainder *graph, int u, int v) {
    if (u == v || remainder_conflict(graph, u, v)) return;
    if (!graph->gained) CREATE(graph->gained, graph->vertices);
    list_add(&graph->gained[u], v);
    list_add(&graph->gained[v], u);
    pairs_reserve(&graph->added, graph->added.count + 1);
    *pairs_slot(&graph->added, pair_key(u, v)) = pair_key(u, v);
    graph->added.count++;
}

static const List *drop_deleted(const Remainder *graph, List *list) {
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++)
        if (graph->weight[list->vertex[i]]) list->vertex[kept++] = list->vertex[i];
    list->count = kept;
    return list;
}

/* The edges of a graph give the conflicts, or in a clique problem the other pairs. Only the
 * opposite question, or a board, needs a look at every vertex. */
void remainder_list(Remainder *graph, int v, bool conflicting, List *list) {
    list->count = 0;
    if (graph->coordinates || conflicting == graph->instance->complement) {
        const List *left = drop_deleted(graph, &graph->left);
        for (size_t i = 0; i < left->count; i++)
            if (left->vertex[i] != v &&
                remainder_conflict(graph, left->vertex[i], v) == conflicting)
                list_add(list, left->vertex[i]);
        return;
    }
    for (size_t i = graph->start[v]; i < graph->start[v + 1]; i++) {
        int u = graph->adjacent[i];
        bool repeat = i > graph->start[v] && graph->adjacent[i - 1] == u;
        if (graph->weight[u] && !repeat && !pairs_have(&graph->added, u, v)) list_add(list, u);
    }
    if (!conflicting || !graph->gained) return;
    const List *gained = drop_deleted(graph, &graph->gained[v]);
    for (size_t i = 0; i < gained->count; i++) list_add(list, gained->vertex[i]);
}

/* Sets place[v] to one more than the position of v. */
static void mark_places(Remainder *graph, const List *list) {
    for (size_t i = 0; i < list->count; i++) {
        REQUIRE(!graph->place[list->vertex[i]], "vertex %d is listed twice", list->vertex[i]);
        graph->place[list->vertex[i]] = (int)i + 1;
    }
}

/* Fills in row i up to the diagonal: pair by pair, or from the vertex's lists if those are short.
 */
static void fill_row(const Remainder *graph, const List *list, int i, uint64_t *row) {
    int v = list->vertex[i];
    bool complement = graph->instance->complement;
    if (graph->coordinates || degree(graph, v) >= LOOK_UP_COST * (size_t)i) {
        for (int j = 0; j < i; j++)
            bit_assign(row, j, remainder_conflict(graph, list->vertex[j], v));
        return;
    }
    for (int j = 0; complement && j < i; j++) bit_assign(row, j, true);
    for (size_t k = graph->start[v]; k < graph->start[v + 1]; k++) {
        int j = graph->place[graph->adjacent[k]] - 1;
        if (j >= 0 && j < i) bit_assign(row, j, !complement);
    }
    for (size_t k = 0; graph->gained && k < graph->gained[v].count; k++) {
        int j = graph->place[graph->gained[v].vertex[k]] - 1;
        if (j >= 0 && j < i) bit_assign(row, j, true);
    }
}

void remainder_matrix(Remainder *graph, const List *list, uint64_t *matrix, int words) {
    mark_places(graph, list);
    for (int i = 0; i < (int)list->count; i++) {
        uint64_t *row = matrix + (size_t)i * (size_t)words;
        fill_row(graph, list, i, row);
        FOR_EACH_BIT (j, row, words) bit_assign(matrix + (size_t)j * (size_t)words, i, true);
    }
    for (size_t i = 0; i < list->count; i++) graph->place[list->vertex[i]] = 0;
}

int64_t remainder_weigh_solution(Remainder *graph, const List *solution) {
    const CheckInstance *instance = graph->instance;
    bool by_pairs = graph->coordinates || instance->complement;
    mark_places(graph, solution);
    for (size_t i = 0; !by_pairs && i < instance->edges; i++) {
        int u = instance->ends[2 * i], v = instance->ends[2 * i + 1];
        REQUIRE(u == v || !graph->place[u] || !graph->place[v],
                "vertices %d and %d of the solution conflict", u, v);
    }
    int64_t weight = 0;
    for (size_t i = 0; i < solution->count; i++) {
        int v = solution->vertex[i];
        for (size_t j = 0; by_pairs && j < i; j++)
            REQUIRE(!given_conflict(graph, solution->vertex[j], v),
                    "vertices %d and %d of the solution conflict", solution->vertex[j], v);
        weight += instance->weights ? instance->weights[v] : 1;
    }
    return weight;
}
