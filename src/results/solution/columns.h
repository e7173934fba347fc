/* A table of queens or vertices that has further columns, such as row numbers or remarks. */
#ifndef COCLIQUE_RESULTS_SOLUTION_COLUMNS_H
#define COCLIQUE_RESULTS_SOLUTION_COLUMNS_H

#include "files/io/text.h"
#include "results/solution/solution.h"

enum { MAX_COLUMNS = 64 };

typedef struct {
    char delimiter;
    int count;       /* 0 unless there is such a table */
    uint64_t wanted; /* a bit for each column of coordinates or vertices */
} Columns;

/* Finds a table if exactly `dimension` of the header's fields, but not all, name coordinates. */
Columns columns_find(Text header, int dimension);

/* Whether the text is a word such as "vertex" or "id", and no vertex is called so. */
bool columns_is_vertex_heading(Text text, const Names *names);

/* Finds a table if the header has several fields, one of them such a heading and none a vertex.
 * Another column might say which rows belong to the set, so none is wanted unless all others hold
 * row numbers, weights or nothing. */
Columns columns_find_vertices(Text header, const Names *names);

/* Gives the fields, trimmed and without quotes. False unless the row has the header's number. */
bool columns_split(const Columns *columns, Text row, Text fields[MAX_COLUMNS]);

#endif
