/* A table of queens that has further columns, such as row numbers or remarks. */
#ifndef COCLIQUE_RESULTS_SOLUTION_COLUMNS_H
#define COCLIQUE_RESULTS_SOLUTION_COLUMNS_H

#include "files/io/text.h"

enum { MAX_COLUMNS = 64 };

typedef struct {
    char delimiter;
    int count;       /* 0 unless there is such a table */
    uint64_t wanted; /* a bit for each column of coordinates */
} Columns;

/* Finds a table if exactly `dimension` of the header's fields, but not all, name coordinates. */
Columns columns_find(Text header, int dimension);

/* Gives the fields, trimmed and without quotes. False unless the row has the header's number. */
bool columns_split(const Columns *columns, Text row, Text fields[MAX_COLUMNS]);

#endif
