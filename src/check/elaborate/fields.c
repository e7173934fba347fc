#include "check/elaborate/fields.h"

#include "check/rules/graph/reduce.h"

void reductions_destroy(Reductions *reductions) {
    while (reductions->names) names_pop(reductions);
    free(reductions->record.bytes);
    free(reductions->list.vertex);
    free(reductions->near.vertex);
    free(reductions->more.vertex);
}

Names *names_push(Reductions *reductions) {
    int vertices = reductions->checker->graph.vertices;
    Names *names = allocate(1, sizeof *names + (size_t)vertices * sizeof *names->name);
    OR_NO_MEMORY(names);
    names->around = reductions->names;
    for (; names->next < vertices; names->next++) names->name[names->next] = names->next;
    return reductions->names = names;
}

void names_pop(Reductions *reductions) {
    Names *names = reductions->names;
    reductions->names = names->around;
    free(names);
}

void rename_vertex(Reductions *reductions, int v) {
    REQUIRE(reductions->names->next < INT32_MAX, "there are too many vertices");
    reductions->names->name[v] = reductions->names->next++;
}

int64_t read_field(Reductions *reductions, int64_t most) {
    int64_t number = records_number(reductions->checker->records, most);
    put(&reductions->record, number);
    return number;
}

int read_vertex(Reductions *reductions) {
    Remainder *graph = &reductions->checker->graph;
    int v = (int)read_field(reductions, graph->vertices - 1);
    require_left(graph, v);
    return v;
}

const List *read_vertex_list(Reductions *reductions, List *list) {
    list->count = 0;
    for (int64_t count = read_field(reductions, reductions->checker->graph.vertices); count--;)
        list_add(list, read_vertex(reductions));
    return list;
}

void put_named(Reductions *reductions, const List *list) {
    put_list(reductions->text, list->vertex, list->count, reductions->names->name);
}

List *neighbours(Reductions *reductions, int v) {
    remainder_list(&reductions->checker->graph, v, true, &reductions->near);
    return &reductions->near;
}

int next_lemma_number(const Checker *checker) {
    int number = 0;
    for (const Lemma *lemma = checker->kept; lemma; lemma = lemma->earlier) number += 2;
    return number;
}

int next_nest_number(const Checker *checker) {
    return checker->kept_nests ? 2 * checker->kept_nests->kept_before + 3 : 1;
}

int find_kept(const Checker *checker, int64_t number, int64_t *bound) {
    int own = next_lemma_number(checker);
    for (const Lemma *lemma = checker->kept; lemma; lemma = lemma->earlier) {
        own -= 2;
        *bound = lemma->bound;
        if (lemma->number == number) return own;
    }
    own = next_nest_number(checker);
    for (const Nest *nest = checker->kept_nests; nest; nest = nest->next) {
        own -= 2;
        *bound = nest->bound;
        if (nest->number == number) return own;
    }
    REJECT("lemma %lld has not been finished and kept", (long long)number);
}
