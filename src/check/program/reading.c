#include "check/program/reading.h"

#include "base/memory.h"

static int lower_end(const EdgeList *list, size_t edge) {
    return MIN(list->ends[2 * edge], list->ends[2 * edge + 1]);
}

/* Sorts the higher ends by the lower ones, and counts the different ones in each run. */
static size_t count_edges(const EdgeList *list, size_t *start, int *higher, int *seen_with) {
    for (size_t i = 0; i < list->edges; i++) start[lower_end(list, i)]++;
    for (int v = 0; v < list->vertices; v++) start[v + 1] += start[v];
    for (size_t i = 0; i < list->edges; i++)
        higher[--start[lower_end(list, i)]] = MAX(list->ends[2 * i], list->ends[2 * i + 1]);
    size_t count = 0;
    for (int v = 0; v < list->vertices; v++)
        for (size_t i = start[v]; i < start[v + 1]; i++) {
            count += seen_with[higher[i]] != v + 1;
            seen_with[higher[i]] = v + 1;
        }
    return count;
}

bool summary_make(const EdgeList *list, GraphSummary *summary, Error *error) {
    size_t *start = NEW(size_t, list->vertices + 1);
    int *higher = NEW(int, list->edges), *seen_with = NEW(int, list->vertices);
    bool done = start && higher && seen_with;
    if (done)
        *summary = (GraphSummary){list->reading, list->vertices,
                                  count_edges(list, start, higher, seen_with)};
    free(start);
    free(higher);
    free(seen_with);
    return done || FAIL_MEMORY(error);
}

void summary_print(FILE *file, const GraphSummary *summary) {
    const Reading *reading = &summary->reading;
    if (!reading->format) return;
    fprintf(file, "The graph was read in the format %s", reading->format);
    for (int end = 0; end < 2 && reading->column[end]; end++) {
        fprintf(file, end ? " and %d" : ", columns %d", reading->column[end]);
        if (*reading->heading[end].text) fprintf(file, " (%s)", reading->heading[end].text);
    }
    fprintf(file, ": %d %s, %zu edge%s.\n", summary->vertices,
            summary->vertices == 1 ? "vertex" : "vertices", summary->edges,
            summary->edges == 1 ? "" : "s");
}

bool summary_add_to_json(json_t *object, const GraphSummary *summary) {
    const Reading *reading = &summary->reading;
    if (!reading->format) return true;
    const char *from = reading->heading[0].text, *to = reading->heading[1].text;
    json_t *input =
        json_pack("{ss so so si sI}", "format", reading->format, "columns",
                  reading->column[0] ? json_pack("[ii]", reading->column[0], reading->column[1])
                                     : json_null(),
                  "column_names", *from || *to ? json_pack("[ss]", from, to) : json_null(),
                  "vertices", summary->vertices, "edges", (json_int_t)summary->edges);
    return json_object_set_new(object, "input", input) == 0;
}
