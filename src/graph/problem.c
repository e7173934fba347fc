#include "graph/problem.h"

#include "base/memory.h"

bool problem_create(Problem *problem, int vertices, Error *error) {
    *problem = (Problem){0};
    if (vertices > MAX_PROBLEM_VERTICES)
        return FAIL(error, COCLIQUE_ERROR_LIMIT, "the search holds at most %d vertices, not %d",
                    MAX_PROBLEM_VERTICES, vertices);
    problem->vertices = vertices;
    problem->words = bitset_words(vertices);
    problem->conflicts = NEW(Word, (size_t)vertices * (size_t)problem->words);
    problem->weight = NEW(Weight, vertices);
    problem->origin = NEW(int, vertices);
    if (!problem->conflicts || !problem->weight || !problem->origin) {
        problem_destroy(problem);
        return FAIL_MEMORY(error);
    }
    for (int v = 0; v < vertices; v++) {
        problem->weight[v] = 1;
        problem->origin[v] = v;
    }
    return true;
}

void problem_destroy(Problem *problem) {
    free(problem->conflicts);
    free(problem->weight);
    free(problem->origin);
    free(problem->colour_order);
    rows_destroy(&problem->rows);
    slabs_destroy(&problem->slabs);
    free(problem->symmetries.image);
    *problem = (Problem){0};
}

Weight problem_max_weight(const Problem *problem) {
    Weight heaviest = 1;
    for (int v = 0; v < problem->vertices; v++) heaviest = MAX(heaviest, problem->weight[v]);
    return heaviest;
}

bool problem_add_symmetry(Problem *problem, const int *image, Error *error) {
    Permutations *symmetries = &problem->symmetries;
    size_t vertices = (size_t)problem->vertices, used = (size_t)symmetries->count * vertices;
    if (!vertices) return true;
    if (!RESERVE(symmetries->image, symmetries->capacity, used + vertices))
        return FAIL_MEMORY(error);
    memcpy(symmetries->image + used, image, vertices * sizeof *image);
    symmetries->count++;
    return true;
}

bool rows_add(Rows *rows, const int *members, int size, int limit, int lemma, Error *error) {
    if (!RESERVE(rows->row, rows->row_capacity, rows->count + 1) ||
        !RESERVE(rows->member, rows->member_capacity, rows->entries + (size_t)size + 1))
        return FAIL_MEMORY(error);
    memcpy(rows->member + rows->entries, members, (size_t)size * sizeof *members);
    rows->row[rows->count++] = (Row){rows->entries, size, limit, lemma};
    rows->entries += (size_t)size;
    return true;
}

void rows_destroy(Rows *rows) {
    free(rows->row);
    free(rows->member);
    *rows = (Rows){0};
}

void slabs_destroy(Slabs *slabs) {
    free(slabs->slab);
    rows_destroy(&slabs->classes);
    free(slabs->members);
    free(slabs->image);
    *slabs = (Slabs){0};
}

bool graph_range_problem(const Graph *graph, int first, int end, Problem *problem, Error *error) {
    if (!problem_create(problem, end - first, error)) return false;
    for (int v = first; v < end; v++) {
        problem->weight[v - first] = graph->weight[v];
        for (size_t i = graph->start[v]; i < graph->start[v + 1]; i++)
            bitset_add(problem_conflicts(problem, v - first), graph->neighbour[i] - first);
    }
    return true;
}

void problem_complement(Problem *problem) {
    Word all[MAX_PROBLEM_VERTICES / 64];
    bitset_fill(all, problem->vertices);
    for (int v = 0; v < problem->vertices; v++) {
        Word *row = problem_conflicts(problem, v);
        bitset_subtract(row, all, row, problem->words);
        bitset_remove(row, v);
    }
}

bool graph_problem(const Graph *graph, bool complement, Problem *problem, Error *error) {
    if (!graph_range_problem(graph, 0, graph->vertices, problem, error)) return false;
    if (complement) problem_complement(problem);
    return true;
}

Weight problem_set_weight(const Problem *problem, const int *vertices, int count) {
    Word allowed[MAX_PROBLEM_VERTICES / 64];
    bitset_fill(allowed, problem->vertices);
    Weight weight = 0;
    for (int i = 0; i < count; i++) {
        int v = vertices[i];
        if (v >= problem->vertices || !bitset_has(allowed, v)) return -1;
        bitset_subtract(allowed, allowed, problem_conflicts(problem, v), problem->words);
        bitset_remove(allowed, v);
        weight += problem->weight[v];
    }
    return weight;
}
