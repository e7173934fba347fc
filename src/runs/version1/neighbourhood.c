#include "runs/version1/neighbourhood.h"

#include "base/memory.h"

enum { SHORT_SORT = 48 };

bool v1_neighbourhood_create(Neighbourhood *neighbourhood, const Degeneracy *order, int capacity,
                             Effort *effort, Error *error) {
    *neighbourhood = (Neighbourhood){.order = order,
                                     .effort = effort,
                                     .rank = NEW(int, capacity),
                                     .slot = NEW(int, order->later.vertices),
                                     .uncovered = NEW(Word, bitset_words(capacity)),
                                     .candidates = NEW(Word, bitset_words(capacity)),
                                     .residue = NEW(Weight, capacity),
                                     .class_weight = NEW(Weight, capacity),
                                     .class_start = NEW(int, capacity + 1)};
    if (!neighbourhood->rank || !neighbourhood->slot || !neighbourhood->uncovered ||
        !neighbourhood->candidates || !neighbourhood->residue || !neighbourhood->class_weight ||
        !neighbourhood->class_start)
        return FAIL_MEMORY(error);
    return problem_create(&neighbourhood->problem, capacity, error);
}

void v1_neighbourhood_destroy(Neighbourhood *neighbourhood) {
    problem_destroy(&neighbourhood->problem);
    free(neighbourhood->rank);
    free(neighbourhood->slot);
    free(neighbourhood->uncovered);
    free(neighbourhood->candidates);
    free(neighbourhood->residue);
    free(neighbourhood->class_weight);
    free(neighbourhood->class_start);
    free(neighbourhood->class_member);
    *neighbourhood = (Neighbourhood){0};
}

/* Builds the problem on the first `count` entries of `rank`. */
static void load(Neighbourhood *neighbourhood, int count) {
    const Graph *later = &neighbourhood->order->later;
    Problem *problem = &neighbourhood->problem;
    const int *rank = neighbourhood->rank;
    int *slot = neighbourhood->slot;
    problem->vertices = count;
    problem->words = bitset_words(count);
    bitset_clear(problem->conflicts, count * problem->words);
    for (int v = 0; v < count; v++) {
        slot[rank[v]] = v + 1;
        problem->weight[v] = later->weight[rank[v]];
        problem->origin[v] = neighbourhood->order->vertex[rank[v]];
        __builtin_prefetch(graph_neighbours(later, rank[v]));
    }
    for (int v = 1; v < count; v++) {
        int degree = graph_degree(later, rank[v]);
        const int *neighbour = graph_neighbours(later, rank[v]);
        for (int i = 0; i < degree; i++)
            if (slot[neighbour[i]]) problem_add_conflict(problem, v, slot[neighbour[i]] - 1);
        neighbourhood->effort->spent += (uint64_t)degree + EFFORT_PER_MISS;
    }
    for (int v = 0; v < count; v++) slot[rank[v]] = 0;
    problem_complement(problem);
}

static int descending(const void *left, const void *right) {
    return *(const int *)right - *(const int *)left;
}

void v1_neighbourhood_load_later(Neighbourhood *neighbourhood, int rank) {
    const Graph *later = &neighbourhood->order->later;
    int count = graph_degree(later, rank), *sorted = neighbourhood->rank;
    for (int i = 0; i < count; i++) {
        int next = graph_neighbours(later, rank)[i], at = i;
        for (; count <= SHORT_SORT && at > 0 && sorted[at - 1] < next; at--)
            sorted[at] = sorted[at - 1];
        sorted[at] = next;
    }
    if (count > SHORT_SORT) qsort(sorted, (size_t)count, sizeof *sorted, descending);
    load(neighbourhood, count);
}

void v1_neighbourhood_load_last(Neighbourhood *neighbourhood, int count) {
    for (int v = 0; v < count; v++)
        neighbourhood->rank[v] = neighbourhood->order->later.vertices - 1 - v;
    load(neighbourhood, count);
}

bool v1_neighbourhood_copy(const Neighbourhood *neighbourhood, Problem *copy, Error *error) {
    const Problem *problem = &neighbourhood->problem;
    if (!problem_create(copy, problem->vertices, error)) return false;
    bitset_copy(copy->conflicts, problem->conflicts, problem->vertices * problem->words);
    memcpy(copy->weight, problem->weight, (size_t)problem->vertices * sizeof *copy->weight);
    memcpy(copy->origin, problem->origin, (size_t)problem->vertices * sizeof *copy->origin);
    return true;
}

/* A class weighs as much as the least residue in it, so it uses up at least one vertex. */
static Weight add_class(Neighbourhood *neighbourhood) {
    const Problem *problem = &neighbourhood->problem;
    Word *candidates = neighbourhood->candidates;
    int start = neighbourhood->class_start[neighbourhood->classes], end = start;
    Weight least = MAX_TOTAL_WEIGHT;
    bitset_copy(candidates, neighbourhood->uncovered, problem->words);
    BITSET_FOR_EACH (v, candidates, problem->words) {
        neighbourhood->class_member[end++] = v;
        least = MIN(least, neighbourhood->residue[v]);
        bitset_intersect(candidates, candidates, problem_conflicts(problem, v), problem->words);
    }
    for (int i = start; i < end; i++) {
        int v = neighbourhood->class_member[i];
        if (!(neighbourhood->residue[v] -= least)) bitset_remove(neighbourhood->uncovered, v);
    }
    neighbourhood->class_weight[neighbourhood->classes++] = least;
    neighbourhood->class_start[neighbourhood->classes] = end;
    return least;
}

Weight v1_neighbourhood_colour(Neighbourhood *neighbourhood, Weight room) {
    const Problem *problem = &neighbourhood->problem;
    memcpy(neighbourhood->residue, problem->weight, (size_t)problem->vertices * sizeof(Weight));
    bitset_fill(neighbourhood->uncovered, problem->vertices);
    neighbourhood->classes = 0;
    Weight bound = 0;
    while (bound <= room && bitset_next(neighbourhood->uncovered, problem->words, 0) >= 0) {
        int needed = neighbourhood->class_start[neighbourhood->classes] + problem->vertices;
        /* Lack of memory only passes the problem on to the search. */
        if (!RESERVE(neighbourhood->class_member, neighbourhood->member_capacity, (size_t)needed))
            return room + 1;
        bound += add_class(neighbourhood);
    }
    return bound;
}

void v1_neighbourhood_log(const Neighbourhood *neighbourhood, Proof *proof, Weight bound) {
    if (!proof) return;
    proof_lemma_begin(proof, neighbourhood->problem.origin, neighbourhood->problem.vertices, false);
    ProofStream *stream = proof_stream_open(proof, 0);
    proof_resume(stream, ROOT_OBLIGATION, bound);
    proof_colouring(stream, &(Colouring){.classes = neighbourhood->classes,
                                         .class_start = neighbourhood->class_start,
                                         .member = neighbourhood->class_member,
                                         .weight = neighbourhood->class_weight});
    proof_close(stream);
    proof_stream_close(stream);
    proof_lemma_end(proof, bound);
}
