/* Telling the user how the graph's file was read, as the verdict is about that reading. */
#ifndef COCLIQUE_CHECK_PROGRAM_READING_H
#define COCLIQUE_CHECK_PROGRAM_READING_H

#include <jansson.h>
#include <stdint.h>
#include <stdio.h>

#include "files/readers/graph_file.h"

static const size_t UNCOUNTED = SIZE_MAX;

/* Zeroed if no graph was read. */
typedef struct {
    Reading reading;
    int vertices;
    size_t edges; /* without repeats, or UNCOUNTED until the check has begun */
} GraphSummary;

/* Both do nothing for a zeroed or uncounted summary. The second is false if memory has run out. */
void summary_print(FILE *file, const GraphSummary *summary);
bool summary_add_to_json(json_t *object, const GraphSummary *summary);

#endif
