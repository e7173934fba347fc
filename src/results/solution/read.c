#include "base/memory.h"
#include "results/solution/json.h"
#include "results/solution/text.h"

/* A brace may also open a set, as in {1, 2}, so JSON is known by the colon after a key. */
static bool is_json(Input *input) {
    Text line;
    if (!input_content(input, &line) || (is_fence(line) && !input_content(input, &line)))
        return false;
    if (!text_starts(line, "{")) return false;
    if (text_length(line) == 1 && !input_content(input, &line)) return false;
    const char *colon = memchr(line.at, ':', text_length(line));
    Text key = text_trim((Text){line.at, colon ? colon : line.at});
    return !text_empty(key) && key.end[-1] == '"';
}

static bool read_list(SolutionList *list) {
    SolutionSpace space = list->space;
    size_t size = space.names ? (size_t)space.names->count : 1;
    for (int i = 0; !space.names && i < space.dimension; i++) size *= (size_t)space.side;
    list->seen = NEW(long long, size);
    if (!list->seen || !RESERVE(list->vertices, list->capacity, 1))
        return REJECT_MEMORY(list->input);
    list->input->hold = true;
    bool json = is_json(list->input);
    input_rewind(list->input);
    list->input->hold = false;
    return json ? solution_read_json(list) : solution_read_text(list);
}

static bool read_solution(const char *path, const void *bytes, size_t size, SolutionSpace space,
                          Monitor *monitor, int **vertices, int *count, Error *error) {
    Input input;
    SolutionList list = {.input = &input, .space = space};
    if (input_open(&input, path, bytes, size, monitor)) read_list(&list);
    bool done = input_report(&input, error);
    input_close(&input);
    free(list.seen);
    if (!done) free(list.vertices);
    *vertices = done ? list.vertices : NULL;
    *count = done ? (int)list.count : 0;
    return done;
}

bool solution_read(const char *path, SolutionSpace space, Monitor *monitor, int **vertices,
                   int *count, Error *error) {
    return read_solution(path, NULL, 0, space, monitor, vertices, count, error);
}

bool solution_read_memory(const void *bytes, size_t size, const char *name, SolutionSpace space,
                          int **vertices, int *count, Error *error) {
    return read_solution(name, bytes ? bytes : "", size, space, NULL, vertices, count, error);
}
