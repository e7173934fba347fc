#include "check/program/reading.h"

static bool is_complete(const GraphSummary *summary) {
    return summary->reading.format && summary->edges != UNCOUNTED;
}

void summary_print(FILE *file, const GraphSummary *summary) {
    const Reading *reading = &summary->reading;
    if (!is_complete(summary)) return;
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
    if (!is_complete(summary)) return true;
    const char *from = reading->heading[0].text, *to = reading->heading[1].text;
    json_t *input =
        json_pack("{ss so so si sI}", "format", reading->format, "columns",
                  reading->column[0] ? json_pack("[ii]", reading->column[0], reading->column[1])
                                     : json_null(),
                  "column_names", *from || *to ? json_pack("[ss]", from, to) : json_null(),
                  "vertices", summary->vertices, "edges", (json_int_t)summary->edges);
    return json_object_set_new(object, "input", input) == 0;
}
