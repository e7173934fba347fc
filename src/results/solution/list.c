#include "results/solution/list.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/memory.h"

void solution_error(SolutionList *list, const char *format, ...) {
    char cause[320];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (list->entry)
        (void)REJECT_AT(list->input, 0, "entry %lld of the solution: %s", list->entry, cause);
    else
        (void)REJECT(list->input, "%s", cause);
}

static bool add_vertex(SolutionList *list, int vertex, const char *kind, const char *shown) {
    if (list->seen[vertex]) {
        solution_error(list, "%s %s is repeated from %s %lld", kind, shown,
                       list->entry ? "entry" : "line", list->seen[vertex]);
        return false;
    }
    if (!RESERVE(list->vertices, list->capacity, list->count + 1))
        return REJECT_MEMORY(list->input);
    list->seen[vertex] = list->entry ? list->entry : list->input->line;
    list->vertices[list->count++] = vertex;
    return true;
}

static Shown show_cell(const int64_t *coordinates, size_t count) {
    char text[MAX_COORDINATES * NAME_BUFFER] = "(";
    size_t used = 1;
    for (size_t i = 0; i < MIN(count, MAX_COORDINATES); i++)
        used += (size_t)snprintf(text + used, NAME_BUFFER, "%s%lld", i ? "," : "",
                                 (long long)coordinates[i]);
    text[used++] = ')';
    return text_show((Text){text, text + used});
}

bool solution_add_cell(SolutionList *list, const int64_t *coordinates, size_t count) {
    int side = list->space.side, cell = 0;
    Shown shown = show_cell(coordinates, count);
    if (count != (size_t)list->space.dimension) {
        solution_error(list, "%s has %zu coordinate%s, but a cell of this board has %d", shown.text,
                       count, count == 1 ? "" : "s", list->space.dimension);
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        if (coordinates[i] == 0) {
            solution_error(
                list,
                "%s has a coordinate 0, but numbering is 1-based: coordinates run from 1 to %d",
                shown.text, side);
            return false;
        }
        if (coordinates[i] < 0 || coordinates[i] > side) {
            solution_error(list, "%s is off the board: coordinates run from 1 to %d", shown.text,
                           side);
            return false;
        }
        cell = cell * side + (int)coordinates[i] - 1;
    }
    return add_vertex(list, cell, "the cell", shown.text);
}

/* U+0300 to U+036F, with which a Mac writes an accent after its letter. */
static bool has_combining_accent(Text name) {
    for (const unsigned char *at = (const unsigned char *)name.at;
         at + 1 < (const unsigned char *)name.end; at++)
        if (*at == 0xcc || (*at == 0xcd && at[1] < 0xb0)) return true;
    return false;
}

static const char *likely_cause(const SolutionList *list, Text name) {
    const Names *names = list->space.names;
    bool from_one = names_are_numbers(names) && names->count > 0 && names_number(names, 0) == 1;
    if (from_one && text_is(name, "0")) return "; its numbering is 1-based";
    if (text_empty(name) || is_missing_value(name)) return "; the entry is a missing value";
    if (has_combining_accent(name))
        return "; its accent is a character of its own (NFD), and the graph's may not be";
    bool word = lower_case(*name.at) >= 'a' && lower_case(*name.at) <= 'z';
    return word && list->count == 0 && list->input->line == 1
               ? "; if this is a title, put # before it"
               : "";
}

bool solution_add_name(SolutionList *list, Text name) {
    const Names *names = list->space.names;
    int vertex = names_find(names, name.at, text_length(name));
    int64_t number;
    if (vertex < 0 && names_are_numbers(names) && text_to_whole_real(name, &number))
        vertex = names_find_number(names, number);
    if (vertex >= 0) return add_vertex(list, vertex, "the vertex", text_show(name).text);
    solution_error(list, "the graph has no vertex '%s'%s", text_show(name).text,
                   likely_cause(list, name));
    return false;
}

bool solution_check_version(SolutionList *list, int64_t version) {
    return version == SOLUTION_VERSION ||
           REJECT(list->input,
                  "this solution file has version %lld, but only version %d can be read",
                  (long long)version, SOLUTION_VERSION);
}
