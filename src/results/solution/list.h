/* The entries of a solution file as they are read, and the checks that text and JSON share. */
#ifndef COCLIQUE_RESULTS_SOLUTION_LIST_H
#define COCLIQUE_RESULTS_SOLUTION_LIST_H

#include "files/io/input.h"
#include "results/solution/solution.h"

enum { SOLUTION_VERSION = 1, MAX_COORDINATES = 64 };
#define SOLUTION_COMMENT "# coclique solution, version "
#define SOLUTION_JSON_FORMAT "coclique-solution"

typedef struct {
    Input *input;
    SolutionSpace space;
    int *vertices;
    size_t count, capacity;
    long long *seen; /* for each vertex, the place that listed it, or 0 */
    long long entry; /* in JSON the place is this index, from 1; in text it is 0, and lines serve */
} SolutionList;

/* Of a block of code in Markdown, as around what is copied from a web page or a chat. */
static inline bool is_fence(Text line) {
    if (!text_starts(line, "```")) return false;
    for (line.at += 3; !text_empty(line) && *line.at >= 'a' && *line.at <= 'z';) line.at++;
    return text_empty(line);
}

static inline bool is_missing_value(Text word) {
    static const char *const MISSING[] = {"na", "n/a", "nan", "inf", "null", "none", NULL};
    return text_is_among(word, MISSING);
}

/* Fails, naming the current place. */
void solution_error(SolutionList *list, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* `count` may be wrong, and even beyond the MAX_COORDINATES that are stored. */
bool solution_add_cell(SolutionList *list, const int64_t *coordinates, size_t count);
bool solution_add_name(SolutionList *list, Text name);
bool solution_check_version(SolutionList *list, int64_t version);

#endif
